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
    // In kN/m²: what a raster in single precision loses.
    private const double SameLoadWithin = 1e-6;

    public static ComparisonCounts operator +(ComparisonCounts a, ComparisonCounts b) =>
        new(a.All + b.All, a.Lower + b.Lower, a.TooLow + b.TooLow, a.Higher + b.Higher, a.FarHigher + b.FarHigher);

    public static ComparisonCounts Of(double current, double published, ReturnLevel s50)
    {
        if (double.IsNaN(current) || double.IsNaN(published))
        {
            return default;
        }

        bool lower = published - current > SameLoadWithin;
        bool tooLow = current < s50.Lower;
        bool higher = current - published > SameLoadWithin;
        bool farHigher = higher && current > s50.Upper;
        return new ComparisonCounts(All: 1, OneIf(lower), OneIf(tooLow), OneIf(higher), OneIf(farHigher));
    }

    private static long OneIf(bool holds) => holds ? 1 : 0;
}
