using SnowLoad.Extremes.Spatial;
using SnowLoad.Extremes.Validation;
using SnowLoad.Mapping;

namespace SnowLoad.Benchmarks;

/// <summary>The skill on the Austrian reference maxima: as they are, cut short, and with one station made wrong.</summary>
internal static class AustrianSkill
{
    private const int MinWinters = 10, ScoredWinters = 30, FoldCount = 5;

    /// <summary>The stations with 30 winters are scored, and the shorter records help to train.</summary>
    public static void Folds(Bench _)
    {
        using MapInputs inputs = Skill.AustrianReference(MinWinters);
        var reference = new FoldPlan($"{Bench.Shared}/reference/austria-folds.csv");
        foreach (KindSkill kind in Validation.Run(inputs, SpatialModels.All, reference, new RunContext()).Kinds)
        {
            Bench.Note($"Reference folds, {kind.Kind}", Skill.Describe(kind.Overall));
        }

        Network all = Skill.NetworkOf(inputs), scored = all.Where(IsScored);
        var options = new ValidationOptions { TrainingOnly = all.Where(station => !IsScored(station)).Stations };
        foreach (SpatialModelKind kind in SpatialModels.All)
        {
            IEnumerable<StationPrediction> predictions = Enumerable.Range(101, 5)
                .Select(seed => Extremes.Validation.Folds.Random(scored, FoldCount, seed))
                .SelectMany(folds => CrossValidation.Run(kind, scored, folds, options).Predictions);
            Bench.Note($"Five other random splits, {kind.Name}", Skill.Describe(Scores.Of([.. predictions])));
            foreach (int count in (int[])[5, 10])
            {
                Scores blocks = CrossValidation.Run(kind, all, Extremes.Validation.Folds.SpatialBlocks(all, count)).Overall;
                Bench.Note($"{count} spatial blocks of all stations, {kind.Name}", Skill.Describe(blocks));
            }
        }
    }

    /// <summary>Every eighth station with 45 winters stays whole. Left-out stations are scored on all their winters.</summary>
    public static void ShortRecords(Bench _)
    {
        using MapInputs inputs = Skill.AustrianReference(MinWinters);
        Network all = Skill.NetworkOf(inputs), scored = all.Where(IsScored);
        HashSet<string> whole = [.. all.Stations.Where(s => s.Years.Count >= 45).Where((_, i) => i % 8 == 0).Select(s => s.Id)];
        foreach ((int first, int last) in new[] { (2007, 2021), (1988, 2002), (1999, 2009) })
        {
            StationRecord Cut(StationRecord station) => whole.Contains(station.Id) ? station : Within(station, first, last);
            var options = new ValidationOptions
            {
                TrainingOnly = all.Where(station => !IsScored(station)).Stations,
                Prepare = (training, heldOut) =>
                {
                    Network cut = training with { Stations = [.. training.Stations.Select(Cut)] };
                    return (cut.Where(station => station.Years.Count >= MinWinters), heldOut);
                },
            };
            int[] folds = Extremes.Validation.Folds.Random(scored, FoldCount, seed: 101);
            Scores scores = CrossValidation.Run(SpatialModels.Default, scored, folds, options).Overall;
            Bench.Note($"Records cut to {first}–{last}", Skill.Describe(scores));
        }
    }

    public static void WrongStations(Bench _)
    {
        using MapInputs inputs = Skill.AustrianReference(MinWinters);
        Network network = Skill.NetworkOf(inputs);
        int named = Skill.Fit(network).Screening!.Findings.DistinctBy(finding => finding.Station).Count();
        Bench.Note("Unaltered stations that are named", $"{named} of {network.Stations.Count}");

        StationRecord[] shuffled = [.. network.Stations.Where(IsScored)];
        new Random(7).Shuffle(shuffled);
        StationRecord[] tried = shuffled[..20];
        double[] without = [.. tried.Select(station => Skill.Fit(network.Where(other => other != station)).S50(station.Site))];
        foreach (double factor in (double[])[0.39, 2.54, 10])
        {
            (bool Named, double Ratio)[] results =
            [
                .. tried.Select((station, i) =>
                {
                    StationRecord altered = station with { Maxima = [.. station.Maxima.Select(load => factor * load)] };
                    SpatialModel model =
                        Skill.Fit(network with { Stations = [.. network.Stations.Select(s => s == station ? altered : s)] });
                    bool isNamed = model.Screening!.Findings.Any(f => f.Station == station.Id && f.Kind == FindingKind.Station);
                    return (isNamed, model.S50(station.Site) / without[i]);
                }),
            ];
            Bench.Note(
                $"One station times {factor}",
                $"{results.Count(result => result.Named)} of {results.Length} named; the load there is "
                    + $"{results.Min(one => one.Ratio):0.00} to {results.Max(one => one.Ratio):0.00} of that without it");
        }
    }

    private static bool IsScored(StationRecord station) => station.Years.Count >= ScoredWinters;

    private static StationRecord Within(StationRecord station, int first, int last)
    {
        (int Year, double Load)[] kept = [.. station.Years.Zip(station.Maxima).Where(w => w.First >= first && w.First <= last)];
        return station with { Years = [.. kept.Select(w => w.Year)], Maxima = [.. kept.Select(w => w.Load)] };
    }
}
