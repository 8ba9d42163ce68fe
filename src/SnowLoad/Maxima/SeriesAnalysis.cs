using SnowLoad.Extremes;
using SnowLoad.Files;
using SnowLoad.Tables;

namespace SnowLoad.Maxima;

/// <summary>The fit of one series of annual maxima from a table, in whatever unit it has.</summary>
internal sealed record SeriesAnalysis(string Column, double[] Values, FitOptions Options, Converged Fit)
{
    private const int Fewest = 10;
    private const int Enough = 20;
    private const double PlausibleShape = 0.5;

    /// <summary>A smaller share of negative values looks like codes, and not like a quantity that can be negative.</summary>
    private const double FewNegatives = 0.2;

    public static SeriesAnalysis Run(
        string path, string? column, string? station, FitOptions options, TableOptions tables, RunContext context)
    {
        var file = new InputFile(path, tables.Encoding);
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

        int negative = values.Count(value => value < 0);
        if (negative > 0 && negative < FewNegatives * values.Length)
        {
            context.Warn(new NegativeMaxima(title, negative, values.Min()));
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
            context.Warn(new FewMaxima(values.Length));
        }

        if (Math.Abs(fit.Distribution.Positive.Shape) > PlausibleShape)
        {
            context.Warn(new ImplausibleShape(fit.Distribution.Positive.Shape));
        }
        else if (fit.IsUnstable)
        {
            context.Warn(new UnstableFit());
        }

        return new SeriesAnalysis(title, values, options, fit);
    }

    private sealed record NegativeMaxima(string Column, int Count, double Least) : Notice("negative_maxima", Severity.Caution)
    {
        public override string Message =>
            Invariant($"{Column} has {Wording.Count(Count, "negative value")}, down to {Least}, so zeros are fitted ")
            + "as ordinary values and not as years without snow. If it is a code for no value, add it to stations.missing.";

        protected override IEnumerable<(string, object?)> Data => [("column", Column), ("count", Count), ("least", Least)];
    }

    private sealed record FewMaxima(int Count) : Notice("few_maxima", Severity.Caution)
    {
        public override string Message => $"Only {Count} values: with fewer than {Enough}, the return levels are very uncertain.";

        protected override IEnumerable<(string, object?)> Data => [("count", Count)];
    }

    private sealed record UnstableFit() : Notice("unstable_fit", Severity.Serious)
    {
        public override string Message =>
            "The fit runs far beyond the data, so its long return periods are unreliable. Compare --distribution gumbel.";
    }

    private sealed record ImplausibleShape(double Shape) : Notice("implausible_shape", Severity.Serious)
    {
        public override string Message =>
            Invariant($"The shape of {Shape:0.00} is implausible (outside ±{PlausibleShape}). ")
            + "Check the extremes, and compare --distribution gumbel.";

        protected override IEnumerable<(string, object?)> Data => [("shape", Shape)];
    }
}
