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

    /// <summary>Writes model.json.</summary>
    public void WriteJson(Stream stream) => ModelFile.Write(stream, _stored);
}
