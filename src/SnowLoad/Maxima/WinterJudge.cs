using SnowLoad.Conversion;
using SnowLoad.Quality;
using SnowLoad.Stations;
using SnowLoad.Swe;
using SnowLoad.Swe.Filling;

namespace SnowLoad.Maxima;

/// <summary>Finds each winter's maximum, and decides whether it counts.</summary>
/// <param name="series">The station.</param>
/// <param name="allowGaps">False to count only winters without a missing day.</param>
/// <param name="useMeasured">Whether measured SWE stands in for modelled SWE where it would count.</param>
internal sealed class WinterJudge(ConvertedSeries series, bool allowGaps, bool useMeasured)
{
    // Snow of unknown history may be as dense as a seasonal pack gets: mm of water per cm.
    private const double DensestPack = 4;
    private const double LeastShortfallMm = 50;

    private readonly CleanSeries _clean = series.Clean;

    /// <summary>Whether a measured peak far below the modelled one gives way to it.</summary>
    public bool DoubtsLowSwe { get; init; } = true;

    /// <summary>From the first winter with a value to the last.</summary>
    public List<Winter> Winters()
    {
        List<Winter> all = [.. _clean.Winters.Select(Judge)];
        bool HasValue(int w) =>
            all[w] is not IncompleteWinter { ObservedPeak: null, DepthCm: null }
            || _clean.Flags.AsSpan(_clean.Winters[w].From, _clean.Winters[w].Length)
                .Contains(DayFlags.Rejected | DayFlags.Missing);
        int[] observed = [.. Enumerable.Range(0, all.Count).Where(HasValue)];
        return observed.Length == 0 ? [] : all[observed[0]..(observed[^1] + 1)];
    }

    private static (double Value, int Day) Greatest(ReadOnlySpan<double> values)
    {
        (double most, int at) = (-1, -1);
        for (int day = 0; day < values.Length; day++)
        {
            if (values[day] > most)
            {
                (most, at) = (values[day], day);
            }
        }

        return (most, at);
    }

    private static double LeastMm(Winter winter) => winter.Observed?.SweMillimetres ?? -1;

    private Winter Judge(WinterSpan span)
    {
        Winter winter = From(series.SweMm, span, SweSource.Modelled);
        Winter? measured = _clean.Series.SweMm.Length > 0 ? From(_clean.Series.SweMm, span, SweSource.Measured) : null;
        if (useMeasured && measured is not null)
        {
            winter = Choose(winter, measured, span);
        }
        else if (winter is SnowyWinter modelled && measured is SnowyWinter weighed)
        {
            winter = modelled with { ModelledPeak = modelled.Peak, MeasuredPeak = weighed.Peak };
        }

        double depth = Greatest(_clean.DepthCm.AsSpan(span.From, span.Length)).Value;
        return winter with
        {
            DepthCm =
                depth < 0 ? null
                : depth < SnowSeries.TraceCm ? 0
                : depth,
        };
    }

    private Winter Choose(Winter modelled, Winter measured, WinterSpan span)
    {
        bool kept = _clean.Decisions.KeptWinters.Contains(span.Winter);
        (double weighedMm, double modelledMm) = (LeastMm(measured), LeastMm(modelled));
        if (DoubtsLowSwe
            && !kept
            && measured is SnowyWinter
            && weighedMm < Math.Min(modelledMm / 2, modelledMm - LeastShortfallMm))
        {
            string reason =
                Invariant($"the measured peak of winter {span.Winter}, {weighedMm:0} mm, is under half the modelled ")
                + Invariant($"{modelledMm:0} mm, and is not used; check the unit and both sensors, or keep it in the table of ")
                + "decisions";
            _clean.Records.Add(
                new QualityRecord(_clean.Station.Id, Checks.LowSwe, QualityAction.Rejected, reason)
                {
                    Winter = span.Winter,
                    Quantity = Quantity.Swe,
                    OldValue = weighedMm,
                    NewValue = Math.Round(modelledMm, 3),
                });
            return modelled;
        }

        return measured switch
        {
            SnowyWinter snowy => snowy with { ModelledPeak = modelled.Maximum, MeasuredPeak = snowy.Peak },

            // A pillow misses a dusting that the depths show.
            SnowFreeWinter when modelledMm <= 0 => measured,

            // What was weighed on some days is the least that the maximum can have been.
            IncompleteWinter { ObservedPeak: { } peak } when weighedMm > modelledMm => (modelled is IncompleteWinter && !kept)
            || weighedMm == 0
                ? measured
                : new SnowyWinter(span.Winter, peak)
                {
                    Source = SweSource.Measured,
                    MissingDays = measured.MissingDays,
                    ModelledPeak = modelled.Maximum,
                    PeakDate = _clean.Series.DateOf(
                        span.From + Greatest(_clean.Series.SweMm.AsSpan(span.From, span.Length)).Day),
                },
            _ => modelled,
        };
    }

    private Winter From(double[] sweMm, WinterSpan span, SweSource source)
    {
        (double peak, int peakDay) = Greatest(sweMm.AsSpan(span.From, span.Length));

        // A day on which only the model has no value is no gap: its depth bounds its SWE.
        IReadOnlyList<Gap> gaps = Gap.In((source == SweSource.Modelled ? _clean.DepthCm : sweMm).AsSpan(span.From, span.Length));
        int missing = gaps.Sum(gap => gap.Length), filled = 0;
        string? reason =
            peakDay < 0 ? "no values"
            : missing > 0 && !allowGaps ? $"{Wording.Count(missing, "day")} without a value"
            : gaps.Where(gap => GapRisk.CouldHoldMaximum(sweMm, _clean, span, gap, peak))
                .Select(gap => Describe(span, gap))
                .FirstOrDefault();
        if (source == SweSource.Modelled && peakDay >= 0)
        {
            string? doubt = Doubt(span, peak, peakDay, out filled);
            reason ??= doubt;
        }

        bool counts =
            reason is null
            || (peakDay >= 0 && source == SweSource.Modelled && _clean.Decisions.KeptWinters.Contains(span.Winter));
        Winter winter =
            !counts
                ? new IncompleteWinter(span.Winter, reason!)
                {
                    ObservedPeak = peakDay < 0 ? null : GroundLoad.FromSweMillimetres(peak),
                }
            : peak > 0
                ? new SnowyWinter(span.Winter, GroundLoad.FromSweMillimetres(peak))
                {
                    PeakDate = _clean.Series.DateOf(span.From + peakDay),
                }
            : new SnowFreeWinter(span.Winter);
        return winter with { Source = source, MissingDays = missing, FilledDays = filled };
    }

    private string Describe(WinterSpan span, Gap gap) =>
        $"the gap of {Wording.Count(gap.Length, "day")} from {_clean.Series.DateOf(span.From + gap.From):O} could hold its "
        + "maximum";

    /// <summary>Why a modelled peak cannot be trusted though no gap could hold a higher one.</summary>
    private string? Doubt(WinterSpan span, double peakMm, int peakDay, out int filled)
    {
        ReadOnlySpan<DayFlags> flags = _clean.Flags.AsSpan(span.From, span.Length);
        ReadOnlySpan<double> depth = _clean.DepthCm.AsSpan(span.From, span.Length);
        filled = 0;
        if (!flags.ContainsAnyExcept(DayFlags.None))
        {
            return null;
        }

        int snowy = 0, estimated = 0;
        double deepestUnknown = 0, deepestUndefined = 0;
        for (int day = 0; day < flags.Length; day++)
        {
            bool isEstimated = (flags[day] & DayFlags.Estimated) != 0;
            filled += isEstimated || (flags[day] & DayFlags.OffSeason) != 0 ? 1 : 0;
            snowy += depth[day] > 0 ? 1 : 0;
            estimated += depth[day] > 0 && isEstimated ? 1 : 0;
            deepestUnknown = (flags[day] & DayFlags.UnknownStart) != 0 ? Math.Max(deepestUnknown, depth[day]) : deepestUnknown;
            deepestUndefined =
                (flags[day] & DayFlags.Undefined) != 0 ? Math.Max(deepestUndefined, depth[day]) : deepestUndefined;
        }

        return deepestUndefined * DensestPack > peakMm ? "its maximum may lie among days for which the snow model has no value"
            : (flags[peakDay] & DayFlags.UnknownStart) != 0 || (allowGaps && deepestUnknown * DensestPack > peakMm)
                ? "its maximum may lie among days after a start on lying snow, whose SWE is unknown"
            : estimated > 15 && estimated > 0.75 * snowy ? "more than three quarters of its snowy days are filled"
            : null;
    }
}
