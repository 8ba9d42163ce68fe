using SnowLoad.Quality;
using SnowLoad.Swe;
using SnowLoad.Swe.Filling;

namespace SnowLoad.Maxima;

/// <summary>
/// Whether a gap could have held a winter's maximum. The same days of each other winter are put in its place, on top of
/// the snow that lay before it; it could if that beats the observed peak in more than one winter in ten.
/// </summary>
internal static class GapRisk
{
    private const int LeastWinters = 5, TooShortToMatter = 3;
    private const double MostShare = 0.1;

    public static bool CouldHoldMaximum(double[] sweMm, CleanSeries series, WinterSpan winter, Gap gap, double peakMm)
    {
        double before = gap.From > 0 ? double.MaxNumber(0, sweMm[winter.From + gap.From - 1]) : 0;
        double after = gap.To < winter.Length ? double.MaxNumber(0, sweMm[winter.From + gap.To]) : 0;
        if (gap.Length <= TooShortToMatter)
        {
            return false;
        }

        if (peakMm > 0 && Math.Max(before, after) >= peakMm)
        {
            return true;
        }

        int compared = 0, higher = 0;
        foreach (WinterSpan other in series.Winters)
        {
            if (Gain(sweMm, other.From + gap.From, Math.Min(other.To, other.From + gap.To)) is { } gain)
            {
                compared++;
                higher += before + gain > peakMm ? 1 : 0;
            }
        }

        if (compared >= LeastWinters)
        {
            return higher > MostShare * compared;
        }

        // A station that never reports from May to October must not lose just those winters whose snow lasts that long.
        int Month(int day) => series.Calendar.AsNorthern(series.Series.DateOf(winter.From + day)).Month;
        bool inSummer = gap.Length <= 184 && Month(gap.From) is >= 5 and <= 10 && Month(gap.To - 1) is >= 5 and <= 10;
        return !(inSummer && before <= 0.9 * peakMm && after <= 0.5 * peakMm);
    }

    /// <summary>
    /// The most by which SWE rose above that of the day before. Null unless four in five of the days have a value.
    /// </summary>
    private static double? Gain(double[] sweMm, int from, int to)
    {
        double start = from > 0 && sweMm[from - 1] > 0 ? sweMm[from - 1] : 0, highest = start;
        int known = 0;
        foreach (double swe in sweMm.AsSpan(from, Math.Max(0, to - from)))
        {
            highest = swe > highest ? swe : highest;
            known += swe >= 0 ? 1 : 0;
        }

        return known > 0 && known >= 0.8 * (to - from) ? highest - start : null;
    }
}
