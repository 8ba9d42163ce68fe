namespace SnowLoad.Maxima;

/// <summary>Where a winter's SWE comes from.</summary>
public enum SweSource
{
    /// <summary>A snow model converted the depths.</summary>
    Modelled,

    /// <summary>The station measured it.</summary>
    Measured,

    /// <summary>A table of maxima stated it.</summary>
    Table,
}

/// <summary>One station's winter. Snowy, snow-free and incomplete are three things: no zero stands for a gap.</summary>
/// <param name="EndYear">The year in which it ends.</param>
public abstract record Winter(int EndYear)
{
    /// <summary>The greatest depth, where one is known.</summary>
    public double? DepthCm { get; init; }

    /// <summary>Where its SWE comes from.</summary>
    public SweSource Source { get; init; }

    /// <summary>Days that have no value even after filling.</summary>
    public int MissingDays { get; init; }

    /// <summary>Days whose depth was filled in.</summary>
    public int FilledDays { get; init; }

    /// <summary>
    /// The share of the station's usual snow, by day of the year, that lies on the days with a value: 1 for a winter without
    /// a gap, and 0 for one that was not observed.
    /// </summary>
    public double ObservedShare { get; init; } = 1;

    /// <summary>The factor by which nearby measurements corrected its modelled SWE; 1 where they did not.</summary>
    public double LocalFactor { get; init; } = 1;

    /// <summary>The winter's maximum, if it counts: zero for a snow-free one, and null for an incomplete one.</summary>
    public GroundLoad? Maximum =>
        this switch
        {
            SnowyWinter snowy => snowy.Peak,
            SnowFreeWinter => new GroundLoad(0),
            _ => null,
        };

    /// <summary>The greatest load that it was seen to have, whether or not it counts.</summary>
    internal GroundLoad? Observed => Maximum ?? (this as IncompleteWinter)?.ObservedPeak;

    /// <summary><see cref="Observed"/> for comparisons: below any load where nothing was observed.</summary>
    internal double AtLeastMm => Observed?.SweMillimetres ?? double.NegativeInfinity;

    internal string Status => this switch { SnowyWinter => "snowy", SnowFreeWinter => "snow_free", _ => "incomplete" };

    /// <summary>This winter with its loads corrected by a local factor.</summary>
    internal Winter Times(double factor)
    {
        GroundLoad? Scaled(GroundLoad? load) => load is { } known ? new(factor * known.KilonewtonsPerSquareMetre) : null;
        return this switch
        {
            SnowyWinter snowy => snowy with { Peak = Scaled(snowy.Peak)!.Value, LocalFactor = factor },
            IncompleteWinter { ObservedPeak: not null } part => part with
            {
                ObservedPeak = Scaled(part.ObservedPeak),
                LowerBound = Scaled(part.LowerBound),
                LocalFactor = factor,
            },
            _ => this,
        };
    }
}

/// <summary>A winter with snow, whose maximum is known.</summary>
/// <param name="EndYear">The year in which it ends.</param>
/// <param name="Peak">Its greatest load.</param>
public sealed record SnowyWinter(int EndYear, GroundLoad Peak) : Winter(EndYear)
{
    /// <summary>The first day with that load, where it is known.</summary>
    public DateOnly? PeakDate { get; init; }

    /// <summary>The measured peak, where it would count, whether or not it is the one in use.</summary>
    public GroundLoad? MeasuredPeak { get; init; }

    /// <summary>
    /// Beside a measured peak, what the snow model made of the same winter's depths, if they would count alone.
    /// </summary>
    public GroundLoad? ModelledPeak { get; init; }
}

/// <summary>A winter that was observed, and had no snow.</summary>
/// <param name="EndYear">The year in which it ends.</param>
public sealed record SnowFreeWinter(int EndYear) : Winter(EndYear);

/// <summary>A winter that does not count.</summary>
/// <param name="EndYear">The year in which it ends.</param>
/// <param name="Reason">Why, for people.</param>
public sealed record IncompleteWinter(int EndYear, string Reason) : Winter(EndYear)
{
    /// <summary>The greatest load of the part that was observed: the least that its maximum was.</summary>
    public GroundLoad? ObservedPeak { get; init; }

    /// <summary>
    /// The load with which it enters a fit as "at least": the observed peak without filled days. Null if it tells nothing, or
    /// was dropped in the table of decisions.
    /// </summary>
    public GroundLoad? LowerBound { get; init; }
}
