namespace SnowLoad.Maxima;

/// <summary>How measured SWE, a station's own and its neighbours', corrected the snow model there.</summary>
/// <param name="Station">Its id.</param>
/// <param name="ElevationM">Null where it is unknown.</param>
/// <param name="Factor">Its modelled winters were multiplied by this.</param>
/// <param name="MeasuredWinters">Its own winters that have both a measured and a modelled peak.</param>
/// <param name="MeasuredOverModelled">The ratio in the heaviest third of those; null without any.</param>
public sealed record StationCorrection(
    string Station, double? ElevationM, double Factor, int MeasuredWinters, double? MeasuredOverModelled);
