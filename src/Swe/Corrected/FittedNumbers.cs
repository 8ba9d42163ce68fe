namespace SnowLoad.Swe.Corrected;

/// <summary>Written by scripts/refit, with seed 1. Do not edit.</summary>
internal static class FittedNumbers
{
    public static PackParameters Pack { get; } = new(
        NewDensity: 88.06,
        ThinNewDensity: 32.16,
        NewDensityPerDay: 0.07845,
        NoiseCm: 4.338,
        FreshSettling: 0.2072,
        StaysFresh: 0.705,
        OldSettling: 0.07064,
        ThinSettledDensity: 88.53,
        DeepSettledDensity: 732,
        RipeDensity: 199.1,
        LeastMeltShare: 0.1704,
        SinkingExponent: 1.001,
        RisesExponent: -0.4212);

    public static WeatherParameters Weather { get; } = new(
        DepthWeight: 0.3541,
        GaugeWeight: 0.6649,
        GainPerDegree: 0.07208,
        ColdLoss: 0.4509,
        WarmLoss: 1.052);

    public static ConversionError Error { get; } = new(
        StationLogSpread: 0.103,
        RegionLogSpread: 0.119,
        WinterLogSpread: 0.154);
}
