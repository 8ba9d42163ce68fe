using SnowLoad.Configuration;
using SnowLoad.Geography;
using SnowLoad.Runs;

namespace SnowLoad.Mapping;

/// <summary>A finished map, as its tables and pictures see it.</summary>
internal sealed record FittedMap(MapInputs Inputs, LoadModel Model, MapOverview Overview, MapSummary Summary, IReadOnlyList<string> Warnings)
{
    public Provenance Provenance { get; } = Provenance.Of(Inputs);

    public MapConfiguration Configuration => Inputs.Configuration;

    public Landscape Landscape => Inputs.Landscape;
}
