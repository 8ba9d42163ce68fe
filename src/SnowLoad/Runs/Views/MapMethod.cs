using SnowLoad.Codes;
using SnowLoad.Extremes.Spatial;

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
    public string? PublicationRule => _stored.Rules.Publication?.Describe(_stored.Model);

    /// <summary>The name of the load on which zones, regions, comparisons and roofs rest: <c>sk</c> or <c>s50</c>.</summary>
    public string BasisName => _stored.Rules.BasisName;

    /// <summary>The names of the loads for <see cref="ReliabilityLoads.Categories"/>; empty if the map has none.</summary>
    public IReadOnlyList<string> ReliabilityNames => _stored.Rules.Reliability ? CodeValues.ReliabilityNames : [];

    /// <summary>Writes model.json.</summary>
    public void WriteJson(Stream stream) => ModelFile.Write(stream, _stored);
}
