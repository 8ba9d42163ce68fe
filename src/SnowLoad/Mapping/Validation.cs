using SnowLoad.Extremes.Spatial;
using SnowLoad.Extremes.Validation;

namespace SnowLoad.Mapping;

/// <summary>How the stations are divided for a cross-validation.</summary>
/// <param name="File">A table of station and fold, which overrides the rest.</param>
/// <param name="Count">The number of folds.</param>
/// <param name="Blocks">Compact regions in place of random folds.</param>
/// <param name="Seed">For random folds.</param>
internal sealed record FoldPlan(string? File = null, int Count = 5, bool Blocks = false, int Seed = 1);

/// <summary>One kind's skill at stations that it has not seen.</summary>
internal sealed record KindSkill(
    string Kind, Scores Overall, IReadOnlyList<ElevationBand> Bands, IReadOnlyList<StationPrediction> MostUnderestimated)
{
    public IReadOnlyList<StationPrediction> Predictions { get; init; } = [];
}

/// <summary>The cross-validation of one kind or several, on the same folds.</summary>
/// <param name="Folds">How the stations were divided, in words.</param>
/// <param name="Confidence">The level of the limits whose coverage is scored.</param>
/// <param name="Kinds">The configured kind first.</param>
internal sealed record Validation(string Folds, double Confidence, IReadOnlyList<KindSkill> Kinds)
{
    private const int ListedStations = 10;

    /// <summary>For predictions.csv: a folds file's own labels, by fold number from 1.</summary>
    public IReadOnlyList<string>? FoldNames { get; init; }

    public static Validation Run(MapInputs inputs, IReadOnlyList<SpatialModelKind> kinds, FoldPlan plan, RunContext context)
    {
        PlacedStation[] used = [.. inputs.Used];
        Network NetworkOf(PlacedStation[] stations) => LoadModel.NetworkOf(stations, inputs.Landscape, inputs.Settings.Quality);
        if (plan.File is not null)
        {
            (PlacedStation[] scored, int[] given, List<string> names) = FoldsFile.Read(plan.File, used, inputs, context);
            StationRecord[] others = [.. used.Except(scored).Select(station => station.ToRecord())];
            string source = $"{names.Count} folds from {Path.GetFileName(plan.File)}";
            var fromFile = new Division(NetworkOf(scored), given, others, source);
            return Score(inputs, kinds, fromFile, context) with { FoldNames = names };
        }

        if (plan.Count < 2 || plan.Count > used.Length)
        {
            throw new InputException(
                $"{inputs.Settings.Source}: {plan.Count} folds cannot be made of "
                    + $"{Wording.Count(used.Length, "usable station")}. Ask for 2 or more, and no more than there are stations.");
        }

        // The rest of a small network must still be enough for a fit, so its folds are made smaller.
        int OutsideFold(int folds) => used.Length - ((used.Length + folds - 1) / folds);
        int count = Enumerable.Range(plan.Count, used.Length - plan.Count + 1)
            .FirstOrDefault(more => OutsideFold(more) >= kinds[0].MinimumStations, plan.Count);
        SpatialModelKind[] tooDemanding = [.. kinds.Skip(1).Where(kind => OutsideFold(count) < kind.MinimumStations)];
        context.Warn(tooDemanding.Select(kind => new KindNotValidated(kind.Name, kind.MinimumStations)));

        Network network = NetworkOf(used);
        int[] assigned = plan.Blocks
            ? Extremes.Validation.Folds.SpatialBlocks(network, count)
            : Extremes.Validation.Folds.Random(network, count, plan.Seed);
        string description = plan.Blocks ? $"{count} spatial blocks" : $"{count} random folds (seed {plan.Seed})";
        return Score(inputs, [.. kinds.Except(tooDemanding)], new Division(network, assigned, [], description), context);
    }

    private static Validation Score(
        MapInputs inputs, IReadOnlyList<SpatialModelKind> kinds, Division division, RunContext context)
    {
        var options = new ValidationOptions
        {
            Confidence = inputs.Settings.Output.Confidence,
            Threads = context.Threads,
            TrainingOnly = division.TrainingOnly,
        };
        if (inputs.Settings.Model.StationDepth)
        {
            Dictionary<string, double> depths = StationDepthCovariate.Values(inputs.Used);
            options = options with
            {
                Prepare = (training, heldOut) =>
                {
                    (Network learnt, Interpolator surface) = StationDepthCovariate.Learn(training, depths);
                    return (learnt, StationDepthCovariate.Apply(heldOut, surface));
                },
            };
        }

        KindSkill Skill(SpatialModelKind kind)
        {
            CrossValidation result = LoadModel.Explained(inputs.Stations, inputs.Settings, () =>
                CrossValidation.Run(kind, division.Scored, division.Folds, options));
            return new(kind.Name, result.Overall, result.ByElevation(), result.MostUnderestimated(ListedStations))
            {
                Predictions = result.Predictions,
            };
        }

        KindSkill[] skills = [.. kinds.Select(kind => context.Stage($"Validating {kind.Name}", () => Skill(kind)))];
        return new Validation(division.Description, options.Confidence, skills);
    }

    /// <summary>The stations that are scored, each one's fold, and those that only help to fit.</summary>
    private sealed record Division(Network Scored, int[] Folds, StationRecord[] TrainingOnly, string Description);
}

internal sealed record KindNotValidated(string Kind, int Needed) : Notice("kind_not_validated", Severity.Note)
{
    public override string Message =>
        $"'{Kind}' is not validated: it needs {Needed} stations outside each fold.";

    protected override IEnumerable<(string, object?)> Data => [("kind", Kind), ("needed", Needed)];
}
