namespace SnowLoad.Extremes.Spatial;

/// <summary>The stations that a spatial model learns from.</summary>
/// <param name="Covariates">What each entry of <see cref="Site.Covariates"/> is.</param>
/// <param name="Stations">Their records. Equal years at two stations are the same year.</param>
public sealed record Network(IReadOnlyList<Covariate> Covariates, IReadOnlyList<StationRecord> Stations)
{
    /// <summary>What levels can physically reach, if that is known. The kind <c>linear</c> ignores it.</summary>
    public Ceiling? Ceiling { get; init; }

    /// <summary>What is not to be looked for, and so stays in the fit.</summary>
    public IReadOnlyCollection<FindingKind> SkippedFindings { get; init; } = [];
}

/// <summary>A quantity known at every site.</summary>
/// <param name="Name">Unique in the network.</param>
/// <param name="Source">Where it comes from.</param>
public sealed record Covariate(string Name, CovariateSource Source);

/// <summary>Where a covariate comes from.</summary>
public enum CovariateSource
{
    /// <summary>The user brought it; nothing is known of its unit, sign or quality.</summary>
    Supplied,

    /// <summary>Derived from the elevation model.</summary>
    Terrain,
}

/// <summary>One station's annual maxima.</summary>
/// <param name="Id">Unique in the network.</param>
/// <param name="Site">Where it stands.</param>
/// <param name="Years">The years that have a maximum, ascending.</param>
/// <param name="Maxima">One value per year. Zero is a year without an event, not a gap.</param>
public sealed record StationRecord(string Id, Site Site, IReadOnlyList<int> Years, IReadOnlyList<double> Maxima)
{
    /// <summary>
    /// Further years, which were observed in part. Give all of them, not only those with a large value. The kind
    /// <c>linear</c> ignores them.
    /// </summary>
    public IReadOnlyList<LowerBound> LowerBounds { get; init; } = [];

    /// <summary>Whether the record is known to be right, so that no <see cref="Finding"/> takes anything out of a fit.</summary>
    public bool Confirmed { get; init; }

    /// <summary>The same for single years.</summary>
    public IReadOnlyList<int> ConfirmedYears { get; init; } = [];

    internal IEnumerable<int> AllYears => Years.Concat(LowerBounds.Select(bound => bound.Year));
}

/// <summary>A year that was observed in part.</summary>
/// <param name="Year">One that has no maximum.</param>
/// <param name="Value">The greatest value that was observed, above zero. The year's maximum was that or more.</param>
/// <param name="ObservedShare">From 0 to 1: how much of the season in which maxima occur was observed.</param>
public readonly record struct LowerBound(int Year, double Value, double ObservedShare);
