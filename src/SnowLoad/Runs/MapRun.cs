using SnowLoad.Codes;
using SnowLoad.Extremes.Spatial;
using SnowLoad.Files;
using SnowLoad.Geography;
using SnowLoad.Mapping;

namespace SnowLoad.Runs;

/// <summary>
/// A run folder, open for questions. It needs none of the inputs that it was made from. Any number of threads may ask at once.
/// </summary>
public sealed class MapRun : IDisposable
{
    private readonly RunParts _parts;
    private readonly RunRasters _rasters;
    private readonly SiteLookup _lookup;

    private MapRun(RunParts parts, StoredModel stored, Landscape landscape)
    {
        (_parts, Stored, Landscape) = (parts, stored, landscape);
        Method = new MapMethod(stored);
        _rasters = landscape.Files.Keep(new RunRasters(parts));
        _lookup = new SiteLookup(stored, landscape, _rasters);
    }

    /// <summary>No site on Earth lies lower.</summary>
    public static double LowestElevationM => Heights.LowestM;

    /// <summary>No site on Earth lies higher.</summary>
    public static double HighestElevationM => Heights.HighestM;

    /// <summary>The map's title.</summary>
    public string Name => Stored.Name;

    /// <summary>The return periods, in years.</summary>
    public IReadOnlyList<double> ReturnPeriods => Model.Output.ReturnPeriods;

    /// <summary>The level of the two-sided limits.</summary>
    public double Confidence => Model.Output.Confidence;

    /// <summary>The grid of its rasters.</summary>
    public MapGrid Grid => new(Stored.Grid);

    /// <summary>The spatial model, and the rules that go with it.</summary>
    public MapMethod Method { get; }

    /// <summary>The run's id, date and inputs.</summary>
    /// <exception cref="InputException">run.json is missing or damaged.</exception>
    public Provenance Provenance => field ??= RunManifest.ReadProvenance(Folder);

    /// <summary>The publisher's words and places, for the look-up page and the sheet.</summary>
    /// <exception cref="InputException">page.json is missing or damaged.</exception>
    public PageContent Page =>
        field ??= (Stored.IsFormatOne ? PageFile.Default : PageFile.Open(Folder)).Content(Model, Landscape);

    /// <summary>The paths of the run's own files, which no answer may overwrite.</summary>
    public IReadOnlyList<string> Files =>
        [.. (FolderManifest.OwnFiles(Folder, RunFolder.MapCommand) ?? []).Select(name => Path.Combine(Folder, name))];

    /// <summary>The names, for <see cref="SiteLoads.Named"/>, of the loads beyond the return levels in kN/m².</summary>
    public IReadOnlyList<string> FurtherLoads
    {
        get
        {
            List<string> names = [];
            if (Rules.Publication is not null)
            {
                names.Add(Publication.Name);
            }

            names.AddRange(Method.ReliabilityNames);
            if (Method.ShowsPsf)
            {
                string[] inKilonewtons = [.. ReturnPeriods.Select(Loads.NameOf), .. names];
                names.AddRange(inKilonewtons.Select(name => name + RasterProduct.PsfSuffix));
            }

            return names;
        }
    }

    internal string Folder => _parts.Folder;

    internal StoredModel Stored { get; }

    internal LoadModel Model => Stored.Model;

    internal CodeRules Rules => Stored.Rules;

    internal Landscape Landscape { get; }

    /// <summary>Opens a folder that <c>snowload map</c> wrote.</summary>
    /// <exception cref="InputException">
    /// It is no run folder, is damaged, has parts of another run, or comes from a later version.
    /// </exception>
    /// <exception cref="GdalUnavailableException">GDAL is not installed.</exception>
    public static MapRun Open(string folder) => Open(folder, []);

    /// <summary>Opens a run whose spatial model may be of a kind that a program has added.</summary>
    /// <exception cref="InputException">It is no run folder, is damaged, or its kind is not known.</exception>
    /// <exception cref="GdalUnavailableException">GDAL is not installed.</exception>
    public static MapRun Open(string folder, IEnumerable<SpatialModelKind> addedKinds)
    {
        string path = Path.Combine(folder, ModelFile.Name);
        if (!File.Exists(path))
        {
            throw new InputException(
                $"{SnowLoad.Files.Paths.Show(folder)}: is no run folder, since it has no {ModelFile.Name}. "
                    + "Name a folder that 'snowload map' wrote.");
        }

        // Loading GDAL takes as long as reading the model and hashing. It would hold up the loading of the library that hashes,
        // so the first hash comes before it.
        var hashes = HashList.Read(Path.Combine(folder, FolderManifest.Name));
        Task gdal = Task.Run(Geography.Gdal.GdalLibrary.LoadGeoTiff);
        StoredModel stored;
        RunParts parts;
        try
        {
            stored = ModelFile.Read(path, addedKinds);
            parts = new RunParts(folder, hashes);
            parts.CheckFormat(stored);
            parts.CheckBytes();
        }
        finally
        {
            RunContext.Await(gdal.Wait);
        }

        Landscape landscape = RunLayers.Open(parts, stored);
        try
        {
            return new MapRun(parts, stored, landscape);
        }
        catch
        {
            landscape.Dispose();
            throw;
        }
    }

    /// <summary>
    /// Compares every byte from which the run answers with its hash, as a service should before it starts. Opening a run does
    /// that for the first 64 MB only. A run of format 1 has no hashes, and passes.
    /// </summary>
    /// <exception cref="InputException">A file is not as the run wrote it.</exception>
    public void CheckEveryByte() => _parts.CheckBytes(limit: long.MaxValue);

    /// <summary>Evaluates the model at the site itself, not at the centre of its cell.</summary>
    /// <param name="longitude">WGS 84 degrees east.</param>
    /// <param name="latitude">WGS 84 degrees north.</param>
    /// <param name="elevationM">The site's own elevation; without it, the cell's is taken.</param>
    /// <exception cref="InputException">The position or elevation is none on Earth.</exception>
    public SiteLoads At(double longitude, double latitude, double? elevationM = null)
    {
        if (!(Math.Abs(latitude) <= 90 && longitude is >= -180 and <= 360)
            || elevationM is not (null or (>= Heights.LowestM and <= Heights.HighestM)))
        {
            string height = elevationM is null ? "" : Invariant($", elevation {elevationM}");
            throw new InputException(
                Invariant($"Longitude {longitude}, latitude {latitude}{height} is no place on Earth. ")
                    + Invariant($"Give WGS 84 degrees, and metres from {Heights.LowestM} to {Heights.HighestM}."));
        }

        return _lookup.At(longitude, latitude, elevationM);
    }

    /// <summary>The stations of the fit that lie nearest to a site, the nearest first.</summary>
    /// <exception cref="ArgumentException">The site is outside the map.</exception>
    public IReadOnlyList<NearbyStation> NearestStations(SiteLoads site, int count) =>
        [.. Model.Nearest(OnMap(site), count).Select(near => new NearbyStation(near.Station, near.Km))];

    /// <summary>
    /// A site's loads after ASCE 7-22, one for each of <see cref="ReliabilityLoads.Categories"/>, also where the run has no
    /// rasters of them. Empty where the site has no value.
    /// </summary>
    public IReadOnlyList<GroundLoad> ReliabilityLoadsAt(SiteLoads site) =>
        site.Levels.Count > 0 && Model.Distribution(site.Site) is { } annual ? ReliabilityLoads.Of(annual) : [];

    /// <summary>The elevation and the layer <c>s50</c> around a site, as far as the grid goes.</summary>
    /// <param name="site">From <see cref="At"/>.</param>
    /// <param name="cells">How many cells to read on each side of the site's own.</param>
    /// <exception cref="ArgumentException">The site is outside the map.</exception>
    public MapView Around(SiteLoads site, int cells)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(cells);
        (double x, double y) = Landscape.OnGrid(OnMap(site));
        Window centre = Stored.Grid.CellAt(x, y)!.Value;
        int left = Math.Max(0, centre.Column - cells);
        int top = Math.Max(0, centre.Row - cells);
        int right = Math.Min(Stored.Grid.Width - 1, centre.Column + cells);
        int bottom = Math.Min(Stored.Grid.Height - 1, centre.Row + cells);
        var window = new Window(left, top, right - left + 1, bottom - top + 1);
        Geography.Grid grid = MapView.Part(Stored.Grid, window);
        return new MapView(
            grid,
            Landscape,
            MapLayer.Of(MapOverview.ElevationName, "Elevation", "m", grid, Landscape.Elevation.Read(window)),
            [MapLayer.Of("s50", "50-year ground snow load", RasterProduct.LoadUnit, grid, Raster("s50").Read(window))]);
    }

    /// <summary>
    /// The whole map, with every raster of the run. No cell is read until a layer's values are asked for, and then only those
    /// of the view. So <see cref="MapView.Crop"/> reads a window at any resolution, and the coarse ones from overviews, whose
    /// loads are means. The elevation has no overviews: a coarse window of it costs as much as a fine one of the same area.
    /// </summary>
    /// <remarks>The view can be read while the run is open.</remarks>
    public MapView View()
    {
        Geography.Grid grid = Stored.Grid;
        IEnumerable<string> names = (FolderManifest.OwnFiles(Folder, RunFolder.MapCommand) ?? [])
            .Where(file => Path.GetExtension(file) == ".tif" && Path.GetFileName(file) == file)
            .Select(file => Path.GetFileNameWithoutExtension(file))
            .Where(name => name != ZoneMap.RasterName && _rasters.Has(name))
            .Order(StringComparer.Ordinal);
        MapLayer elevation = _rasters.InView(RunLayers.ElevationName, grid, grid);
        return new MapView(grid, Landscape, elevation, [.. names.Select(name => _rasters.InView(name, grid, grid))])
        {
            Zones = Rules.Zones is { } zones ? ZonesOn(grid, zones) : null,
        };
    }

    /// <inheritdoc/>
    public void Dispose() => Landscape.Dispose();

    internal Layer Raster(string name) => _rasters.Layer(name, Stored.Grid);

    private static Site OnMap(SiteLoads site) => site.Cautions.HasFlag(Cautions.OutsideMap)
        ? throw new ArgumentException("The site is outside the map.", nameof(site))
        : site.Site;

    /// <summary>The zones' raster has at most a few million cells, and is read whole, once.</summary>
    private MapLayer ZonesOn(Geography.Grid grid, ZoneRule zones)
    {
        Geography.Grid coarse = grid.Coarser(zones.Block);
        MapLayer all = _rasters.InView(ZoneMap.RasterName, coarse, coarse);
        return new MapLayer(all.Name, $"Zones: {Method.ZoneMeaning}", "", grid, MapLayer.NearestOf(coarse, i => all.Values[i]));
    }
}
