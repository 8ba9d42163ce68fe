using SnowLoad.Configuration;
using SnowLoad.Conversion;
using SnowLoad.Files;
using SnowLoad.Runs;
using SnowLoad.Swe;

namespace SnowLoad.Pipeline;

/// <summary>Which snow models are compared, and on which winters.</summary>
public sealed record ComparisonPlan
{
    /// <summary>
    /// Each is a name, a name with settings such as <c>jonas:region=6</c>, a parameter file, or <c>all</c>. The configured
    /// model keeps its settings, and is among <c>all</c> even if it is a program's own.
    /// </summary>
    public IReadOnlyList<string> Models { get; init; } = ["all"];

    /// <summary>Assignments such as <c>region=6</c>, for every model that has that setting.</summary>
    public IReadOnlyList<string> Settings { get; init; } = [];

    /// <summary>Only winters with depth and SWE on every day from November to April, a peak of 50 mm and no jump.</summary>
    public bool CompleteWintersOnly { get; init; }
}

/// <summary>Snow models against measured SWE.</summary>
public sealed class ComparisonResult
{
    internal ComparisonResult(ModelComparison comparison)
    {
        Ranking = [.. comparison.Ranking.Select(card => new ModelScore(card))];
        Yardstick = Ranking.First(score => score.Model == comparison.Yardstick.Model);
        DensityErrors = comparison.Densities.Where(one => one.Days > 0).ToDictionary(one => one.Model, one => one.RelativeMae);
        ExampleWinter example = comparison.Example;
        HeaviestWinter = new ComparedWinter(
            example.Title, example.Start, example.MeasuredMm, [.. example.Models.Select(one => (one.Model, one.SweMm))]);
    }

    /// <summary>The best first, by the RMSE of the peaks over that of <see cref="Yardstick"/>.</summary>
    public IReadOnlyList<ModelScore> Ranking { get; }

    /// <summary>The first of the models with the most peaks. Models may cover different winters.</summary>
    public ModelScore Yardstick { get; }

    /// <summary>For the models that also run from SWE to density: the relative mean absolute error of its daily median.</summary>
    public IReadOnlyDictionary<string, double> DensityErrors { get; }

    /// <summary>The winter with the highest measured SWE, and what the best models make of it.</summary>
    public ComparedWinter HeaviestWinter { get; }
}

/// <summary>One station's winter, day by day from <paramref name="Start"/>, with NaN for no value.</summary>
/// <param name="Title">The station and the winter, for people.</param>
/// <param name="Start">The first day.</param>
/// <param name="MeasuredMm">The measured SWE.</param>
/// <param name="Models">The SWE of each model.</param>
public sealed record ComparedWinter(
    string Title,
    DateOnly Start,
    IReadOnlyList<double> MeasuredMm,
    IReadOnlyList<(string Model, IReadOnlyList<double> SweMm)> Models);

/// <summary>The job of <c>snowload compare</c>: ranks snow models against measured SWE.</summary>
public static class ComparisonPipeline
{
    /// <summary>Scores the models, and writes the tables. The folder appears whole or not at all.</summary>
    /// <param name="configuration">Files with both depth and SWE.</param>
    /// <param name="folder">A new or empty folder, or an earlier one of this job.</param>
    /// <param name="plan">All models by default.</param>
    /// <param name="extraFiles">Adds files, as <c>Pictures.Comparison</c> in SnowLoad.Reports does.</param>
    /// <param name="context">Threads, progress, warnings and cancellation.</param>
    /// <exception cref="InputException">A file or setting is wrong.</exception>
    public static ComparisonResult Run(
        MapConfiguration configuration,
        string folder,
        ComparisonPlan? plan = null,
        Func<ComparisonResult, IEnumerable<ExtraFile>>? extraFiles = null,
        RunContext? context = null)
    {
        plan ??= new ComparisonPlan();
        context ??= new RunContext();
        ModelChoice[] choices = Choices(plan, configuration.Swe.Choice);
        IEnumerable<string> parameterFiles = choices.Select(choice => choice.File?.Path).OfType<string>();
        using RunStaging staging = RunFolder.Begin(folder, configuration.AllInputs.Concat(parameterFiles), context, "compare");
        using var network = StationNetwork.Open(configuration.Network, context);
        MeasuredSite[] sites = MeasuredSite.In(network, plan.CompleteWintersOnly, context);
        ModelComparison comparison = context.Stage("Comparing", () => ModelComparison.Run(network, sites, choices, context));
        if (comparison.Densities.Count > 0)
        {
            staging.Write("density.csv", stream => DensityScore.Write(stream, comparison.Densities));
        }

        var result = new ComparisonResult(comparison);
        ScoringFolder.Finish(staging, comparison.Ranking, network, sites, extraFiles?.Invoke(result));
        return result;
    }

    private static ModelChoice[] Choices(ComparisonPlan plan, ModelChoice configured)
    {
        ModelChoice Parse(string text) => text == configured.Kind.Name ? configured : ModelChoice.Parse(text);

        List<ModelChoice> choices = [.. plan.Models.Where(text => text != "all").Select(Parse)];
        if (plan.Models.Count == 0 || plan.Models.Contains("all"))
        {
            // A model that is named with settings does not also run without them.
            IEnumerable<SweModelKind> rest = SweModels.All.Append(configured.Kind).Except(choices.Select(choice => choice.Kind));
            choices = [.. rest.Select(kind => Parse(kind.Name)), .. choices];
        }

        foreach (string setting in plan.Settings)
        {
            if (setting.Split('=', 2) is not [var name, var value] || !choices.Any(choice => choice.Kind.Settings.Contains(name)))
            {
                throw new InputException(
                    $"--param {setting}: expected name=value, with a setting of one of the models compared.");
            }

            choices = [.. choices.Select(choice => WithSetting(choice, name, value))];
        }

        foreach (ModelChoice choice in choices)
        {
            if (choice.Fault() is { } fault)
            {
                throw new InputException(
                    $"{choice.Label}: {fault.Message} To set one model alone, write --model NAME:name=value.");
            }
        }

        return [.. choices.Select(choice => choice with { PoolsUnlisted = configured.PoolsUnlisted })];
    }

    /// <summary>A setting that the model was given by name stays.</summary>
    private static ModelChoice WithSetting(ModelChoice choice, string name, string value)
    {
        if (!choice.Kind.Settings.Contains(name) || choice.Parameters.ContainsKey(name))
        {
            return choice;
        }

        return choice with { Parameters = new Dictionary<string, string>(choice.Parameters) { [name] = value } };
    }
}
