using SnowLoad.Codes;
using SnowLoad.Configuration;
using SnowLoad.Files;
using SnowLoad.Geography;
using SnowLoad.Mapping;

namespace SnowLoad.Runs;

/// <summary>A finished map, as its tables and pictures see it.</summary>
internal sealed record FittedMap(MapInputs Inputs, LoadModel Model, MapOverview Overview, MapSummary Summary)
{
    public required IReadOnlyList<RasterProduct> Products { get; init; }

    public required CodeOutputs Code { get; init; }

    /// <summary>Null unless it has been run on these very data.</summary>
    public required Validation? Validation { get; init; }

    /// <summary>What is known of the conversion's error here, in a sentence or two.</summary>
    public required string Conversion { get; init; }

    public required IReadOnlyList<Notice> Notices { get; init; }

    public Provenance Provenance { get; } = Provenance.Of(Inputs);

    public MapConfiguration Configuration => Inputs.Configuration;

    public Landscape Landscape => Inputs.Landscape;
}

/// <summary>
/// Gives the jobs that add files for people to a run. They run in parallel, beside the writing of the other files.
/// </summary>
internal delegate IEnumerable<(string Stage, Action Job)> Presenter(FittedMap map, RunStaging staging);
