using System.CommandLine;
using SnowLoad.Configuration;
using SnowLoad.Pipeline;
using SnowLoad.Reports;

namespace SnowLoad.Cli.Commands;

internal sealed class CompareCommand : ScoringCommand
{
    private readonly Option<string[]> _models, _settings;

    public CompareCommand()
        : base("compare", "Ranks snow models against measured SWE, per station and pooled.")
    {
        _models = Flag<string[]>(
            "--model", "NAME",
            "A name, a name with settings (jonas:region=6), a parameter file, or all (the default). Repeatable.");
        _settings = Flag<string[]>("--param", "name=value", "A setting for every model that has it. Repeatable.");
    }

    public override int Run(Call call)
    {
        MapConfiguration configuration = Configuration(call);
        var plan = new ComparisonPlan
        {
            Models = [.. (call.Get(_models) ?? []).SelectMany(text => text.Split(','))],
            Settings = call.Get(_settings) ?? [],
            CompleteWintersOnly = CompleteWintersOnly(call),
        };
        ComparisonResult result =
            call.Work(context => ComparisonPipeline.Run(configuration, Folder(call), plan, Pictures.Comparison, context));
        call.WarnIfFontIsMissing();
        ScoreTables.Print(call, result.Ranking, result.Yardstick);
        foreach ((string model, double error) in result.DensityErrors)
        {
            call.Print($"{model} from SWE to density: the daily median has a relative MAE of {100 * error:0.0} %.");
        }

        call.Print($"Written to {Folder(call)}: scores.csv, load_ratios.csv, peaks.csv, quality.csv and plots.");
        return App.Done;
    }
}
