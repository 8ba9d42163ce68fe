using SnowLoad.Climate.Fitting;
using SnowLoad.Climate.Planning;
using SnowLoad.Extremes;

namespace SnowLoad.Climate;

/// <summary>One result of a climate run, with a value for each cell or place.</summary>
/// <param name="Name">That of its raster or its column, such as <c>factor_2</c>. docs/climate.md lists them.</param>
/// <param name="Description">For people.</param>
/// <param name="Unit">Empty for a ratio or a count.</param>
/// <param name="Values">In the order of the input's cells or places; NaN for no value.</param>
public sealed record ClimateLayer(string Name, string Description, string Unit, IReadOnlyList<float> Values);

/// <summary>A member of the ensemble.</summary>
/// <param name="Name">That of its file or folder, or as in the table. Empty for a table without members.</param>
/// <param name="Winters">The whole winters that were fitted, ascending.</param>
/// <param name="WarmingC">The global warming of each; empty unless the run has warming levels.</param>
/// <param name="MedianFactors">For each level, the median of its factors over the cells; NaN where it has none.</param>
public sealed record ClimateMember(
    string Name, IReadOnlyList<int> Winters, IReadOnlyList<double> WarmingC, IReadOnlyList<double> MedianFactors);

/// <summary>A flag that some cells or places have.</summary>
/// <param name="Name">As in the documentation, such as <c>glacier</c>.</param>
/// <param name="Bit">Its value in flags.tif.</param>
/// <param name="Meaning">What it means, and the rule that applies.</param>
/// <param name="Cells">How many have it.</param>
public sealed record ClimateFlag(string Name, int Bit, string Meaning, int Cells);

/// <summary>All that is known of a climate run.</summary>
public sealed class ClimateResult
{
    private readonly ClimatePlan _plan;

    internal ClimateResult(ClimatePlan plan) => _plan = plan;

    /// <summary>The run's title.</summary>
    public string Name => _plan.Origin.Name;

    /// <summary>
    /// The warming in °C or the period from which factors lead, as in file names. Empty in a run without factors.
    /// </summary>
    public string Reference => _plan.Method.ReferenceLabel;

    /// <summary>The warming levels or periods to which they lead, as in file names.</summary>
    public IReadOnlyList<string> Levels => _plan.Method.Labels;

    /// <summary>The distribution, where snow is not rare.</summary>
    public Family Distribution => _plan.Method.Family;

    /// <summary>The members' upper quantile, such as 0.9.</summary>
    public double Quantile => _plan.Method.Quantile;

    /// <summary>How far neighbours count in a factor, in cells; 0 where nothing is smoothed.</summary>
    public int SmoothingCells => _plan.Cells.ArePoints ? 0 : _plan.Method.SmoothingCells;

    /// <summary>The members that take part.</summary>
    public IReadOnlyList<ClimateMember> Members { get; internal init; } = [];

    /// <summary>The results.</summary>
    public IReadOnlyList<ClimateLayer> Layers { get; internal init; } = [];

    /// <summary>The flags that occur.</summary>
    public IReadOnlyList<ClimateFlag> Flags { get; internal init; } = [];

    /// <summary>The warnings.</summary>
    public IReadOnlyList<Notice> Notices { get; internal init; } = [];

    /// <summary>The names of the places; empty for a grid.</summary>
    public IReadOnlyList<string> Places { get; internal init; } = [];

    /// <summary>Where the cells lie; null for places.</summary>
    public ClimateRaster? Raster { get; internal init; }

    /// <summary>The usual length of a cell's longer side; null for places.</summary>
    public double? CellKm { get; internal init; }

    /// <summary>Null for a table.</summary>
    internal Reading.CellLayout? Layout { get; init; }

    /// <summary>A layer by its name.</summary>
    /// <exception cref="KeyNotFoundException">The run has no such layer.</exception>
    public ClimateLayer this[string name] =>
        Layers.FirstOrDefault(layer => layer.Name == name) ?? throw new KeyNotFoundException($"The run has no layer '{name}'.");

    /// <summary>A level or the reference for people: "2 °C" or "2061-2100".</summary>
    public string TitleOf(string level) => _plan.Method.Title(level);

    /// <summary>The least, the median and the greatest of a layer's values; NaN where it has none.</summary>
    public (double Least, double Median, double Greatest) RangeOf(string layer) => RangeOf(this[layer].Values);

    internal static (double Least, double Median, double Greatest) RangeOf(IEnumerable<float> values)
    {
        double[] ascending = [.. values.Where(float.IsFinite).Select(value => (double)value).Order()];
        return ascending.Length == 0
            ? (double.NaN, double.NaN, double.NaN)
            : (ascending[0], EnsembleFactor.Quantile(ascending, 0.5), ascending[^1]);
    }
}
