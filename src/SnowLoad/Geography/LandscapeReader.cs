using SnowLoad.Extremes.Spatial;
using SnowLoad.Geography.Gdal;

namespace SnowLoad.Geography;

/// <summary>Brings the rasters and the boundary of a configuration onto one grid.</summary>
internal static class LandscapeReader
{
    // An elevation model whose cells are this many times the grid's is worth a warning.
    private const double MuchCoarser = 1.25;

    // A smaller share of the boundary's area off the grid comes from drawing it.
    private const double NotableShareOffGrid = 0.001;

    // The terrain's features span kilometres, so their cells are of about this size however fine the map is.
    private const double TerrainCellKm = 1;

    public static Landscape Read(GridSettings settings, bool withTerrain, CancellationToken cancellation)
    {
        var files = new LayerFiles(cancellation);
        try
        {
            var dem = ElevationModel.Open(settings, files);
            Grid grid = GridPlanner.Plan(dem.Raster, settings);
            WarnIfCoarser(dem.Raster, grid, files);
            Layer elevation = files.HeightsOnGrid(dem.Raster, dem.Unit.Factor, grid);
            List<CovariateLayer> covariates = [];
            foreach ((string name, string path) in settings.Covariates)
            {
                covariates.Add(new CovariateLayer(new Covariate(name, CovariateSource.Supplied), files.OnGrid(path, grid)));
            }

            if (withTerrain)
            {
                Grid coarse = TerrainGrid(grid);
                Layer heights = coarse == grid || dem.Raster.LiesOn(grid)
                    ? elevation.Averaged(coarse)
                    : files.HeightsOnGrid(dem.Raster, dem.Unit.Factor, coarse);
                covariates.AddRange(Terrain(heights));
            }

            Boundary? boundary = settings.Boundary is null ? null : Boundary.Read(settings.Boundary, grid);
            if (settings.Bounds.Count == 0 && boundary?.ShareOffGrid() is > NotableShareOffGrid and var lost)
            {
                files.Add(new BoundaryBeyondElevation(dem.Raster.Name, lost));
            }

            var landscape = new Landscape(grid, elevation, covariates, boundary, files) { ElevationModel = dem };
            if (landscape.IsMirrored())
            {
                files.Add(new MirroredGrid(grid.Crs.Name));
            }

            return landscape;
        }
        catch
        {
            files.Dispose();
            throw;
        }
    }

    public static Grid TerrainGrid(Grid grid) => grid.Coarser((int)Math.Max(1, Math.Round(TerrainCellKm / grid.CellKm)));

    private static void WarnIfCoarser(RasterFile dem, Grid grid, LayerFiles files)
    {
        double demCell = GridPlanner.CellSizeOf(dem, grid);
        if (demCell > MuchCoarser * Math.Max(grid.CellWidth, grid.CellHeight))
        {
            files.Add(new GridFinerThanElevation(dem.Name, grid.CellKm * 1000, demCell * grid.KmPerUnit * 1000));
        }
    }

    private static IEnumerable<CovariateLayer> Terrain(Layer elevation)
    {
        Grid grid = elevation.Grid;
        return TerrainFeatures.Names.Zip(
            TerrainFeatures.Compute(elevation.Read(grid.Whole), grid.Width, grid.Height, grid.CellKm),
            (name, cells) => new CovariateLayer(new Covariate(name, CovariateSource.Terrain), Layer.Of(grid, cells)));
    }
}
