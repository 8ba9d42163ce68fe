using SnowLoad.Configuration;
using SnowLoad.Files;
using SnowLoad.Mapping;
using SnowLoad.Runs;

namespace SnowLoad.Pipeline;

/// <summary>A run that was made again, against the first one.</summary>
public sealed class RerunResult
{
    internal RerunResult()
    {
    }

    /// <summary>The new run.</summary>
    public MapResult Map { get; internal init; } = null!;

    /// <summary>The first run's id, version and inputs.</summary>
    public Provenance First { get; internal init; } = null!;

    /// <summary>The input files that are changed, gone or new, by name, with the start of their hashes.</summary>
    public IReadOnlyList<Change> Inputs { get; internal init; } = [];

    /// <summary>
    /// Those of the first run's rasters, tables and model that do not come out the same, byte for byte. Null for a run of
    /// format 1, which has no hashes; <see cref="DiffPipeline"/> compares its values.
    /// </summary>
    public IReadOnlyList<string>? DifferentResults { get; internal init; }
}

/// <summary>The job of <c>snowload rerun</c>: makes a map again from the configuration that its run recorded.</summary>
public static class RerunPipeline
{
    /// <summary>Needs the first run's run.json and its inputs, and not its configuration file.</summary>
    /// <param name="run">The folder of the first run.</param>
    /// <param name="folder">For the new run.</param>
    /// <param name="inputs">A folder that holds the inputs, if they have moved.</param>
    /// <param name="extraFiles">As for <see cref="MapPipeline.Make"/>.</param>
    /// <param name="context">Threads, progress, warnings and cancellation.</param>
    /// <exception cref="InputException">run.json is damaged, or an input is not found.</exception>
    /// <exception cref="GdalUnavailableException">GDAL is not installed.</exception>
    public static RerunResult Run(
        string run,
        string folder,
        string? inputs = null,
        Func<MapResult, IEnumerable<ExtraFile>>? extraFiles = null,
        RunContext? context = null)
    {
        HashList first = CheckedHashes(run);
        if (!string.IsNullOrWhiteSpace(folder) && (Paths.IsWithin(folder, run) || Paths.IsWithin(run, folder)))
        {
            throw new InputException($"{Paths.Show(folder)}: would change the run that it is to repeat. Name another folder.");
        }

        Provenance provenance = RunManifest.ReadProvenance(run);
        MapResult map = MapPipeline.Make(Recorded(run, inputs), folder, extraFiles, context);
        HashList second = HashList.Read(Path.Combine(folder, FolderManifest.Name));
        IEnumerable<string> different = first.Files.Except(second.Files).Select(file => file.Path).Where(IsResult);
        return new RerunResult
        {
            Map = map,
            First = provenance,
            Inputs = OriginChanges.Inputs(provenance, map.Provenance),
            DifferentResults = first.State == HashListState.Whole ? [.. different] : null,
        };
    }

    /// <summary>Pages and GeoPackages hold the date, pictures depend on the fonts, and a demo's inputs are no results.</summary>
    private static bool IsResult(string name) =>
        (Path.GetExtension(name) is ".tif" or ".csv" or ".geojson" || name == ModelFile.Name)
        && !name.StartsWith("input/", StringComparison.Ordinal);

    private static HashList CheckedHashes(string run)
    {
        string path = Path.Combine(run, FolderManifest.Name);
        HashList list = HashList.Read(path);
        if (list.State == HashListState.Changed)
        {
            throw new InputException($"{Paths.Show(path)}: {FolderCheck.Changed}. Copy it again.");
        }

        return FolderManifest.OwnFiles(run, RunFolder.MapCommand) is null
            ? throw new InputException($"{Paths.Show(run)}: is no run of 'snowload map'. Name a folder that it wrote.")
            : list;
    }

    private static MapConfiguration Recorded(string run, string? inputs)
    {
        RunRecipe recipe = RunManifest.ReadRecipe(run);
        InputSearch search = InputSearch.For(recipe, run, inputs);
        string origin = Paths.Show(Path.Combine(run, FolderManifest.Name));
        var settings = Settings.Recorded(recipe.Configuration, origin, search.Folder, search.Find);
        return new MapConfiguration(settings, null, Additions.None, origin);
    }
}
