using SnowLoad.Swe;
using SnowLoad.Swe.Density;

namespace SnowLoad.Conversion;

/// <summary>Snow models against measured SWE.</summary>
/// <param name="Ranking">The best first, by the RMSE of the peaks relative to <paramref name="Yardstick"/>.</param>
/// <param name="Yardstick">The first of the models with the most peaks. Models may cover different winters.</param>
/// <param name="Densities">Of the models that also run from SWE to density.</param>
/// <param name="Example">The winter with the highest measured SWE, and what the best models make of it.</param>
internal sealed record ModelComparison(
    IReadOnlyList<Scorecard> Ranking, Scorecard Yardstick, IReadOnlyList<DensityScore> Densities, ExampleWinter Example)
{
    private const int ModelsInExample = 5;

    /// <summary>A model that lacks an input at some stations is scored on the others, with a warning.</summary>
    public static ModelComparison Run(
        StationNetwork network, MeasuredSite[] sites, IReadOnlyList<ModelChoice> choices, RunContext context)
    {
        List<(Scorecard Card, SweModel?[] Models)> runs = [];
        List<DensityScore> densities = [];
        List<Notice> faults = [];
        foreach (ModelChoice choice in choices.DistinctBy(choice => choice.Label))
        {
            (SweModel? Model, string? Fault)[] built = context.Map(sites.Length, i => Build(network, choice, sites[i]));
            SweModel?[] models = [.. built.Select(one => one.Model)];
            if (built.Select(one => one.Fault).OfType<string>().ToList() is [var first, ..] failed)
            {
                faults.Add(new ModelLacksInput(choice.Label, failed.Count, sites.Length, first));
            }

            var card = new Scorecard(
                choice.Label,
                context.Map(sites.Length, i => models[i] is { } model ? sites[i].Score(model) : [], choice.Label)
                    .SelectMany(winters => winters));
            if (card.Winters.Count > 0)
            {
                runs.Add((card, models));
            }
            else if (models.Any(model => model is not null))
            {
                faults.Add(new ModelWithoutValue(choice.Label));
            }

            if (models.Any(model => model is DensityModel))
            {
                densities.Add(DensityScore.Of(
                    choice.Label,
                    context.Map(sites.Length, i => models[i] is DensityModel m ? DensityScore.Pairs(sites[i], m) : [])));
            }
        }

        if (runs.Count == 0)
        {
            throw new InputException(faults[0].Message);
        }

        context.Warn(faults);
        Scorecard yardstick = runs.MaxBy(run => run.Card.Pooled.Skill.Peak.Count).Card;
        runs = [.. runs.OrderBy(run => Rank(run.Card, yardstick)).ThenBy(run => run.Card.Pooled.Skill.Daily.Rmse)];
        return new([.. runs.Select(run => run.Card)], yardstick, densities, ChooseExample(sites, runs));
    }

    /// <summary>A model that shares no peak with the yardstick comes last.</summary>
    private static double Rank(Scorecard card, Scorecard yardstick)
    {
        double relativeRmse = card.RelativeTo(yardstick);
        return double.IsNaN(relativeRmse) ? double.PositiveInfinity : relativeRmse;
    }

    private static (SweModel?, string?) Build(StationNetwork network, ModelChoice choice, MeasuredSite site)
    {
        try
        {
            return (network.Sites.Model(choice, site.Series), null);
        }
        catch (InputException error)
        {
            return (null, error.Message);
        }
    }

    private static ExampleWinter ChooseExample(MeasuredSite[] sites, List<(Scorecard Card, SweModel?[] Models)> runs)
    {
        ScoredWinter highest = runs[0].Card.Winters.MaxBy(winter => winter.Error.PeakMm?.Measured ?? 0)!;
        int i = Array.FindIndex(sites, site => site.Id == highest.Station);
        WinterSpan span = sites[i].Winters.Single(winter => winter.Winter == highest.Winter);
        return new(
            $"Station {sites[i].Series.Station.Label}, winter {span.Winter}",
            sites[i].Series.Series.DateOf(span.From),
            sites[i].Series.Series.SweMm[span.From..span.To],
            [
                .. runs.Where(run => run.Models[i] is not null).Take(ModelsInExample)
                    .Select(run => (run.Card.Model, sites[i].Modelled(run.Models[i]!)[span.From..span.To])),
            ]);
    }
}

internal sealed record ExampleWinter(
    string Title, DateOnly Start, double[] MeasuredMm, IReadOnlyList<(string Model, double[] SweMm)> Models);

internal sealed record ModelLacksInput(string Model, int Failed, int Stations, string FirstFault)
    : Notice("model_lacks_input", Severity.Note)
{
    public override string Message => $"{Model} is left out at {Failed} of {Wording.Count(Stations, "station")}: {FirstFault}";

    protected override IEnumerable<(string, object?)> Data => [("model", Model), ("left_out", Failed), ("stations", Stations)];
}

internal sealed record ModelWithoutValue(string Model) : Notice("model_without_value", Severity.Note)
{
    public override string Message =>
        $"{Model} has no value on any day with measured SWE. A layer model needs daily depths from bare ground.";

    protected override IEnumerable<(string, object?)> Data => [("model", Model)];
}
