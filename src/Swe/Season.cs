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
        (int first, int last) = (0, -1);
        for (int day = 0, from = 0; day < sweMm.Length; day++)
        {
            from = sweMm[day] > 0 ? from : day + 1;
            (first, last) = day - from > last - first ? (from, day) : (first, last);
        }

        if (last < 0)
        {
            return null;
        }

        double[] cover = sweMm[first..(last + 1)].ToArray();
        double peak = cover.Max();
        bool AtPeak(double swe) => swe >= peak - ToleranceMm;
        int peakDay = first + Array.FindIndex(cover, AtPeak), meltOnset = first + Array.FindLastIndex(cover, AtPeak);
        bool begins = first > 0 && sweMm[first - 1] == 0, ends = last + 1 < sweMm.Length && sweMm[last + 1] == 0;
        Melt? melt = ends ? Losses(sweMm[meltOnset..(last + 2)]) : null;
        return new(begins ? first : null, peak, peakDay, meltOnset, ends ? last : null, melt, Losses(sweMm));
    }

    private static Melt? Losses(ReadOnlySpan<double> sweMm)
    {
        Melt melt = default;
        for (int day = 1; day < sweMm.Length; day++)
        {
            double loss = sweMm[day - 1] - sweMm[day];
            if (double.IsNaN(loss))
            {
                return null;
            }

            melt = loss > ToleranceMm ? new Melt(melt.TotalMm + loss, melt.Days + 1) : melt;
        }

        return melt;
    }
}

/// <summary>The days on which SWE falls.</summary>
/// <param name="TotalMm">The sum of their losses.</param>
/// <param name="Days">Their number.</param>
public readonly record struct Melt(double TotalMm, int Days);
