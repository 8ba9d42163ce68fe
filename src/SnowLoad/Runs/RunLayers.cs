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
        yield return () => Save(staging.PathOf(ElevationFile), landscape.Elevation, new RasterInfo("Elevation", "m"));
        foreach ((int index, (Covariate covariate, Layer layer)) in landscape.Covariates.Index())
        {
            // No site needs a user's covariate away from the map, and on a fine grid that is much to resample and pack.
            Func<Window, bool>? needed =
                covariate.Source == CovariateSource.Supplied && landscape.Boundary is { } outline ? outline.Touches : null;
            yield return () => Save(staging.PathOf(CovariateFile(index)), layer, new RasterInfo(covariate.Name, ""), needed);
        }

        if (landscape.Boundary is { } boundary)
        {
            yield return () => staging.Write(BoundaryFile, new WKBWriter().Write(boundary.Shape));
        }
    }

    public static Landscape Open(string folder, StoredModel stored)
    {
        var files = new LayerFiles();
        try
        {
            List<CovariateLayer> covariates =
            [
                .. stored.Model.Spatial.Covariates.Where(covariate => covariate.Name != ModelSettings.StationDepthName)
                    .Select(
                        (covariate, index) =>
                            new CovariateLayer(
                                covariate,
                                OpenRaster(
                                    folder,
                                    CovariateFile(index),
                                    covariate.Source == CovariateSource.Terrain
                                        ? LandscapeReader.TerrainGrid(stored.Grid)
                                        : stored.Grid,
                                    files))),
            ];
            Boundary? boundary = stored.HasBoundary ? ReadBoundary(Existing(folder, BoundaryFile), stored.Grid) : null;
            return new Landscape(
                stored.Grid, OpenRaster(folder, ElevationFile, stored.Grid, files), covariates, boundary, files);
        }
        catch
        {
            files.Dispose();
            throw;
        }
    }

    /// <summary>Opens any raster of a run.</summary>
    public static RasterFile OpenFile(string folder, string name, Grid grid)
    {
        RasterFile raster = RasterFile.OpenGeoTiff(Existing(folder, name));
        if ((raster.Width, raster.Height) != (grid.Width, grid.Height))
        {
            raster.Dispose();
            throw new InputException($"{raster.Name}: does not belong to this run's grid. Run 'snowload map' again.");
        }

        return raster;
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

    private static Layer OpenRaster(string folder, string name, Grid grid, LayerFiles files) =>
        new(grid, files.Keep(OpenFile(folder, name, grid)).Read);

    // By number, since a covariate's name need not be one that a file can have.
    private static string CovariateFile(int index) => Invariant($"layers/covariate_{index + 1}.tif");

    private static string Existing(string folder, string name) =>
        Path.Combine(folder, name) is var path && File.Exists(path)
            ? path
            : throw new InputException(
                $"{Paths.Show(path)}: is missing from the run folder. Copy the folder whole, or run 'snowload map' again.");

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
