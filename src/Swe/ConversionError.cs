namespace SnowLoad.Swe;

/// <summary>How far a snow model's loads lie from measured ones, as standard deviations of their log ratio.</summary>
/// <param name="StationLogSpread">Between the stations of a region.</param>
/// <param name="RegionLogSpread">What a whole region shares.</param>
/// <param name="WinterLogSpread">Of one heavy winter about its station's mean.</param>
public sealed record ConversionError(double StationLogSpread, double RegionLogSpread, double WinterLogSpread);
