namespace SnowLoad.Extremes.Spatial;

/// <summary>The stations that a spatial model learns from.</summary>
/// <param name="Covariates">What each entry of <see cref="Site.Covariates"/> is.</param>
/// <param name="Stations">Their records. Equal years at two stations are the same year.</param>
public sealed record Network(IReadOnlyList<Covariate> Covariates, IReadOnlyList<StationRecord> Stations);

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
public sealed record StationRecord(string Id, Site Site, IReadOnlyList<int> Years, IReadOnlyList<double> Maxima);
