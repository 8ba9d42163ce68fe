namespace SnowLoad.Swe.Corrected;

/// <summary>The fitted numbers that act on days with both temperature and precipitation.</summary>
/// <param name="DepthWeight">The weight of the gain that the rise in depth shows.</param>
/// <param name="GaugeWeight">The weight of the gain that the precipitation shows.</param>
/// <param name="GainPerDegree">The share by which a rise in depth is heavier for each degree of warmth.</param>
/// <param name="ColdLoss">The factor on the loss that a fall in depth shows, on a cold day.</param>
/// <param name="WarmLoss">The same on a warm day.</param>
internal sealed record WeatherParameters(
    double DepthWeight, double GaugeWeight, double GainPerDegree, double ColdLoss, double WarmLoss);
