using SnowLoad.Extremes;
using SnowLoad.Files;
using SnowLoad.Maxima;
using SnowLoad.Tables;

namespace SnowLoad.Pipeline;

/// <summary>The fit of one series of annual maxima whose distribution changes with a covariate.</summary>
/// <param name="Column">The title of the maxima's column.</param>
/// <param name="Values">The maxima, in the order of the table.</param>
/// <param name="Covariate">The title of the covariate's column.</param>
/// <param name="CovariateValues">One for each maximum.</param>
/// <param name="Family">The distribution.</param>
/// <param name="Fit">Its parameters and return levels.</param>
/// <param name="PValue">Of the likelihood-ratio test against a location and scale that do not change; NaN if that fit
/// fails.</param>
public sealed record CovariateFitResult(
    string Column,
    IReadOnlyList<double> Values,
    string Covariate,
    IReadOnlyList<double> CovariateValues,
    Family Family,
    ConvergedWithCovariate Fit,
    double PValue);

/// <summary>The job of <c>snowload fit --covariate</c>.</summary>
public static class CovariateFitPipeline
{
    private const int Fewest = 20, Enough = 50;
    private const double PlausibleShape = 0.5;

    /// <summary>Reads a table with one maximum per row, and fits it by maximum likelihood.</summary>
    /// <param name="file">The table.</param>
    /// <param name="covariate">The title of the covariate's column, or <c>time</c> for the column of years.</param>
    /// <param name="plan">Which series, and which distribution.</param>
    /// <param name="context">Takes the warnings.</param>
    /// <exception cref="InputException">The table is wrong, or its series is too short or has no proper fit.</exception>
    public static CovariateFitResult Run(string file, string covariate, FitPlan? plan = null, RunContext? context = null)
    {
        plan ??= new FitPlan();
        context ??= new RunContext();
        if (plan.Options.Method != FitMethod.MaximumLikelihood)
        {
            throw new InputException("A fit with a covariate is by maximum likelihood. Leave --method out.");
        }

        var input = new InputFile(file);
        var beside = new CovariateColumn(covariate);
        TableOptions reading = plan.Reading?.Stations.Tables ?? TableOptions.None;
        (string title, double[] values) = input.Documents()
            .Select(document => MaximaColumn.Read(document, plan.Column, plan.Station, reading, context, beside))
            .FirstOrDefault(read => read is not null)
            ?? throw new InputException(
                $"{input.Name}: found no column of maxima. Give a table with a header, and name it with --column.");
        if (values.Length < Fewest)
        {
            throw new InputException(
                $"{input.Name}: {title} has {Wording.Count(values.Length, "value")}, and a fit with a covariate needs {Fewest}. "
                    + "Add more years, or leave --covariate out.");
        }

        Family family = plan.Options.Family;
        FitOutcome outcome = CovariateFit.Fit(values, [.. beside.Values], family);
        if (outcome is not ConvergedWithCovariate fit)
        {
            bool gumbelWorks = CovariateFit.Fit(values, [.. beside.Values], Family.Gumbel) is ConvergedWithCovariate;
            throw new InputException(
                $"{input.Name}: {title} cannot be fitted: {((NotConverged)outcome).Reason}. "
                    + (gumbelWorks ? "--distribution gumbel would work." : "Check both columns, or leave --covariate out."));
        }

        if (values.Length < Enough || Math.Abs(fit.Shape) > PlausibleShape || values.Min() < 0)
        {
            context.Warn(new UncertainCovariateFit(values.Length, fit.Shape, values.Count(value => value < 0)));
        }

        // Twice the gain follows a χ² distribution with two degrees of freedom, whose tail is exp(−x / 2).
        double unchanging = (CovariateFit.Fit(values, [], family) as ConvergedWithCovariate)?.LogLikelihood ?? double.NaN;
        double pValue = Math.Min(1, Math.Exp(unchanging - fit.LogLikelihood));
        return new CovariateFitResult(title, values, beside.Title, beside.Values, family, fit, pValue);
    }

    private sealed record UncertainCovariateFit(int Count, double Shape, int Negative)
        : Notice("uncertain_covariate_fit", Math.Abs(Shape) > PlausibleShape ? Severity.Serious : Severity.Caution)
    {
        public override string Message
        {
            get
            {
                (bool Holds, string Text)[] causes =
                [
                    (
                        Math.Abs(Shape) > PlausibleShape,
                        Invariant($"The shape of {Shape:0.00} is implausible; compare --distribution gumbel.")),
                    (Count < Enough, $"With only {Count} values, the change is very uncertain."),
                    (
                        Negative > 0,
                        $"It has {Wording.Count(Negative, "negative value")}; add any code for no value to stations.missing."),
                ];
                return string.Join(' ', causes.Where(cause => cause.Holds).Select(cause => cause.Text));
            }
        }

        protected override IEnumerable<(string, object?)> Data => [("count", Count), ("shape", Shape), ("negative", Negative)];
    }
}
