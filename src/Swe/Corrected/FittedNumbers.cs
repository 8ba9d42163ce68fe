namespace SnowLoad.Swe.Corrected;

/// <summary>Written by scripts/refit, with seed 1. Do not edit.</summary>
internal static class FittedNumbers
{
    public static PackParameters Pack { get; } = new(
        NewDensity: 94.3,
        ThinNewDensity: 21.99,
        NewDensityPerDay: 0.1167,
        NoiseCm: 1.45,
        FreshSettling: 0.1766,
        StaysFresh: 0.7298,
        OldSettling: 0.02603,
        ThinSettledDensity: 58.27,
        DeepSettledDensity: 1207,
        RipeDensity: 192.7,
        LeastMeltShare: 0.2511,
        ColdSinking: 0.008534,
        RisesExponent: -0.3487);

    public static WeatherParameters Weather { get; } = new(
        DepthWeight: 0.3252,
        GaugeWeight: 0.673,
        GainPerDegree: 0.1003,
        ColdLoss: 0.4801,
        WarmLoss: 0.9544);

    public static ConversionError Error { get; } = new(
        StationLogSpread: 0.108,
        RegionLogSpread: 0.117,
        WinterLogSpread: 0.152);
}
