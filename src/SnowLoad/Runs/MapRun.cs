using SnowLoad.Codes;
using SnowLoad.Extremes;
using SnowLoad.Extremes.Spatial;
using SnowLoad.Files;
using SnowLoad.Geography;
using SnowLoad.Mapping;

namespace SnowLoad.Runs;

/// <summary>A run folder, open for questions. It needs none of the inputs that it was made from.</summary>
public sealed class MapRun : IDisposable
{
    private readonly Lazy<CodeValues> _code;

    private MapRun(string folder, StoredModel stored, Landscape landscape)
    {
        (Folder, Stored, Landscape) = (folder, stored, landscape);
        Method = new MapMethod(stored);
        _code = new(() =>
            new CodeValues(Model, Rules, Rules.Publication is { HasFactorRaster: true } ? Raster(CodeOutputs.FactorName) : null));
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

    internal string Folder { get; }

    internal StoredModel Stored { get; }

    internal LoadModel Model => Stored.Model;

    internal CodeRules Rules => Stored.Rules;

    internal Landscape Landscape { get; }

    /// <summary>Opens a folder that <c>snowload map</c> wrote.</summary>
    /// <exception cref="InputException">It is no run folder, is damaged, or comes from a later version.</exception>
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

        // Loading GDAL takes longer than reading the model, and neither needs the other.
        Task gdal = Task.Run(Geography.Gdal.GdalLibrary.LoadGeoTiff);
        StoredModel stored;
        try
        {
            stored = ModelFile.Read(path, addedKinds);
        }
        finally
        {
            RunContext.Await(gdal.Wait);
        }

        return new MapRun(folder, stored, RunLayers.Open(folder, stored));
    }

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

        Site site = Landscape.SiteAt(longitude, latitude, elevationM);
        (double x, double y) = Landscape.OnGrid(site);
        if (!Landscape.IsOnMap(site))
        {
            return new SiteLoads(longitude, latitude, elevationM, new Dictionary<double, ReturnLevel>(), Cautions.OutsideMap)
            {
                CodeLoads = _code.Value.At(site, x, y, null),
            };
        }

        Loads loads = Model.Evaluate([site]);
        Dictionary<double, ReturnLevel> levels = ReturnPeriods.Index()
            .Where(period => !double.IsNaN(loads[0, period.Index].Level + loads.S50(0).Level))
            .ToDictionary(period => period.Item, period => loads[0, period.Index]);
        bool offTerrain = elevationM is { } own && Heights.Contradicting(own, Landscape.Elevation, x, y) is not null;
        Cautions cautions = loads.Flags[0] | (offTerrain ? Cautions.OffTerrain : 0);
        return new SiteLoads(longitude, latitude, Known(site.ElevationM), levels, cautions)
        {
            HasOwnElevation = elevationM is not null,
            CellElevationM = Known(Landscape.Elevation.At(x, y)),
            CodeLoads = _code.Value.At(site, x, y, loads),
            Site = site,
        };
    }

    /// <summary>The stations of the fit that lie nearest to a site, the nearest first.</summary>
    /// <exception cref="ArgumentException">The site is outside the map.</exception>
    public IReadOnlyList<NearbyStation> NearestStations(SiteLoads site, int count) =>
        [.. Model.Nearest(OnMap(site), count).Select(near => new NearbyStation(near.Station, near.Km))];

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

    /// <inheritdoc/>
    public void Dispose() => Landscape.Dispose();

    internal Layer Raster(string name) => RunLayers.OpenRaster(Folder, $"{name}.tif", Stored.Grid, Landscape.Files);

    private static Site OnMap(SiteLoads site) => site.Cautions.HasFlag(Cautions.OutsideMap)
        ? throw new ArgumentException("The site is outside the map.", nameof(site))
        : site.Site;

    private static double? Known(double value) => double.IsNaN(value) ? null : value;
}
