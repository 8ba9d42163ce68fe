using SnowLoad.Conversion;
using SnowLoad.Quality;
using SnowLoad.Stations;
using SnowLoad.Swe;
using SnowLoad.Swe.Calibration;

namespace SnowLoad.Maxima;

/// <summary>Reads a station's winters from its modelled and its measured daily SWE.</summary>
/// <param name="series">The station.</param>
/// <param name="allowGaps">False to count only winters without a missing day.</param>
internal sealed class WinterReader(ConvertedSeries series, bool allowGaps)
{
    // A measured peak is too low to be true if it is under this share of the modelled one, and this far below it.
    private const double LeastMeasuredShare = 0.5;
    private const double LeastShortfallMm = 50;

    /// <summary>SWE is sampled, and not recorded daily, if a smaller share of the snowy days has a value.</summary>
    private const double DailyShare = 0.75;

    private readonly CleanSeries _clean = series.Clean;
    private readonly WinterJudge _judge = new(series.Clean, allowGaps);
    private readonly SnowCalendar _usualSnow = new(series);

    /// <summary>Whether a measured peak far below the modelled one is rejected.</summary>
    public bool RejectsLowSwe { get; init; }

    /// <summary>From the first winter with a value to the last.</summary>
    public List<WinterReading> Read()
    {
        List<WinterReading> readings = [.. _clean.Winters.Select(Read)];
        int[] observed = [.. Enumerable.Range(0, readings.Count).Where(w => HasValue(readings[w], _clean.Winters[w]))];
        return observed.Length == 0 ? [] : readings[observed[0]..(observed[^1] + 1)];
    }

    private bool HasValue(WinterReading reading, WinterSpan span)
    {
        bool hadRejectedValue = _clean.Flags.AsSpan(span.From, span.Length).Contains(DayFlags.Rejected | DayFlags.Missing);
        return reading.Modelled.DepthCm is not null || reading.Measured?.Observed is not null || hadRejectedValue;
    }

    private WinterReading Read(WinterSpan span)
    {
        double? depthCm = GreatestDepthCm(span);
        Winter modelled = _judge.OfModelled(series.SweMm, span);
        modelled = modelled with { DepthCm = depthCm, ObservedShare = _usualSnow.ObservedShare(modelled, span) };
        var reading = new WinterReading(modelled) { IsKept = _clean.Decisions.KeptWinters.Contains(span.Winter) };
        if (_clean.Series.SweMm.Length == 0)
        {
            return reading;
        }

        Winter measured = _judge.OfMeasured(span);
        measured = measured with { DepthCm = depthCm, ObservedShare = _usualSnow.ObservedShare(measured, span) };
        bool isSampled = IsSampled(span);
        if (RejectsLowSwe && !reading.IsKept && !isSampled && IsTooLow(measured, modelled))
        {
            RecordLowSwe(measured, modelled);
            return reading;
        }

        Peak? greatest = Peak.Of(_clean.Series.SweMm.AsSpan(span.From, span.Length));
        return reading with
        {
            Measured = measured,
            MeasuredPeakDate = greatest is { } peak ? _clean.Series.DateOf(span.From + peak.Day) : null,
            IsSampled = isSampled,
            Peaks = greatest?.Value > 0 ? ComparablePeaks(span, modelled, isSampled ? null : measured) : null,
        };
    }

    private double? GreatestDepthCm(WinterSpan span)
    {
        double? greatestCm = Peak.Of(_clean.DepthCm.AsSpan(span.From, span.Length))?.Value;
        return greatestCm < SnowSeries.TraceCm ? 0 : greatestCm;
    }

    private bool IsSampled(WinterSpan span)
    {
        int snowy = 0;
        int weighed = 0;
        for (int day = span.From; day < span.To; day++)
        {
            if (_clean.DepthCm[day] >= SnowSeries.TraceCm)
            {
                snowy++;
                weighed += double.IsNaN(_clean.Series.SweMm[day]) ? 0 : 1;
            }
        }

        return weighed < DailyShare * snowy;
    }

    private static bool IsTooLow(Winter measured, Winter modelled) =>
        measured is SnowyWinter
        && measured.AtLeastMm < LeastMeasuredShare * modelled.AtLeastMm
        && measured.AtLeastMm < modelled.AtLeastMm - LeastShortfallMm;

    private void RecordLowSwe(Winter measured, Winter modelled)
    {
        string reason =
            Invariant($"the measured peak of winter {measured.EndYear}, {measured.AtLeastMm:0} mm, is under half the modelled ")
            + Invariant($"{modelled.AtLeastMm:0} mm, and is not used; check the unit and both sensors, or keep it in the table ")
            + "of decisions";
        _clean.Records.Add(
            new QualityRecord(_clean.Station.Id, Checks.LowSwe, QualityAction.Rejected, reason)
            {
                Winter = measured.EndYear,
                Quantity = Quantity.Swe,
                OldValue = measured.AtLeastMm,
                NewValue = Math.Round(modelled.AtLeastMm, 3),
            });
    }

    /// <summary>The two peaks of a winter that both sources saw whole; else the peaks over the days with a measurement.</summary>
    private ScoredPeaks? ComparablePeaks(WinterSpan span, Winter modelled, Winter? measuredDaily)
    {
        if (modelled is SnowyWinter && measuredDaily is SnowyWinter)
        {
            return new ScoredPeaks(measuredDaily.AtLeastMm, modelled.AtLeastMm);
        }

        double[] trustedMm = series.SweMm[span.From..span.To];
        for (int day = 0; day < span.Length; day++)
        {
            if ((_clean.Flags[span.From + day] & (DayFlags.UnknownStart | DayFlags.Estimated)) != 0)
            {
                trustedMm[day] = double.NaN;
            }
        }

        var depths = new SnowSeries(_clean.Series.DateOf(span.From), _clean.DepthCm.AsMemory(span.From, span.Length))
        {
            Calendar = _clean.Calendar,
        };
        return ScoredPeaks.Of(depths, _clean.Series.SweMm.AsSpan(span.From, span.Length), trustedMm);
    }
}
