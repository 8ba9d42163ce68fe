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
    private const int HarmlessGapDays = 3;
    private const double MostShareOfHigherWinters = 0.1;

    /// <summary>With fewer winters to compare, only a gap in summer is harmless.</summary>
    private const int LeastComparedWinters = 5;

    /// <summary>Another winter is compared if it has a value on this share of the gap's days.</summary>
    private const double LeastKnownShare = 0.8;

    // A gap in summer: May to October, after a tenth of the peak has melted, and before half of it lies again.
    private const int SummerDays = 184;
    private const double MostShareOfPeakBefore = 0.9;
    private const double MostShareOfPeakAfter = 0.5;

    public static bool CouldHoldMaximum(double[] sweMm, CleanSeries series, WinterSpan winter, Gap gap, double peakMm)
    {
        if (gap.Length <= HarmlessGapDays)
        {
            return false;
        }

        double beforeMm = gap.From > 0 ? double.MaxNumber(0, sweMm[winter.From + gap.From - 1]) : 0;
        double afterMm = gap.To < winter.Length ? double.MaxNumber(0, sweMm[winter.From + gap.To]) : 0;
        bool liesNextToThePeak = peakMm > 0 && Math.Max(beforeMm, afterMm) >= peakMm;
        if (liesNextToThePeak)
        {
            return true;
        }

        int compared = 0;
        int higher = 0;
        foreach (WinterSpan other in series.Winters)
        {
            if (GainMm(sweMm, other.From + gap.From, Math.Min(other.To, other.From + gap.To)) is { } gainMm)
            {
                compared++;
                higher += beforeMm + gainMm > peakMm ? 1 : 0;
            }

            bool isSettled = compared >= LeastComparedWinters && higher > MostShareOfHigherWinters * series.Winters.Length;
            if (isSettled)
            {
                break;
            }
        }

        if (compared >= LeastComparedWinters)
        {
            return higher > MostShareOfHigherWinters * compared;
        }

        // A station that never reports from May to October must not lose just those winters whose snow lasts that long.
        bool inSummer = gap.Length <= SummerDays
            && IsSummer(series, winter.From + gap.From)
            && IsSummer(series, winter.From + gap.To - 1);
        bool packIsMelting = beforeMm <= MostShareOfPeakBefore * peakMm && afterMm <= MostShareOfPeakAfter * peakMm;
        return !(inSummer && packIsMelting);
    }

    private static bool IsSummer(CleanSeries series, int day) => series.NorthernMonth(day) is >= 5 and <= 10;

    /// <summary>The most by which SWE rose above that of the day before. Null if too few of the days have a value.</summary>
    private static double? GainMm(double[] sweMm, int from, int to)
    {
        double startMm = from > 0 && sweMm[from - 1] > 0 ? sweMm[from - 1] : 0;
        (double highestMm, int known) = DailyValues.Summarise(sweMm.AsSpan(from, Math.Max(0, to - from)));
        return known > 0 && known >= LeastKnownShare * (to - from) ? Math.Max(0, highestMm - startMm) : null;
    }
}
