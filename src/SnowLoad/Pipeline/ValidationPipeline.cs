using SnowLoad.Configuration;
using SnowLoad.Extremes.Spatial;
using SnowLoad.Files;
using SnowLoad.Mapping;
using SnowLoad.Runs;

namespace SnowLoad.Pipeline;

/// <summary>How the stations are divided for a cross-validation, and which models are scored.</summary>
public sealed record ValidationPlan
{
    /// <summary>A table of station and fold. It takes the place of <see cref="Folds"/> and <see cref="Blocks"/>.</summary>
    public string? FoldsFile { get; init; }

    /// <summary>The number of folds. A small network gets more, so that the rest is still enough for a fit.</summary>
    public int Folds { get; init; } = 5;

    /// <summary>Compact regions in place of random folds, for the skill far from stations.</summary>
    public bool Blocks { get; init; }

    /// <summary>For random folds.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>Kinds that are scored beside the configured one, on the same folds.</summary>
    public IReadOnlyList<SpatialModelKind> OtherKinds { get; init; } = [];
}

/// <summary>The job of <c>snowload validate</c>: predicts each station without it, and scores that against its winters.</summary>
public static class ValidationPipeline
{
    /// <summary>Cross-validates a configuration's spatial model.</summary>
    /// <param name="configuration">The stations, rasters and model.</param>
    /// <param name="plan">Five random folds by default.</param>
    /// <param name="folder">
    /// Receives predictions.csv and scores.json; null to write nothing.
    /// A later map into that folder reports the scores if they are its own.
    /// </param>
    /// <param name="context">Threads, progress, warnings and cancellation.</param>
    /// <param name="picture">Draws validation.png for the folder, as <c>Pictures.Validation</c> in SnowLoad.Reports does.</param>
    /// <exception cref="InputException">A file or setting is wrong, or the stations are too few.</exception>
    /// <exception cref="GdalUnavailableException">GDAL is not installed.</exception>
    public static ValidationResult Run(
        MapConfiguration configuration,
        ValidationPlan? plan = null,
        string? folder = null,
        RunContext? context = null,
        Func<ValidationResult, byte[]>? picture = null)
    {
        plan ??= new ValidationPlan();
        context ??= new RunContext();
        if (folder is not null)
        {
            ValidationFiles.Check(folder);
        }

        SpatialModelKind[] kinds = [.. plan.OtherKinds.Prepend(configuration.Model.Kind).DistinctBy(kind => kind.Name)];
        var folds = new FoldPlan(plan.FoldsFile, plan.Folds, plan.Blocks, plan.Seed);
        using MapInputs inputs = MapReading.Read(configuration, kinds.Any(kind => kind.UsesTerrain), context);
        Validation validation = Validation.Run(inputs, kinds, folds, context);
        context.Warn(
            validation.Kinds.Where(kind => kind.Overall.Unpredicted > 0)
                .Select(kind => new StationsWithoutPrediction(kind.Kind, kind.Overall.Unpredicted)));
        context.Cancellation.ThrowIfCancellationRequested();
        var result = new ValidationResult(validation);
        if (folder is not null)
        {
            string[] read = [.. configuration.OtherInputs.Append(plan.FoldsFile).OfType<string>()];
            string fingerprint = new RunIdentity(configuration, inputs).OfValidation(validation, folds);
            Save(validation, fingerprint, picture?.Invoke(result), folder, read);
        }

        return result;
    }

    /// <summary>A new validation if the map asks for one, else an earlier one of this very fit in its folder.</summary>
    internal static Validation? ForMap(
        MapConfiguration configuration, MapInputs inputs, RunIdentity identity, RunStaging staging, RunContext context)
    {
        if (!configuration.Output.Validate)
        {
            return ValidationFiles.Find(staging.Target, identity.OfFit(), configuration.Model.Kind.Name);
        }

        Validation validation = Validation.Run(inputs, [configuration.Model.Kind], new FoldPlan(), context);
        ValidationFiles.Write(validation, identity.OfFit(), staging.Write);
        return validation;
    }

    private static void Save(Validation validation, string fingerprint, byte[]? picture, string folder, string[] inputs)
    {
        // No file is written unless all can be.
        OutputFile.Check(Path.Combine(folder, ValidationFiles.Predictions), inputs);
        OutputFile.Check(Path.Combine(folder, ValidationFiles.ScoresName), inputs);
        OutputFile.Check(Path.Combine(folder, ValidationFiles.Picture), inputs);
        ValidationFiles.Write(
            validation, fingerprint, (name, write) => OutputFile.Write(Path.Combine(folder, name), inputs, write), picture);
    }
}

internal sealed record StationsWithoutPrediction(string Kind, int Stations) : Notice("unpredicted_stations", Severity.Caution)
{
    public override string Message => $"{Kind} has no value at {Wording.Count(Stations, "station")}; there it is scored as zero.";

    protected override IEnumerable<(string, object?)> Data => [("kind", Kind), ("stations", Stations)];
}
