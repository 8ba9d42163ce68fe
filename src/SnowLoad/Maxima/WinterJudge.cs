using SnowLoad.Quality;
using SnowLoad.Swe;
using SnowLoad.Swe.Filling;

namespace SnowLoad.Maxima;

/// <summary>
/// Finds a winter's maximum in daily SWE, and decides whether the winter counts. The rules are those of docs/quality.md,
/// "When a winter counts". <see cref="WinterReading"/> then chooses between the modelled and the measured winter.
/// </summary>
/// <param name="clean">The station.</param>
/// <param name="allowGaps">False to count only winters without a missing day.</param>
internal sealed class WinterJudge(CleanSeries clean, bool allowGaps)
{
    /// <summary>Snow of unknown history may be as dense as a seasonal pack gets: 400 kg/m³.</summary>
    private const double DensestPackMmPerCm = 4;

    // A winter is an estimate, and no observation, if more than this many and this share of its snowy days are filled.
    private const int MostFilledSnowyDays = 15;
    private const double MostFilledShare = 0.75;

    /// <summary>So many days from December to February must have been observed before a winter is called snow-free.</summary>
    private const int LeastMidwinterDays = 30;

    /// <summary>Estimated depths, and blanks outside the snow season that were taken for zero.</summary>
    private const DayFlags NotObserved = DayFlags.Estimated | DayFlags.OffSeason;

    /// <summary>The winter according to a snow model's daily SWE.</summary>
    public Winter OfModelled(double[] sweMm, WinterSpan span)
    {
        // A day on which only the model has no value is no gap: its depth bounds its SWE.
        IReadOnlyList<Gap> gaps = Gap.In(clean.DepthCm.AsSpan(span.From, span.Length));
        DayCounts days = CountDays(span);
        Winter winter;
        if (Peak.Of(sweMm.AsSpan(span.From, span.Length)) is not { } peak)
        {
            winter = new IncompleteWinter(span.Winter, "no values");
        }
        else
        {
            string? objection = ObjectionOfGaps(sweMm, span, gaps, peak)
                ?? ObjectionOfFlags(span, days, peak)
                ?? ObjectionToSnowFree(clean.DepthCm, NotObserved, span, peak);
            bool isKeptByUser = clean.Decisions.KeptWinters.Contains(span.Winter);
            winter = objection is null || isKeptByUser
                ? Counted(span, peak)
                : Incomplete(span, objection, peak, boundMm: GreatestObservedMm(sweMm, span));
        }

        return winter with { Source = SweSource.Modelled, MissingDays = gaps.Sum(gap => gap.Length), FilledDays = days.Filled };
    }

    /// <summary>The winter according to the station's measured SWE.</summary>
    public Winter OfMeasured(WinterSpan span)
    {
        double[] sweMm = clean.Series.SweMm;
        IReadOnlyList<Gap> gaps = Gap.In(sweMm.AsSpan(span.From, span.Length));
        Winter winter;
        if (Peak.Of(sweMm.AsSpan(span.From, span.Length)) is not { } peak)
        {
            winter = new IncompleteWinter(span.Winter, "no values");
        }
        else
        {
            string? objection = ObjectionOfGaps(sweMm, span, gaps, peak) ?? ObjectionToSnowFree(sweMm, DayFlags.None, span, peak);
            winter = objection is null ? Counted(span, peak) : Incomplete(span, objection, peak, boundMm: peak.Value);
        }

        return winter with { Source = SweSource.Measured, MissingDays = gaps.Sum(gap => gap.Length) };
    }

    private static IncompleteWinter Incomplete(WinterSpan span, string objection, Peak peak, double boundMm) =>
        new(span.Winter, objection)
        {
            ObservedPeak = GroundLoad.FromSweMillimetres(peak.Value),
            LowerBound = GroundLoad.FromSweMillimetres(boundMm),
        };

    private Winter Counted(WinterSpan span, Peak peak)
    {
        if (peak.Value <= 0)
        {
            return new SnowFreeWinter(span.Winter);
        }

        return new SnowyWinter(span.Winter, GroundLoad.FromSweMillimetres(peak.Value))
        {
            PeakDate = clean.Series.DateOf(span.From + peak.Day),
        };
    }

    /// <summary>Rule 1: no gap could hold a greater maximum.</summary>
    private string? ObjectionOfGaps(double[] sweMm, WinterSpan span, IReadOnlyList<Gap> gaps, Peak peak)
    {
        if (!allowGaps && gaps.Count > 0)
        {
            return $"{Wording.Count(gaps.Sum(gap => gap.Length), "day")} without a value";
        }

        foreach (Gap gap in gaps)
        {
            if (GapRisk.CouldHoldMaximum(sweMm, clean, span, gap, peak.Value))
            {
                DateOnly first = clean.Series.DateOf(span.From + gap.From);
                return $"the gap of {Wording.Count(gap.Length, "day")} from {first:O} could hold its maximum";
            }
        }

        return null;
    }

    /// <summary>Rules 2 and 3: the model knew the pack that could be the heaviest, and most snowy days were observed.</summary>
    private string? ObjectionOfFlags(WinterSpan span, DayCounts days, Peak peak)
    {
        if (days.DeepestUndefinedCm * DensestPackMmPerCm > peak.Value)
        {
            return "its maximum may lie among days for which the snow model has no value";
        }

        bool peakHasUnknownStart = (clean.Flags[span.From + peak.Day] & DayFlags.UnknownStart) != 0;

        // Without gaps allowed, the only rule is that of the published model: the peak itself has a known history.
        bool unknownPackMayBeHeavier = allowGaps && days.DeepestUnknownCm * DensestPackMmPerCm > peak.Value;
        if (peakHasUnknownStart || unknownPackMayBeHeavier)
        {
            return "its maximum may lie among days after a start on lying snow, whose SWE is unknown";
        }

        if (days.SnowyFilled > MostFilledSnowyDays && days.SnowyFilled > MostFilledShare * days.Snowy)
        {
            return "more than three quarters of its snowy days are filled";
        }

        return null;
    }

    /// <summary>Rule 4: a winter with hardly an observation is not snow-free, however seldom the station has snow.</summary>
    private string? ObjectionToSnowFree(double[] values, DayFlags notObserved, WinterSpan span, Peak peak)
    {
        if (peak.Value > 0)
        {
            return null;
        }

        int observed = 0;
        for (int day = span.From; day < span.To && observed < LeastMidwinterDays; day++)
        {
            bool isObserved = !double.IsNaN(values[day]) && (clean.Flags[day] & notObserved) == 0;
            if (isObserved && clean.NorthernMonth(day) is 12 or 1 or 2)
            {
                observed++;
            }
        }

        return observed < LeastMidwinterDays
            ? $"no snow was seen, but only {Wording.Count(observed, "day")} of the three midwinter months were observed"
            : null;
    }

    /// <summary>A filled depth may be too great, so it bounds nothing.</summary>
    private double GreatestObservedMm(double[] sweMm, WinterSpan span)
    {
        double greatestMm = 0;
        for (int day = span.From; day < span.To; day++)
        {
            if (sweMm[day] > greatestMm && (clean.Flags[day] & DayFlags.Estimated) == 0)
            {
                greatestMm = sweMm[day];
            }
        }

        return greatestMm;
    }

    private DayCounts CountDays(WinterSpan span)
    {
        ReadOnlySpan<DayFlags> flags = clean.Flags.AsSpan(span.From, span.Length);
        ReadOnlySpan<double> depthCm = clean.DepthCm.AsSpan(span.From, span.Length);
        var days = new DayCounts();
        if (!flags.ContainsAnyExcept(DayFlags.None))
        {
            return days;
        }

        for (int day = 0; day < flags.Length; day++)
        {
            days.Add(depthCm[day], flags[day]);
        }

        return days;
    }

    private struct DayCounts
    {
        public int Filled { get; private set; }

        public int Snowy { get; private set; }

        public int SnowyFilled { get; private set; }

        /// <summary>After a start on lying snow.</summary>
        public double DeepestUnknownCm { get; private set; }

        /// <summary>Where the model has no value.</summary>
        public double DeepestUndefinedCm { get; private set; }

        public void Add(double depthCm, DayFlags flags)
        {
            if ((flags & NotObserved) != 0)
            {
                Filled++;
            }

            if (depthCm > 0)
            {
                Snowy++;
                SnowyFilled += (flags & DayFlags.Estimated) != 0 ? 1 : 0;
            }

            if ((flags & DayFlags.UnknownStart) != 0)
            {
                DeepestUnknownCm = Math.Max(DeepestUnknownCm, depthCm);
            }

            if ((flags & DayFlags.Undefined) != 0)
            {
                DeepestUndefinedCm = Math.Max(DeepestUndefinedCm, depthCm);
            }
        }
    }
}
