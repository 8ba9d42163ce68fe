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
    /// <summary>For predictions.csv: a folds file's own labels, by fold number from 1.</summary>
    public IReadOnlyList<string>? FoldNames { get; init; }

    public static Validation Run(MapInputs inputs, IReadOnlyList<SpatialModelKind> kinds, FoldPlan plan, RunContext context)
    {
        PlacedStation[] used = [.. inputs.Used];
        int[]? folds = null;
        List<string>? names = null;
        if (plan.File is not null)
        {
            (used, folds, names) = FoldsFile.Read(plan.File, used, inputs, context);
        }
        else if (plan.Count < 2 || plan.Count > used.Length)
        {
            throw new InputException(
                $"{inputs.Settings.Source}: {plan.Count} folds cannot be made of "
                    + $"{Wording.Count(used.Length, "usable station")}. Ask for 2 or more, and no more than there are stations.");
        }

        if (plan.File is null)
        {
            // The rest of a small network must still be enough for a fit, so its folds are made smaller.
            int Learnt(int count) => used.Length - ((used.Length + count - 1) / count);
            int count = Enumerable.Range(plan.Count, used.Length - plan.Count + 1)
                .FirstOrDefault(more => Learnt(more) >= kinds[0].MinimumStations, plan.Count);
            foreach (SpatialModelKind kind in kinds.Skip(1).Where(kind => Learnt(count) < kind.MinimumStations))
            {
                context.Warn(new KindNotValidated(kind.Name, kind.MinimumStations));
            }

            (plan, kinds) = (
                plan with
                {
                    Count = count,
                },
                [.. kinds.Where((kind, i) => i == 0 || Learnt(count) >= kind.MinimumStations)]);
        }

        Network network = LoadModel.NetworkOf(used, inputs.Landscape);
        folds ??= plan.Blocks
            ? Extremes.Validation.Folds.SpatialBlocks(network, plan.Count)
            : Extremes.Validation.Folds.Random(network, plan.Count, plan.Seed);
        Dictionary<string, double>? depths = inputs.Settings.Model.StationDepth ? StationDepthCovariate.Values(used) : null;
        var options = new ValidationOptions
        {
            Confidence = inputs.Settings.Output.Confidence,
            Threads = context.Threads,
            Prepare = depths is null
                ? null
                : (training, heldOut) =>
                {
                    (Network learnt, Interpolator surface) = StationDepthCovariate.Learn(training, depths);
                    return (learnt, StationDepthCovariate.Apply(heldOut, surface));
                },
        };
        KindSkill Skill(SpatialModelKind kind)
        {
            CrossValidation result = LoadModel.Explained(inputs.Stations, inputs.Settings, () =>
                CrossValidation.Run(kind, network, folds, options));
            return new(kind.Name, result.Overall, result.ByElevation(), result.MostUnderestimated(10))
            {
                Predictions = result.Predictions,
            };
        }

        KindSkill[] skills = [.. kinds.Select(kind => context.Stage($"Validating {kind.Name}", () => Skill(kind)))];
        string described =
            plan.File is not null ? $"{names!.Count} folds from {Path.GetFileName(plan.File)}"
            : plan.Blocks ? $"{plan.Count} spatial blocks"
            : $"{plan.Count} random folds (seed {plan.Seed})";
        return new Validation(described, options.Confidence, skills) { FoldNames = names };
    }
}

internal sealed record KindNotValidated(string Kind, int Needed) : Notice("kind_not_validated", Severity.Note)
{
    public override string Message =>
        $"'{Kind}' is not validated: it needs {Needed} stations outside each fold.";

    protected override IEnumerable<(string, object?)> Data => [("kind", Kind), ("needed", Needed)];
}
