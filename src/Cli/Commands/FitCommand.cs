using System.CommandLine;
using SnowLoad.Configuration;
using SnowLoad.Extremes;
using SnowLoad.Pipeline;
using SnowLoad.Reports;

namespace SnowLoad.Cli.Commands;

internal sealed class FitCommand : Verb
{
    private readonly Argument<string> _file;
    private readonly Option<string?> _column, _station, _method, _family, _out, _covariate;
    private readonly Option<double?> _confidence, _at;
    private readonly Option<bool> _json;

    public FitCommand()
        : base("fit", "Fits one series of annual maxima: parameters, return levels, intervals and diagnostic plots.")
    {
        _file = Positional<string>("FILE", "A table with one maximum per row.");
        _column = Flag<string?>("--column", "NAME", "The column of maxima, where there are several.");
        _station = Flag<string?>("--station", "ID", "The station, in a table of several.");
        _method = Choice("--method", "Maximum likelihood by default.", "mle", "l-moments");
        _family = Choice("--distribution", "GEV by default.", "gev", "gumbel");
        _covariate = Flag<string?>("--covariate", "NAME", "Lets the distribution change with this column, or with 'time'.");
        _at = Number("--at", "X", "The covariate's value for the return levels; its greatest by default.");
        _confidence = Number("--confidence", "P", "The level of the two-sided limits; 0.9 by default.", 0.1, 0.999);
        _out = Flag<string?>(
            "--out", "PATH", "A PNG file or a folder for the plots. Without --json, FILE's name with -fit.png by default.");
        _json = Switch("--json", "An object for a program.");
    }

    public override int Run(Call call)
    {
        string file = call.Get(_file);
        var configuration = MapConfiguration.ForFiles([], ["output.return_periods=2,5,10,20,25,50,100,200", .. call.Overrides]);
        var plan = new FitPlan
        {
            Column = call.Get(_column),
            Station = call.Get(_station),
            Options = new FitOptions
            {
                Method = call.Get(_method) == "l-moments" ? FitMethod.LMoments : FitMethod.MaximumLikelihood,
                Family = call.Get(_family) == "gumbel" ? Family.Gumbel : Family.Gev,
            },
            Reading = configuration,
        };
        double confidence = call.Get(_confidence) ?? configuration.Confidence;
        if (call.Get(_covariate) is { } covariate)
        {
            return RunWithCovariate(call, covariate, plan, confidence);
        }

        if (call.Get(_at) is not null)
        {
            throw new InputException("--at is a value of a covariate. Add --covariate, or leave it out.");
        }

        FitResult analysis = call.Work(context => FitPipeline.Run(file, plan, context), showProgress: false);
        (double Years, ReturnLevel Level)[] levels =
            [.. configuration.ReturnPeriods.Select(years => (years, analysis.Fit.Level(years, confidence)))];
        string? plot = PlotFile(call);
        if (plot is not null)
        {
            call.SavePicture(plot, [file], Pictures.Fit(analysis, confidence));
        }

        if (call.Get(_json))
        {
            JsonOutput.Write(call.RawOut, new FitJson(analysis, confidence, levels), CommandJson.Default.FitJson);
        }
        else
        {
            Print(call, analysis, levels, confidence);
            call.Print($"Plots: {Wording.ShortPath(plot!)}");
        }

        return App.Done;
    }

    private static void Print(Call call, FitResult analysis, (double Years, ReturnLevel Level)[] levels, double confidence)
    {
        (Gev gev, ParameterErrors errors) = (analysis.Fit.Distribution.Positive, analysis.Fit.StandardErrors);
        bool likelihood = analysis.Options.Method == FitMethod.MaximumLikelihood;
        string family = analysis.Options.Family == Family.Gev ? "GEV" : "Gumbel";
        string method = likelihood ? "maximum likelihood" : "L-moments";
        string zeros = analysis.Fit.Distribution.ZeroShare is > 0 and var share
            ? Invariant($"; {share * 100:0.#} % of the years are zero")
            : "";
        static string Right(FormattableString number, int width = 10) => Invariant(number).PadLeft(width);
        call.Print($"{family} by {method}, {analysis.Values.Count} values of {analysis.Column}");
        call.Print($"  location  {Right($"{gev.Location:G5}")} ± {errors.Location:G3}");
        call.Print($"  scale     {Right($"{gev.Scale:G5}")} ± {errors.Scale:G3}");
        call.Print($"  shape     {Right($"{gev.Shape:0.0000}")} ± {errors.Shape:G3}");
        call.Print($"            a positive shape is a heavy tail, as in Coles (2001); SciPy's c has the opposite sign");
        call.Print($"  log-likelihood {analysis.Fit.LogLikelihood:0.####}{zeros}");
        call.Print(
            $"\n  years       level   {confidence * 100:0.#} % limits ({(likelihood ? "profile likelihood" : "bootstrap")})");
        foreach ((double years, ReturnLevel level) in levels)
        {
            string upper = double.IsFinite(level.Upper) ? Invariant($"{level.Upper:G5}") : "no upper limit";
            call.Print($"  {Right($"{years}", 5)}  {Right($"{level.Level:G5}")}   {level.Lower:G5} to {upper}");
        }

        call.Print(
            $"\nThe limits leave out any error of the values themselves, such as that of the conversion from depth to SWE.");
    }

    private int RunWithCovariate(Call call, string covariate, FitPlan plan, double confidence)
    {
        string file = call.Get(_file);
        CovariateFitResult result =
            call.Work(context => CovariateFitPipeline.Run(file, covariate, plan, context), showProgress: false);
        (double least, double greatest) = (result.CovariateValues.Min(), result.CovariateValues.Max());
        double at = call.Get(_at) ?? greatest;
        if (at < least || at > greatest)
        {
            call.Warn(new BeyondTheCovariate(at, least, greatest));
        }

        var answer = new CovariateFitJson(result, at, confidence, plan.Reading!.ReturnPeriods);
        string? plot = PlotFile(call);
        if (plot is not null)
        {
            call.SavePicture(plot, [file], Pictures.Fit(result, confidence));
        }

        if (call.Get(_json))
        {
            JsonOutput.Write(call.RawOut, answer, CommandJson.Default.CovariateFitJson);
        }
        else
        {
            answer.Print(call);
            call.Print($"Plot: {Wording.ShortPath(plot!)}");
        }

        return App.Done;
    }

    /// <summary>Null where no plot is wanted.</summary>
    private string? PlotFile(Call call)
    {
        string name = $"{Path.GetFileNameWithoutExtension(call.Get(_file))}-fit.png";
        if (call.Get(_out) is not { } path)
        {
            return call.Get(_json) ? null : name;
        }

        return path.EndsWith(".png", StringComparison.OrdinalIgnoreCase) ? path : Path.Combine(path, name);
    }

    private sealed record BeyondTheCovariate(double At, double Least, double Greatest)
        : Notice("beyond_covariate", Severity.Caution)
    {
        public override string Message =>
            Invariant(
                $"--at {At} lies outside the covariate's values, {Least:G6} to {Greatest:G6}, so the levels are extrapolated.");

        protected override IEnumerable<(string, object?)> Data => [("at", At), ("least", Least), ("greatest", Greatest)];
    }
}
