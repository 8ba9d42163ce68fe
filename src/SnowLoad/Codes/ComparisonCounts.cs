using SnowLoad.Extremes;

namespace SnowLoad.Codes;

/// <summary>At how many cells or places the code in force differs from the map, and how.</summary>
/// <param name="All">It and the map both have a value.</param>
/// <param name="Lower">It lies below the new value.</param>
/// <param name="TooLow">It lies below the lower limit of the 50-year load.</param>
/// <param name="Higher">It lies above the new value, so the map would lower the load.</param>
/// <param name="FarHigher">It also lies above the upper limit.</param>
internal readonly record struct ComparisonCounts(long All, long Lower, long TooLow, long Higher, long FarHigher)
{
    private const double Equal = 1e-6;

    public static ComparisonCounts operator +(ComparisonCounts a, ComparisonCounts b) =>
        new(a.All + b.All, a.Lower + b.Lower, a.TooLow + b.TooLow, a.Higher + b.Higher, a.FarHigher + b.FarHigher);

    public static ComparisonCounts Of(double current, double published, ReturnLevel s50)
    {
        bool lower = published - current > Equal, higher = current - published > Equal;
        return double.IsNaN(current + published)
            ? default
            : new(1, lower ? 1 : 0, current < s50.Lower ? 1 : 0, higher ? 1 : 0, higher && current > s50.Upper ? 1 : 0);
    }
}
