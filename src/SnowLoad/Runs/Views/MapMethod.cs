using SnowLoad.Codes;
using SnowLoad.Extremes.Spatial;
using SnowLoad.Mapping;

namespace SnowLoad.Runs;

/// <summary>How a map arrives at its values.</summary>
public sealed class MapMethod
{
    private readonly StoredModel _stored;

    internal MapMethod(StoredModel stored) => _stored = stored;

    /// <summary>The fitted spatial model.</summary>
    public SpatialModel Spatial => _stored.Model.Spatial;

    /// <summary>The number of stations that entered the fit.</summary>
    public int StationCount => _stored.Model.Stations.Count;

    /// <summary>From this distance to the nearest station on, a value is flagged.</summary>
    public double FarKm => _stored.Model.FarKm;

    /// <summary>Beyond this distance there is no value.</summary>
    public double MaxDistanceKm => _stored.Model.MaxDistanceKm;

    /// <summary>Whether the map's readers want loads in psf as well. All numbers of this library stay in kN/m².</summary>
    public bool ShowsPsf => _stored.Model.Output.Psf;

    /// <summary>A sentence on what the limits include and leave out, to be shown wherever they are.</summary>
    public string LimitsNote => _stored.Model.ConversionNote;

    /// <summary>Whether the limits include the error of the conversion from depth to SWE.</summary>
    public bool LimitsIncludeConversion => _stored.Model.LimitsIncludeConversion;

    /// <summary>The numbers of <see cref="PublicationRule"/>; null if the map publishes no value.</summary>
    public PublicationTerms? Publication =>
        _stored.Rules.Publication is { } rule ? new PublicationTerms(rule, _stored.Model.MaxElevationM) : null;

    /// <summary>How the published value sk follows from the 50-year load, in words; null if the map publishes none.</summary>
    public string? PublicationRule => _stored.Rules.Publication?.Describe(_stored.Model, ShowsPsf);

    /// <summary>The name of the load on which zones, regions, comparisons and roofs rest: <c>sk</c> or <c>s50</c>.</summary>
    public string BasisName => _stored.Rules.BasisName;

    /// <summary>Which of a site's published loads governs.</summary>
    public GoverningKind Governs => _stored.Rules.Governs;

    /// <summary>What the zones' values are, in words; null if sites get no zone from this map.</summary>
    public string? ZoneMeaning => _stored.Rules.Zones?.Formula().Text;

    /// <summary>Each zone's value, from zone 1 on; empty if sites get no zone from this map.</summary>
    public IReadOnlyList<double> ZoneValues => _stored.Rules.Zones?.Values ?? [];

    /// <summary>The names of the loads for <see cref="ReliabilityLoads.Categories"/>; empty if the map has none.</summary>
    public IReadOnlyList<string> ReliabilityNames => _stored.Rules.Reliability ? CodeValues.ReliabilityNames : [];

    /// <summary>A zone's load in kN/m² at an elevation, by the zones' formula. Zones are numbered from 1.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The map has no such zone.</exception>
    public double ZoneLoad(int zoneNumber, double elevationM)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(zoneNumber);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(zoneNumber, ZoneValues.Count);
        return _stored.Rules.Zones!.LoadAt(zoneNumber, elevationM);
    }

    /// <summary>
    /// The return levels and their limits at sites, by the names of their rasters; NaN where there is none. A map with psf or
    /// with reliability-targeted loads also gives those.
    /// </summary>
    /// <param name="sites">With the covariates of <see cref="MapView.Covariates"/>.</param>
    public IReadOnlyDictionary<string, double[]> LoadsAt(IReadOnlyList<Site> sites)
    {
        Loads loads = _stored.Model.Evaluate([.. sites]);
        double[] Column(Func<int, double> ofSite) => [.. Enumerable.Range(0, sites.Count).Select(ofSite)];
        Dictionary<string, double[]> named = [];
        foreach ((int period, double years) in loads.Periods.Index())
        {
            named[Loads.NameOf(years)] = Column(site => loads[site, period].Level);
            named[$"{Loads.NameOf(years)}_lower"] = Column(site => loads[site, period].Lower);
            named[$"{Loads.NameOf(years)}_upper"] = Column(site => loads[site, period].Upper);
        }

        if (ShowsPsf || _stored.Rules.Reliability)
        {
            var code = new CodeValues(_stored.Model, _stored.Rules, Factors: null);
            GroundLoad[]?[] targeted = [.. sites.Select((site, index) => code.Reliability(site, loads, index))];
            foreach ((int category, string name) in CodeValues.ReliabilityNames.Index())
            {
                named[name] = Column(site => targeted[site]?[category].KilonewtonsPerSquareMetre ?? double.NaN);
            }
        }

        return named;
    }

    /// <summary>Writes model.json.</summary>
    public void WriteJson(Stream stream) => ModelFile.Write(stream, _stored);
}
