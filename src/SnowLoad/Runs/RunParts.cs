using SnowLoad.Files;
using SnowLoad.Geography;
using SnowLoad.Geography.Gdal;

namespace SnowLoad.Runs;

/// <summary>
/// The files from which a run answers: its rasters, layers/, and JSON files. They are handed out only if they belong together.
/// Tables, pictures and pages are no such parts, and may be missing or changed.
/// </summary>
internal sealed class RunParts
{
    private const string Remedy = "Copy the folder again, whole. 'snowload verify' lists every file that differs.";

    // Hashing this much takes less time than loading GDAL, beside which it runs.
    private const long QuickBytes = 64 << 20;

    private readonly HashList _list;
    private readonly string? _id;

    public RunParts(string folder, HashList list)
    {
        Folder = folder;
        _list = list;
        _id = _list.State == HashListState.Whole ? RunManifest.ReadProvenance(folder).Id : null;
    }

    public string Folder { get; }

    private IEnumerable<HashedFile> Present =>
        _list.Files.Where(file => IsPart(file.Path) && File.Exists(Path.Combine(Folder, file.Path)));

    /// <summary>
    /// Compares every part's size, and the hashes of the model and of the smaller parts. Beyond that, a large raster is known by
    /// the id that it carries. With no limit, every byte is compared.
    /// </summary>
    public void CheckBytes(long limit = QuickBytes)
    {
        long hashed = 0;
        foreach (HashedFile written in Present.OrderBy(file => file.Bytes))
        {
            hashed += written.Bytes;
            bool isHashed = hashed <= limit || !written.Path.EndsWith(".tif", StringComparison.Ordinal);
            if (FolderCheck.ProblemOf(Folder, written, isHashed) is { } problem)
            {
                throw Refusal(written.Path, problem);
            }
        }
    }

    /// <summary>Only a model of format 1 may come without hashes.</summary>
    public void CheckFormat(StoredModel stored)
    {
        bool isFormatOne = stored.IsFormatOne && _list.State is (HashListState.WithoutHashes or HashListState.Missing);
        if (isFormatOne || _list.State == HashListState.Whole)
        {
            return;
        }

        throw Refusal(FolderManifest.Name, _list.State switch
        {
            HashListState.Missing => "is missing from the run folder",
            HashListState.WithoutHashes => $"is from an earlier run than {ModelFile.Name}",
            _ => FolderCheck.Changed,
        });
    }

    public string PathOf(string name)
    {
        string path = Path.Combine(Folder, name);
        return File.Exists(path) ? path : throw Refusal(name, "is missing from the run folder");
    }

    public RasterFile OpenRaster(string name, Grid grid)
    {
        RasterFile raster = RasterFile.OpenGeoTiff(PathOf(name));
        string? itsId = raster.RunId;
        if (itsId == _id && (raster.Width, raster.Height) == (grid.Width, grid.Height))
        {
            return raster;
        }

        raster.Dispose();
        throw Refusal(name, itsId == _id ? "does not belong to this run's grid" : $"is from another run ({itsId ?? "no id"})");
    }

    private static bool IsPart(string name) =>
        Path.GetExtension(name) is ".tif" or ".json" or ".wkb"
        && name != ValidationFiles.ScoresName
        && !name.StartsWith("input/", StringComparison.Ordinal);

    private InputException Refusal(string name, string problem) =>
        new($"{Paths.Show(Path.Combine(Folder, name))}: {problem}, so the run's parts do not belong together. {Remedy}");
}
