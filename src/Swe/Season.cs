namespace SnowLoad.Swe;

/// <summary>
/// A winter's snow season in the terms of Fontrodona-Bach et al. (2023, figure 3): its longest unbroken snow cover.
/// Days count from the start of the values given. What a gap hides is null.
/// </summary>
/// <param name="Onset">The first day with snow.</param>
/// <param name="PeakMm">The season's greatest SWE. A shorter cover of the same winter may hold more.</param>
/// <param name="PeakDay">The first day with that SWE.</param>
/// <param name="MeltOnset">The last day with that SWE.</param>
/// <param name="End">The last day with snow.</param>
/// <param name="Melt">From the melt onset until the ground is bare.</param>
/// <param name="WinterMelt">In the whole winter, thaws before the peak included.</param>
public sealed record Season(int? Onset, double PeakMm, int PeakDay, int MeltOnset, int? End, Melt? Melt, Melt? WinterMelt)
{
    /// <summary>Changes of SWE below this are rounding.</summary>
    internal const double ToleranceMm = 1e-6;

    /// <summary>The season in one winter's daily SWE, or null if no day has snow.</summary>
    public static Season? Of(ReadOnlySpan<double> sweMm)
    {
        if (LongestCover(sweMm) is not (int first, int last))
        {
            return null;
        }

        double[] cover = sweMm[first..(last + 1)].ToArray();
        double peakMm = cover.Max();
        bool IsAtPeak(double swe) => swe >= peakMm - ToleranceMm;
        int peakDay = first + Array.FindIndex(cover, IsAtPeak);
        int meltOnset = first + Array.FindLastIndex(cover, IsAtPeak);
        bool onsetIsSeen = first > 0 && sweMm[first - 1] == 0;
        bool endIsSeen = last + 1 < sweMm.Length && sweMm[last + 1] == 0;
        return new Season(
            Onset: onsetIsSeen ? first : null,
            peakMm,
            peakDay,
            meltOnset,
            End: endIsSeen ? last : null,
            Melt: endIsSeen ? Losses(sweMm[meltOnset..(last + 2)]) : null,
            WinterMelt: Losses(sweMm));
    }

    /// <summary>Of several equally long covers, the first.</summary>
    private static (int First, int Last)? LongestCover(ReadOnlySpan<double> sweMm)
    {
        (int First, int Last)? longest = null;
        int longestDays = 0;
        int days = 0;
        for (int day = 0; day < sweMm.Length; day++)
        {
            days = sweMm[day] > 0 ? days + 1 : 0;
            if (days > longestDays)
            {
                longestDays = days;
                longest = (day - days + 1, day);
            }
        }

        return longest;
    }

    private static Melt? Losses(ReadOnlySpan<double> sweMm)
    {
        Melt melt = default;
        for (int day = 1; day < sweMm.Length; day++)
        {
            double lossMm = sweMm[day - 1] - sweMm[day];
            if (double.IsNaN(lossMm))
            {
                return null;
            }

            if (lossMm > ToleranceMm)
            {
                melt = new Melt(melt.TotalMm + lossMm, melt.Days + 1);
            }
        }

        return melt;
    }
}

/// <summary>The days on which SWE falls.</summary>
/// <param name="TotalMm">The sum of their losses.</param>
/// <param name="Days">Their number.</param>
public readonly record struct Melt(double TotalMm, int Days);
