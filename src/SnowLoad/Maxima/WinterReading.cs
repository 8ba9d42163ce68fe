using SnowLoad.Swe.Calibration;

namespace SnowLoad.Maxima;

/// <summary>What the snow model and the measured SWE each say of one winter, before one of them is chosen.</summary>
/// <param name="Modelled">The winter according to the snow model.</param>
internal sealed record WinterReading(Winter Modelled)
{
    public int EndYear => Modelled.EndYear;

    /// <summary>The winter according to measured SWE; null where the station has none, or it was rejected.</summary>
    public Winter? Measured { get; init; }

    /// <summary>The day of the greatest measured SWE.</summary>
    public DateOnly? MeasuredPeakDate { get; init; }

    /// <summary>Whether SWE was measured on some snowy days only, so that the true peak may lie between them.</summary>
    public bool IsSampled { get; init; }

    /// <summary>Whether the table of decisions says that it counts.</summary>
    public bool IsKept { get; init; }

    /// <summary>The measured and the modelled peak over the same days, where the two can be compared.</summary>
    public ScoredPeaks? Peaks { get; init; }

    /// <summary>The winter that enters the map. The rule is that of docs/quality.md, "Measured or modelled".</summary>
    /// <param name="useMeasured">Whether measured SWE may stand in for modelled SWE.</param>
    /// <param name="localFactor">What nearby measurements say the modelled SWE must be multiplied by.</param>
    public Winter Choose(bool useMeasured, double localFactor = 1)
    {
        Winter modelled = Modelled.Times(localFactor);
        Winter chosen = useMeasured && Measured is not null ? Better(modelled, Measured) : modelled;
        if (chosen is not SnowyWinter snowy)
        {
            return chosen;
        }

        GroundLoad? measuredPeak = (Measured as SnowyWinter)?.Peak;
        bool hasBoth = measuredPeak is not null || snowy.Source == SweSource.Measured;
        return snowy with { MeasuredPeak = measuredPeak, ModelledPeak = hasBoth ? Modelled.Maximum : null };
    }

    private Winter Better(Winter modelled, Winter measured)
    {
        bool modelledCounts = modelled is not IncompleteWinter;
        bool samplesMissThePeak = IsSampled && modelledCounts;
        if (measured is SnowyWinter && !samplesMissThePeak)
        {
            return measured;
        }

        // A pillow misses a dusting that the depths show.
        if (measured is SnowFreeWinter)
        {
            return modelled.AtLeastMm > 0 ? modelled : measured;
        }

        // From here on, what was measured is only the least that the maximum can have been.
        bool weighedMore = measured.AtLeastMm > modelled.AtLeastMm;
        if (!weighedMore)
        {
            return modelled;
        }

        bool counts = (modelledCounts || IsKept) && measured.AtLeastMm > 0;
        if (!counts)
        {
            return measured with { ObservedShare = Math.Max(measured.ObservedShare, modelled.ObservedShare) };
        }

        return new SnowyWinter(EndYear, measured.Observed!.Value)
        {
            Source = SweSource.Measured,
            DepthCm = measured.DepthCm,
            MissingDays = measured.MissingDays,
            ObservedShare = Math.Max(measured.ObservedShare, modelled.ObservedShare),
            PeakDate = MeasuredPeakDate,
        };
    }
}
