using SnowLoad.Configuration;
using SnowLoad.Conversion;
using SnowLoad.Files;
using SnowLoad.Geography;
using SnowLoad.Geography.Gdal;
using SnowLoad.Stations;
using SnowLoad.Stations.Reading;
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

    /// <summary>Whether most stations of the depth files lie south of the equator.</summary>
    public bool IsSouthern { get; init; }

    /// <param name="folder">Is searched with all folders below it, but for run folders.</param>
    /// <param name="stated">What the user has set. A file that it names is not looked for.</param>
    /// <param name="context">Hears of the files that are passed over.</param>
    public static FolderSurvey Of(string folder, MapConfiguration stated, RunContext context)
    {
        string[] all = InputsIn(folder);
        string[] OfType(string[] types) =>
            [.. all.Where(file => types.Contains(Path.GetExtension(file), StringComparer.OrdinalIgnoreCase))];
        string[] rasters = OfType(RasterTypes);
        string[] vectors = OfType(VectorTypes);
        string[] tables = [.. all.Except([.. rasters, .. vectors, .. OfType(OtherTypes), .. stated.OtherInputs])];

        // What the depth files give cause to warn of, the trial run repeats.
        var quiet = new RunContext { Threads = context.Threads, Cancellation = context.Cancellation };
        List<InputException> faults = [];
        IReadOnlyList<Station> statedList = StationNetwork.Listed(stated.Network, quiet);
        using var archive = StationArchive.Read(tables, statedList, stated.Stations, quiet, faults.Add);
        string[] depth = [.. archive.Files.Where(file => file.Pieces.Count > 0).Select(file => file.Path)];
        FileContents[] others = [.. archive.Files.Where(file => file.Pieces.Count == 0)];
        string? maxima = stated.Stations.Maxima;
        if (depth.Length == 0 && faults.Count == 0)
        {
            maxima ??= tables.FirstOrDefault(file => IsMaxima(file, stated.Stations.Tables));
        }

        IEnumerable<string> skipped = others.Where(file => file.Path != maxima).SelectMany(file => file.Skipped);
        context.Warn(skipped.Select(reason => new SkippedFile(reason)));
        if (faults.Count > 0)
        {
            throw new InputException(
                $"{faults[0].Message} Give a setting to init as --set key=value, or move the file out of the folder.",
                faults[0]);
        }

        if (depth.Length == 0 && maxima is null)
        {
            throw new InputException(
                $"{Paths.Show(folder)}: found no file of daily snow depths or of maxima. "
                    + "'snowload inspect FILE' says what it makes of a file.");
        }

        string elevation = stated.Grid.Elevation ?? ElevationAmong(rasters, folder);
        string? boundary = stated.Grid.Boundary ?? BoundaryAmong(vectors, context);
        IEnumerable<string> ids = maxima is null
            ? archive.Stations.Select(station => station.Station.Id)
            : IdsInMaxima(maxima, stated.Stations.Tables);
        string[] lists = ListsKnowing([.. ids], others);
        return new FolderSurvey(Patterns(depth, all), lists, maxima, elevation, boundary, [.. rasters.Except([elevation])])
        {
            IsSouthern = AreSouthern([.. archive.Stations.Select(station => station.Station.Position).OfType<Position>()]),
        };
    }

    public static bool AreSouthern(Position[] positions) =>
        2 * Positions.InWgs84([.. positions.Cast<Position?>()]).Count(position => position?.Y < 0) > positions.Length;

    private static string[] InputsIn(string folder)
    {
        if (!Directory.Exists(folder))
        {
            throw new InputException($"{Paths.Show(folder)}: no such folder. Check the path.");
        }

        string[] all = [.. Paths.FilesBelow(folder).Order(StringComparer.Ordinal)];
        string[] runs =
        [
            .. all.Where(file => Path.GetFileName(file) == FolderManifest.Name)
                .Select(file => Path.GetDirectoryName(file) + Path.DirectorySeparatorChar),
        ];
        return [.. all.Where(file => !runs.Any(run => file.StartsWith(run, StringComparison.Ordinal)))];
    }

    /// <summary>The files with a list that knows any of the stations; that which knows most comes first.</summary>
    private static string[] ListsKnowing(string[] ids, FileContents[] files)
    {
        int Known(FileContents file)
        {
            var index = new StationIndex(file.Lists.SelectMany(list => list.Stations));
            return ids.Count(id => index.Find(id) is not null);
        }

        return
        [
            .. files.Where(file => file.Lists.Count > 0)
                .Select(file => (file.Path, Known: Known(file)))
                .Where(file => file.Known > 0)
                .OrderByDescending(file => file.Known)
                .Select(file => file.Path),
        ];
    }

    private static string ElevationAmong(string[] rasters, string folder)
    {
        if (rasters.Length == 0)
        {
            throw new InputException(
                $"{Paths.Show(folder)}: found no elevation model. Add one as dem.tif, or any raster that GDAL opens; "
                    + "or name one elsewhere with --set grid.elevation=FILE.");
        }

        return OnlyOrNamed(rasters, ElevationWords)
            ?? throw new InputException(
                $"{Paths.Show(folder)}: cannot tell which of {Wording.Some(rasters.Select(Path.GetFileName)!)} is the "
                    + "elevation model. Name it with --set grid.elevation=FILE, or give it 'dem' in its name.");
    }

    private static string? BoundaryAmong(string[] vectors, RunContext context)
    {
        string[] outlines = [.. vectors.Where(HasPolygons)];
        string? boundary = OnlyOrNamed(outlines, BoundaryWords);
        if (boundary is null && outlines.Length > 0)
        {
            context.Warn(new SeveralBoundaries([.. outlines.Select(Path.GetFileName)!]));
        }

        return boundary;
    }

    /// <summary>The only file; else the only one with one of the words in its name.</summary>
    private static string? OnlyOrNamed(string[] files, string[] words)
    {
        bool IsNamed(string file) => words.Any(Header.Fold(Path.GetFileNameWithoutExtension(file)).Contains);
        string[] fitting = files.Length == 1 ? files : Array.FindAll(files, IsNamed);
        return fitting.Length == 1 ? fitting[0] : null;
    }

    private static bool IsMaxima(string file, TableOptions options)
    {
        static bool Fits(Header header) =>
            header.Has(Role.Station) && header.Has(Role.Winter) && (header.Has(Role.Swe) || header.Has(Role.Load));
        return new InputFile(file, options.Encoding).Documents().Any(text => TableLayout.Find(text, options, Fits) is not null);
    }

    private static List<string> IdsInMaxima(string file, TableOptions options) =>
        Table.Read(file, options, [Role.Station, Role.Winter], "station and winter", table =>
            table.DistinctCells(table.Header.Find(Role.Station)!.Index));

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
        static (string Folder, string Extension) Kind(string file) => (Path.GetDirectoryName(file)!, Path.GetExtension(file));
        Dictionary<(string, string), int> filesOfKind = all.CountBy(Kind).ToDictionary();
        List<string> patterns = [];
        foreach (IGrouping<(string Folder, string Extension), string> files in depth.GroupBy(Kind))
        {
            bool areAllOfTheirKind = files.Count() == filesOfKind[files.Key];
            if (files.Count() > 1 && areAllOfTheirKind && files.Key.Extension.Length > 0)
            {
                patterns.Add(Path.Combine(files.Key.Folder, "*" + files.Key.Extension));
            }
            else
            {
                patterns.AddRange(files);
            }
        }

        return patterns;
    }

    private sealed record SeveralBoundaries(IReadOnlyList<string> Files) : Notice("several_boundaries", Severity.Caution)
    {
        public override string Message =>
            $"Any of {Wording.Some(Files)} could be the boundary. Set grid.boundary to the right one.";

        protected override IEnumerable<(string, object?)> Data => [("files", Files)];
    }
}
