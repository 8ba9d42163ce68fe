using SnowLoad.Extremes;
using SnowLoad.Extremes.Spatial;
using SnowLoad.Mapping;
using SnowLoad.Maxima;

namespace SnowLoad.Pipeline;

/// <summary>A station's part in a map. Loads are in kN/m².</summary>
public sealed class StationResult
{
    private readonly PlacedStation _station;
    private readonly ReviewedStation _review;
    private readonly LoadModel _model;

    internal StationResult(PlacedStation station, ReviewedStation review, LoadModel model) =>
        (_station, _review, _model) = (station, review, model);

    /// <summary>As in the station table.</summary>
    public string Id => _station.Station.Id;

    /// <summary>Empty if it has none.</summary>
    public string Name => _station.Station.Name;

    /// <summary>Its id and its name, for people.</summary>
    public string Label => _station.Station.Label;

    /// <summary>Its place, elevation and covariates; null if it has no position or lies off the rasters.</summary>
    public Site? Site => _station.Site;

    /// <summary>Its winters within the period of the map, in order.</summary>
    public IReadOnlyList<Winter> Winters => _station.Maxima.Winters;

    /// <summary>Whether it entered the fit.</summary>
    public bool IsUsed => _station.IsUsed;

    /// <summary>Why it did not, as the end of a sentence that begins with "It"; else null.</summary>
    public string? LeftOut => _station.LeftOut;

    /// <summary>The distribution from its own winters alone; null if they have no proper fit.</summary>
    public AnnualMaximum? OwnDistribution => _station.OwnFit?.Distribution;

    /// <summary>Whether that fit runs far beyond its winters. Show it only with a caution.</summary>
    public bool OwnFitIsUnstable => _station.OwnFit is { IsUnstable: true };

    /// <summary>What seems wrong with its maxima, with the evidence. <c>field</c> and <c>spline</c> discount those.</summary>
    public IReadOnlyList<Finding> Findings => [.. _review.Findings.Select(one => one.Finding)];

    /// <summary>Its level beside what the other stations predict; null if it or the network is too small.</summary>
    public StationComparison? Comparison => _review.Comparison;

    /// <summary>1 for the station that matters most to the map; null where there is no <see cref="Comparison"/>.</summary>
    public int? InfluenceRank => _review.InfluenceRank;

    /// <summary>The spatial model's distribution at its site; null if there is none.</summary>
    public AnnualMaximum? MappedDistribution() => Site is { } site ? _model.Distribution(site) : null;

    /// <summary>The map's 50-year load at its site, which is NaN where the map has no value; null without a site.</summary>
    public ReturnLevel? MappedS50() => _review.MappedS50;
}
