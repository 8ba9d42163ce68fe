using SnowLoad.Extremes;
using SnowLoad.Files;
using SnowLoad.Tables;

namespace SnowLoad.Maxima;

/// <summary>The fit of one series of annual maxima from a table, in whatever unit it has.</summary>
internal sealed record SeriesAnalysis(string Column, double[] Values, FitOptions Options, Converged Fit)
{
    private const int Fewest = 10, Enough = 20;
    private const double PlausibleShape = 0.5;

    public static SeriesAnalysis Run(
        string path, string? column, string? station, FitOptions options, TableOptions tables, RunContext context)
    {
        var file = new InputFile(path);
        (string title, double[] values) = file.Documents()
            .Select(document => MaximaColumn.Read(document, column, station, tables, context))
            .FirstOrDefault(read => read is not null)
            ?? throw new InputException(
                $"{file.Name}: found no {(column is null ? "column of numbers" : $"column {Wording.Quote(column)}")}. "
                    + "Give a table with a header and one maximum per row, and name its column with --column.");
        if (values.Length < Fewest)
        {
            throw new InputException(
                $"{file.Name}: {title} has {Wording.Count(values.Length, "value")}, and a fit needs at least {Fewest}. "
                    + "Add more years.");
        }

        if (values.Count(value => value < 0) is > 0 and var negative && 5 * negative < values.Length)
        {
            context.Warn(
                Invariant(
                    $"{title} has {Wording.Count(negative, "negative value")}, down to {values.Min()}, so zeros are fitted "
                ) + "as ordinary values and not as years without snow. If it is a code for no value, add it to stations.missing."
            );
        }

        options = options with { ZerosAreEventFree = values.Min() >= 0 };
        FitOutcome outcome = SeriesFit.Fit(values, options);
        if (outcome is not Converged fit)
        {
            (FitOptions Options, string Flag)[] others =
            [
                (options with { Method = FitMethod.LMoments }, "--method l-moments"),
                (options with { Family = Family.Gumbel }, "--distribution gumbel"),
            ];
            string? working = others.FirstOrDefault(other => SeriesFit.Fit(values, other.Options) is Converged).Flag;
            throw new InputException(
                $"{file.Name}: {title} cannot be fitted: {((NotConverged)outcome).Reason}. "
                    + (
                        working is null
                            ? "No method can fit a constant or nearly empty series; check the column."
                            : $"{working} would work."));
        }

        if (values.Length < Enough)
        {
            context.Warn($"Only {values.Length} values: with fewer than {Enough}, the return levels are very uncertain.");
        }

        if (Math.Abs(fit.Distribution.Positive.Shape) > PlausibleShape)
        {
            context.Warn(
                Invariant($"The shape of {fit.Distribution.Positive.Shape:0.00} is implausible (outside ±{PlausibleShape}). ")
                    + "Check the extremes, and compare --distribution gumbel.");
        }

        return new SeriesAnalysis(title, values, options, fit);
    }
}
