using SnowLoad.Files;
using SnowLoad.Geography.Gdal;
using SnowLoad.Stations;
using SnowLoad.Tables;

namespace SnowLoad.Pipeline.Drafting;

/// <summary>What a folder of downloads holds for a map.</summary>
/// <param name="Depth">Files, or patterns where they match nothing else.</param>
/// <param name="Lists">Station lists that know a station of the data.</param>
/// <param name="Maxima">A table of maxima, where there are no depth files.</param>
/// <param name="Elevation">The elevation model.</param>
/// <param name="Boundary">The outline, if there is one.</param>
/// <param name="OtherRasters">Possible covariates.</param>
internal sealed record FolderSurvey(
    IReadOnlyList<string> Depth,
    IReadOnlyList<string> Lists,
    string? Maxima,
    string Elevation,
    string? Boundary,
    IReadOnlyList<string> OtherRasters)
{
    private static readonly string[] RasterTypes =
    [
        ".tif", ".tiff", ".asc", ".nc", ".img", ".vrt", ".hgt", ".bil", ".grd", ".dem", ".jp2", ".sdat",
    ];
    private static readonly string[] VectorTypes = [".geojson", ".json", ".gpkg", ".shp", ".kml", ".gml", ".fgb"];
    private static readonly string[] OtherTypes =
    [
        ".toml", ".md", ".png", ".pdf", ".html", ".xml", ".prj", ".dbf", ".shx", ".cpg", ".qml", ".tfw", ".ovr", ".hdr",
    ];
    private static readonly string[] ElevationWords =
    [
        "dem", "dtm", "dgm", "dhm", "elev", "srtm", "height", "hoehe", "hohe", "alti", "terrain", "topo", "mnt",
    ];
    private static readonly string[] BoundaryWords =
    [
        "border", "boundary", "outline", "country", "grenze", "frontiere", "confine",
    ];

    public static FolderSurvey Of(string folder, StationSettings settings, RunContext context)
    {
        string[] all = Directory.Exists(folder)
            ? [.. Paths.FilesBelow(folder).Order(StringComparer.Ordinal)]
            : throw new InputException($"{Paths.Show(folder)}: no such folder. Check the path.");
        string[] runs =
        [
            .. all.Where(file => Path.GetFileName(file) == FolderManifest.Name)
                .Select(file => Path.GetDirectoryName(file) + Path.DirectorySeparatorChar),
        ];
        all = [.. all.Where(file => !runs.Any(run => file.StartsWith(run, StringComparison.Ordinal)))];
        string[] OfType(string[] types) =>
            [.. all.Where(file => types.Contains(Path.GetExtension(file), StringComparer.OrdinalIgnoreCase))];
        string[] rasters = OfType(RasterTypes),
            vectors = OfType(VectorTypes),
            tables = [.. all.Except([.. rasters, .. vectors, .. OfType(OtherTypes)])];

        string? maxima = null;
        List<InputException> faults = [];
        using var archive = StationArchive.Read(
            tables, [], settings, new RunContext { Threads = context.Threads, Cancellation = context.Cancellation }, faults.Add);
        string[] depth = [.. archive.Files.Where(file => file.Pieces.Count > 0).Select(file => file.Path)];
        if (faults.Count > 0)
        {
            throw new InputException(
                $"{faults[0].Message} Give a setting to init as --set key=value, or move the file out of the folder.",
                faults[0]);
        }

        if (depth.Length == 0)
        {
            maxima = tables.FirstOrDefault(file => IsMaxima(file, settings.Tables))
                ?? throw new InputException(
                    $"{Paths.Show(folder)}: found no file of daily snow depths or of maxima. "
                        + "'snowload inspect FILE' says what it makes of a file.");
        }

        context.WarnOf(
            [
                .. archive.Files.Where(file => file.Pieces.Count == 0 && file.Path != maxima)
                    .SelectMany(file => file.Skipped)
                    .Select(message => $"{message} It is skipped."),
            ],
            "'snowload inspect' shows each file.");
        HashSet<string> ids = [.. archive.Stations.Select(station => station.Station.Id)];
        string[] lists =
        [
            .. archive
                .Files.Where(file =>
                    file.Pieces.Count == 0
                    && file.Lists.Any(list => maxima is not null || list.Stations.Any(station => ids.Contains(station.Id))))
                .OrderByDescending(file => file.Lists.Sum(list => list.Stations.Count(station => ids.Contains(station.Id))))
                .Select(file => file.Path),
        ];
        string elevation = Choose(rasters, ElevationWords)
            ?? throw new InputException(
                $"{Paths.Show(folder)}: "
                    + (
                        rasters.Length == 0
                            ? "found no elevation model. Add one as dem.tif, or any raster that GDAL opens."
                            : $"cannot tell which of {Wording.Some(rasters.Select(Path.GetFileName)!)} is the elevation "
                                + "model. Give that one 'dem' in its name."));
        string[] outlines = [.. vectors.Where(HasPolygons)];
        string? boundary = Choose(outlines, BoundaryWords);
        if (boundary is null && outlines.Length > 0)
        {
            context.Warn(
                $"Any of {Wording.Some(outlines.Select(Path.GetFileName)!)} could be the boundary. "
                    + "Set grid.boundary to the right one.");
        }

        return new FolderSurvey(Patterns(depth, all), lists, maxima, elevation, boundary, [.. rasters.Except([elevation])]);
    }

    private static string? Choose(string[] files, string[] words) =>
        files is [var only] ? only
        : files.Where(file => words.Any(Header.Fold(Path.GetFileNameWithoutExtension(file)).Contains)).ToList() is [var named]
            ? named
        : null;

    private static bool IsMaxima(string file, TableOptions options) =>
        new InputFile(file)
            .Documents()
            .Any(document =>
                TableLayout.Find(document, options, header =>
                    header.Has(Role.Station) && header.Has(Role.Winter) && (header.Has(Role.Swe) || header.Has(Role.Load)))
                    is not null);

    private static bool HasPolygons(string file)
    {
        try
        {
            return VectorFile.ReadAreas(file, Crs.Wgs84).Count > 0;
        }
        catch (InputException)
        {
            return false;
        }
    }

    /// <summary>For each folder and extension a pattern, if it matches depth files alone; else the files by name.</summary>
    private static List<string> Patterns(string[] depth, string[] all)
    {
        static (string, string) Kind(string file) => (Path.GetDirectoryName(file)!, Path.GetExtension(file).ToLowerInvariant());
        Dictionary<(string, string), int> counts = all.CountBy(Kind).ToDictionary();
        return
        [
            .. depth.GroupBy(Kind)
                .SelectMany(group =>
                    group.Count() > 1 && group.Count() == counts[group.Key] && group.Key.Item2.Length > 0
                        ? [Path.Combine(group.Key.Item1, "*" + group.Key.Item2)]
                        : group.ToArray()),
        ];
    }
}
