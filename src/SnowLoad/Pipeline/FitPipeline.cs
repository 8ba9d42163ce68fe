using SnowLoad.Configuration;
using SnowLoad.Extremes;
using SnowLoad.Maxima;
using SnowLoad.Tables;

namespace SnowLoad.Pipeline;

/// <summary>Which series of a table is fitted, and how.</summary>
public sealed record FitPlan
{
    /// <summary>The title of the column of maxima, where there are several.</summary>
    public string? Column { get; init; }

    /// <summary>The station's id, in a table of several.</summary>
    public string? Station { get; init; }

    /// <summary>Zeros count as years without snow unless a value is negative, whatever these say.</summary>
    public FitOptions Options { get; init; } = new();

    /// <summary>Its section <c>[stations]</c> says how to read the table, where that does not show.</summary>
    public MapConfiguration? Reading { get; init; }
}

/// <summary>The fit of one series of annual maxima, in whatever unit it has.</summary>
/// <param name="Column">The title of its column.</param>
/// <param name="Values">In the order of the table.</param>
/// <param name="Options">As they were used.</param>
/// <param name="Fit">The distribution, with its return levels and their limits.</param>
public sealed record FitResult(string Column, IReadOnlyList<double> Values, FitOptions Options, Converged Fit);

/// <summary>The job of <c>snowload fit</c>: one series of annual maxima from a table.</summary>
public static class FitPipeline
{
    /// <summary>Reads a table with one maximum per row, and fits it.</summary>
    /// <exception cref="InputException">The table is wrong, or its series is too short or has no proper fit.</exception>
    public static FitResult Run(string file, FitPlan? plan = null, RunContext? context = null)
    {
        plan ??= new FitPlan();
        TableOptions reading = plan.Reading?.Stations.Tables ?? TableOptions.None;
        var analysis = SeriesAnalysis.Run(file, plan.Column, plan.Station, plan.Options, reading, context ?? new RunContext());
        return new FitResult(analysis.Column, analysis.Values, analysis.Options, analysis.Fit);
    }
}
