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
        _code = new(() =>
            new CodeValues(Model, Rules, Rules.Publication is { HasFactorRaster: true } ? Raster(CodeOutputs.FactorName) : null));
    }

    /// <summary>The map's title.</summary>
    public string Name => Stored.Name;

    /// <summary>The return periods, in years.</summary>
    public IReadOnlyList<double> ReturnPeriods => Model.Output.ReturnPeriods;

    /// <summary>The level of the two-sided limits.</summary>
    public double Confidence => Model.Output.Confidence;

    internal string Folder { get; }

    /// <summary>The run's own files, which no answer may overwrite.</summary>
    internal IEnumerable<string> Files =>
        (FolderManifest.OwnFiles(Folder, RunFolder.MapCommand) ?? []).Select(name => Path.Combine(Folder, name));

    /// <summary>The names of the loads that a site has beyond its return levels in kN/m².</summary>
    internal IEnumerable<string> FurtherLoads
    {
        get
        {
            string[] code =
            [
                .. new[] { Publication.Name }.Where(_ => Rules.Publication is not null),
                .. CodeValues.ReliabilityNames.Where(_ => Rules.Reliability),
            ];
            return code.Concat(
                ReturnPeriods.Select(Loads.NameOf)
                    .Concat(code)
                    .Where(_ => Model.Output.Psf)
                    .Select(name => name + RasterProduct.PsfSuffix));
        }
    }

    internal StoredModel Stored { get; }

    internal LoadModel Model => Stored.Model;

    internal CodeRules Rules => Stored.Rules;

    internal Landscape Landscape { get; }

    /// <summary>Opens a folder that <c>snowload map</c> wrote.</summary>
    /// <exception cref="InputException">It is no run folder, is damaged, or comes from a later version.</exception>
    /// <exception cref="GdalUnavailableException">GDAL is not installed.</exception>
    public static MapRun Open(string folder)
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
            stored = ModelFile.Read(path);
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

    /// <inheritdoc/>
    public void Dispose() => Landscape.Dispose();

    internal Layer Raster(string name) => RunLayers.OpenRaster(Folder, $"{name}.tif", Stored.Grid, Landscape.Files);

    private static double? Known(double value) => double.IsNaN(value) ? null : value;
}
