using NetTopologySuite.IO;
using SnowLoad.Extremes.Spatial;
using SnowLoad.Files;
using SnowLoad.Geography;
using SnowLoad.Geography.Gdal;
using SnowLoad.Mapping;

namespace SnowLoad.Runs;

/// <summary>
/// The folder layers/ of a run: its own copy of the elevation, covariates and boundary, from which a site is answered.
/// </summary>
internal static class RunLayers
{
    public const string ElevationName = "layers/elevation";

    private const string ElevationFile = $"{ElevationName}.tif", BoundaryFile = "layers/boundary.wkb";

    public static IEnumerable<Action> WriteJobs(Landscape landscape, RunStaging staging)
    {
        yield return () => Save(staging, ElevationFile, landscape.Elevation, new RasterInfo("Elevation", "m"));
        foreach ((int index, (Covariate covariate, Layer layer)) in landscape.Covariates.Index())
        {
            // No site needs a user's covariate away from the map, and on a fine grid that is much to resample and pack.
            Func<Window, bool>? needed =
                covariate.Source == CovariateSource.Supplied && landscape.Boundary is { } outline ? outline.Touches : null;
            yield return () => Save(staging, CovariateFile(index), layer, new RasterInfo(covariate.Name, ""), needed);
        }

        if (landscape.Boundary is { } boundary)
        {
            yield return () => staging.Write(BoundaryFile, new WKBWriter().Write(boundary.Shape));
        }
    }

    public static Landscape Open(RunParts parts, StoredModel stored)
    {
        var files = new LayerFiles();
        Layer Open(string name, Grid grid) => new(grid, files.Keep(parts.OpenRaster(name, grid)).Read);
        try
        {
            List<CovariateLayer> covariates = [];
            foreach (Covariate covariate in stored.Model.Spatial.Covariates.Where(c => c.Name != ModelSettings.StationDepthName))
            {
                Grid grid = covariate.Source == CovariateSource.Terrain ? LandscapeReader.TerrainGrid(stored.Grid) : stored.Grid;
                covariates.Add(new CovariateLayer(covariate, Open(CovariateFile(covariates.Count), grid)));
            }

            Boundary? boundary = stored.HasBoundary ? ReadBoundary(parts.PathOf(BoundaryFile), stored.Grid) : null;
            return new Landscape(stored.Grid, Open(ElevationFile, stored.Grid), covariates, boundary, files);
        }
        catch
        {
            files.Dispose();
            throw;
        }
    }

    public static void Save(string path, Layer layer, RasterInfo info, Func<Window, bool>? needed = null)
    {
        using var writer = new RasterWriter(path, layer.Grid, info, cloudOptimized: false);
        foreach (Window window in layer.Grid.Tiles().Where(tile => needed?.Invoke(tile) != false))
        {
            writer.Write(window, layer.Read(window));
        }

        writer.Save();
    }

    private static void Save(RunStaging staging, string name, Layer layer, RasterInfo info, Func<Window, bool>? needed = null)
    {
        Save(staging.PathOf(name), layer, info.OfRun(staging.RunId), needed);
        staging.Hash(name);
    }

    // By number, since a covariate's name need not be one that a file can have.
    private static string CovariateFile(int index) => Invariant($"layers/covariate_{index + 1}.tif");

    private static Boundary ReadBoundary(string path, Grid grid)
    {
        try
        {
            return new Boundary(new WKBReader().Read(File.ReadAllBytes(path)), grid);
        }
        catch (Exception error) when (error is ParseException or ArgumentException or EndOfStreamException)
        {
            throw new InputException($"{Paths.Show(path)}: is damaged. Run 'snowload map' again.", error);
        }
    }
}
