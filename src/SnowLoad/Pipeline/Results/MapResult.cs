using SnowLoad.Configuration;
using SnowLoad.Mapping;
using SnowLoad.Maxima;
using SnowLoad.Runs;

namespace SnowLoad.Pipeline;

/// <summary>A finished map, with all that its report says. It holds no file open.</summary>
public sealed class MapResult
{
    internal MapResult()
    {
    }

    /// <summary>What was asked for.</summary>
    public MapConfiguration Configuration { get; internal init; } = null!;

    /// <summary>The run's id, date and inputs.</summary>
    public Provenance Provenance { get; internal init; } = null!;

    /// <summary>The warnings of this run, in the order in which they arose.</summary>
    public IReadOnlyList<Notice> Notices { get; internal init; } = [];

    /// <summary>All winters, and what the checks did to the data.</summary>
    public NetworkMaxima Maxima { get; internal init; } = null!;

    /// <summary>The table that <c>quality.decisions</c> names; null if it names none.</summary>
    public DecisionTable? Decisions { get; internal init; }

    /// <summary>A sentence or two on what is known of the error of the conversion from depth to SWE in this network.</summary>
    public string ConversionNote { get; internal init; } = "";

    /// <summary>Every station that was read, whether it entered the fit or not.</summary>
    public IReadOnlyList<StationResult> Stations { get; internal init; } = [];

    /// <summary>The spatial model, and the rules that go with it.</summary>
    public MapMethod Method { get; internal init; } = null!;

    /// <summary>Null unless this very model has been validated on these very stations and rasters.</summary>
    public ValidationResult? Validation { get; internal init; }

    /// <summary>The grid of the rasters.</summary>
    public MapGrid Grid { get; internal init; } = null!;

    /// <summary>The range of the loads, and the number of cells with each flag.</summary>
    public MapSummary Summary { get; internal init; } = null!;

    /// <summary>The rasters, at a size for pictures.</summary>
    public MapView View { get; internal init; } = null!;

    /// <summary>What the section <c>[page]</c> adds.</summary>
    public PageContent Page { get; internal init; } = null!;

    /// <summary>What the section <c>[code]</c> adds.</summary>
    public CodeResult Code { get; internal init; } = null!;
}
