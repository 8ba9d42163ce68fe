using SnowLoad.Codes;
using SnowLoad.Configuration;
using SnowLoad.Files;
using SnowLoad.Geography;
using SnowLoad.Mapping;
using SnowLoad.Runs;

namespace SnowLoad.Pipeline;

/// <summary>A finished map, as its tables and pictures see it.</summary>
internal sealed record FittedMap(
    MapConfiguration Configuration, MapInputs Inputs, LoadModel Model, MapOverview Overview, MapSummary Summary)
{
    public required IReadOnlyList<RasterProduct> Products { get; init; }

    public required CodeOutputs Code { get; init; }

    /// <summary>Null unless it has been run on these very data.</summary>
    public required Validation? Validation { get; init; }

    /// <summary>What is known of the conversion's error here, in a sentence or two.</summary>
    public required string Conversion { get; init; }

    public required IReadOnlyList<Notice> Notices { get; init; }

    public required Provenance Provenance { get; init; }

    public CodeRules Rules => Code.Values.Rules;

    public StoredModel Stored => new(Configuration.Name, Model, Rules, Landscape.Grid, Landscape.Boundary is not null);

    public Landscape Landscape => Inputs.Landscape;
}

/// <summary>
/// Gives the jobs that add files for people to a run. They run in parallel, beside the writing of the other files.
/// </summary>
internal delegate IEnumerable<(string Stage, Action Job)> Presenter(FittedMap map, RunStaging staging);
