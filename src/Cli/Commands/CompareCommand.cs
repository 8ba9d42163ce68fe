using System.CommandLine;
using SnowLoad.Configuration;
using SnowLoad.Conversion;
using SnowLoad.Reports.Plots;
using SnowLoad.Swe;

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
        ModelChoice[] choices = Choices(call, configuration.Swe.Choice);
        IEnumerable<string> files = choices.Select(choice => choice.File?.Path).OfType<string>();
        ModelComparison result = Score(call, configuration, files, (network, sites, staging, context) =>
        {
            ModelComparison comparison = context.Stage("Comparing", () => ModelComparison.Run(network, sites, choices, context));
            WriteScores(staging, comparison.Ranking);
            staging.Write("winter.png", ComparisonPlots.Winter(comparison.Example));
            if (comparison.Densities.Count > 0)
            {
                staging.Write("density.csv", stream => DensityScore.Write(stream, comparison.Densities));
            }

            return comparison;
        });
        PrintScores(call, result.Ranking, result.Yardstick);
        foreach (DensityScore score in result.Densities.Where(score => score.Days > 0))
        {
            call.Say(
                $"{score.Model} from SWE to density: the daily median has a relative MAE of {100 * score.RelativeMae:0.0} %.");
        }

        call.Say($"Written to {Folder(call)}: scores.csv, load_ratios.csv, peaks.csv, quality.csv and plots.");
        return App.Done;
    }

    private ModelChoice[] Choices(Call call, ModelChoice configured)
    {
        // The configured model keeps its settings; a model that is named again with settings does not also run without them.
        string[] asked = [.. (call.Get(_models) is { Length: > 0 } given ? given : ["all"]).SelectMany(text => text.Split(','))];
        ModelChoice Parse(string text) => text == configured.Kind.Name ? configured : ModelChoice.Parse(text);
        ModelChoice[] named = [.. asked.Where(text => text != "all").Select(Parse)];
        IEnumerable<SweModelKind> rest = asked.Contains("all") ? SweModels.All.Except(named.Select(choice => choice.Kind)) : [];
        ModelChoice[] choices = [.. rest.Select(kind => Parse(kind.Name)), .. named];
        foreach (string setting in call.Get(_settings) ?? [])
        {
            if (setting.Split('=', 2) is not [var name, var value] || !choices.Any(choice => choice.Kind.Settings.Contains(name)))
            {
                throw new InputException(
                    $"--param {setting}: expected name=value, with a setting of one of the models compared.");
            }

            choices = [.. choices.Select(choice => !choice.Kind.Settings.Contains(name) ? choice
                : choice with { Parameters = choice.Parameters.Append(new(name, value)).DistinctBy(p => p.Key).ToDictionary() })];
        }

        return choices.FirstOrDefault(choice => choice.Fault() is not null) is { } wrong
            ? throw new InputException(
                $"{wrong.Label}: {wrong.Fault()!.Message} To set one model alone, write --model NAME:name=value.")
            : [.. choices.Select(choice => choice with { PoolsUnlisted = configured.PoolsUnlisted })];
    }
}
