namespace SnowLoad.Swe.Cover;

/// <summary>A way to the spread of snow depth within a coarse cell, and from there to its snow-covered fraction.</summary>
/// <param name="Name">A word for file and column names.</param>
/// <param name="SpreadM">The standard deviation of depth, from the terrain and the mean depth at the peak, in metres.</param>
public sealed record CoverScheme(string Name, Func<SubgridTerrain, double, double> SpreadM)
{
    /// <summary>Helbig et al.'s scheme, then its two baselines, which take no notice of the terrain.</summary>
    public static IReadOnlyList<CoverScheme> All { get; } =
    [
        new("helbig", (terrain, peakM) => terrain.SpreadM(peakM)),
        new("egli_jonas", (_, peakM) => Math.Pow(peakM, 0.84)),
        new("pomeroy", (_, peakM) => 0.43 * peakM),
    ];

    /// <summary>f = tanh(1.30·HS/σ_HS): 0 without snow, and 1 for any snow on flat ground.</summary>
    public static double Fraction(double depthM, double spreadM) =>
        100 * depthM < SnowSeries.TraceCm ? 0 : Math.Tanh(1.30 * depthM / spreadM);
}
