using MathNet.Numerics.Statistics;
using SnowLoad.Extremes;
using SnowLoad.Swe.Calibration;

namespace SnowLoad.Conversion;

/// <summary>A station's load ratio: the 50-year load from its modelled peaks over that from its measured ones.</summary>
/// <param name="Station">Its id.</param>
/// <param name="ElevationM">Null where it is unknown.</param>
/// <param name="MeanDepthCm">The mean of its scored winters' greatest depths.</param>
/// <param name="Winters">The number of scored winters.</param>
/// <param name="Ratio">Below 1 is the unsafe side.</param>
public sealed record StationLoadRatio(string Station, double? ElevationM, double MeanDepthCm, int Winters, double Ratio);

/// <summary>The load ratios of a group of stations.</summary>
/// <param name="By">What makes the group: all, elevation or depth.</param>
/// <param name="Range">Its elevations or depths, for people.</param>
/// <param name="Stations">Their number.</param>
/// <param name="Median">The median ratio.</param>
/// <param name="ShareWithin15Percent">The share of the stations whose ratio is from 0.85 to 1.15.</param>
public sealed record LoadRatioGroup(string By, string Range, int Stations, double Median, double ShareWithin15Percent);

/// <summary>The score that tells whether a snow model gives the right load. docs/snow-models.md defines it.</summary>
public static class LoadRatios
{
    /// <summary>The scored winters that a station needs for a ratio.</summary>
    public const int LeastWinters = 10;

    private const double Tolerance = 0.15;
    private const double ReturnPeriodYears = 50;

    private static readonly double[] ElevationStepsM = [500, 1000, 2000];
    private static readonly double[] DepthStepsCm = [20, 40, 80, 160];
    private static readonly FitOptions GumbelByLMoments = new() { Family = Family.Gumbel, Method = FitMethod.LMoments };

    /// <summary>The load ratio of one station's scored winters; null if they are too few.</summary>
    public static double? Of(IReadOnlyCollection<ScoredPeaks> winters)
    {
        if (winters.Count < LeastWinters)
        {
            return null;
        }

        return Level(winters.Select(peaks => peaks.ModelledMm)) / Level(winters.Select(peaks => peaks.MeasuredMm));
    }

    /// <summary>All stations, then by elevation, then by depth. A group without a station is left out.</summary>
    public static IReadOnlyList<LoadRatioGroup> Groups(IReadOnlyList<StationLoadRatio> stations)
    {
        if (stations.Count == 0)
        {
            return [];
        }

        return
        [
            Group("all", "all", stations),
            .. Classes("elevation", "m", ElevationStepsM, stations, station => station.ElevationM),
            .. Classes("depth", "cm", DepthStepsCm, stations, station => station.MeanDepthCm),
        ];
    }

    private static double? Level(IEnumerable<double> peaksMm) =>
        SeriesFit.Fit([.. peaksMm], GumbelByLMoments) is Converged fit ? fit.Distribution.ReturnLevel(ReturnPeriodYears) : null;

    private static IEnumerable<LoadRatioGroup> Classes(
        string by, string unit, double[] steps, IEnumerable<StationLoadRatio> stations, Func<StationLoadRatio, double?> value) =>
        stations.Where(station => value(station) is not null)
            .GroupBy(station => steps.Count(step => value(station) >= step))
            .OrderBy(group => group.Key)
            .Select(group => Group(by, $"{RangeOf(steps, group.Key)} {unit}", [.. group]));

    private static string RangeOf(double[] steps, int stepsBelow)
    {
        if (stepsBelow == 0)
        {
            return Invariant($"below {steps[0]}");
        }

        return stepsBelow == steps.Length
            ? Invariant($"from {steps[^1]}")
            : Invariant($"{steps[stepsBelow - 1]} to {steps[stepsBelow]}");
    }

    private static LoadRatioGroup Group(string by, string range, IReadOnlyList<StationLoadRatio> stations)
    {
        int within = stations.Count(station => Math.Abs(station.Ratio - 1) <= Tolerance);
        double median = stations.Select(station => station.Ratio).Median();
        return new LoadRatioGroup(by, range, stations.Count, median, (double)within / stations.Count);
    }
}
