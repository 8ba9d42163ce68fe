using SnowLoad.Extremes.Spatial;
using SnowLoad.Geography.Gdal;

namespace SnowLoad.Geography;

/// <summary>Brings the rasters and the boundary of a configuration onto one grid.</summary>
internal static class LandscapeReader
{
    public static Landscape Read(GridSettings settings, bool withTerrain)
    {
        var files = new LayerFiles();
        try
        {
            string path = settings.Elevation!;
            RasterFile dem = files.Open(path);
            Grid grid = GridPlanner.Plan(dem, settings);
            if (GridPlanner.CellSizeOf(dem, grid) is var demCell && demCell > 1.25 * Math.Max(grid.CellWidth, grid.CellHeight))
            {
                files.Doubts.Enqueue(
                    Invariant($"The grid ({grid.CellKm * 1000:0} m) is finer than its elevation model {dem.Name} ")
                        + Invariant($"({demCell * grid.KmPerUnit * 1000:0} m). ")
                        + "The elevations between are interpolated, so the map shows no real detail below that size.");
            }

            float metres = (float)(
                (settings.ElevationUnit ?? Heights.UnitOf(dem))?.Factor
                ?? throw new InputException(
                    $"{dem.Name}: the unit of its heights is unknown: it states {Wording.Quote(dem.Unit)}, in {dem.Crs.Name}. "
                        + "Set grid.elevation_unit to \"m\" or \"ft\"."));
            Layer Elevation(Grid on) => InMetres(files.OnGrid(path, on, Heights.HighestM / metres), metres);
            Layer elevation = Elevation(grid);
            List<CovariateLayer> covariates =
            [
                .. settings.Covariates.Select(raster => new CovariateLayer(
                    new Covariate(raster.Name, CovariateSource.Supplied), files.OnGrid(raster.Path, grid))),
            ];
            if (withTerrain)
            {
                covariates.AddRange(
                    Terrain(dem.LiesOn(grid) ? elevation.Averaged(TerrainGrid(grid)) : Elevation(TerrainGrid(grid))));
            }

            Boundary? boundary = settings.Boundary is null ? null : Boundary.Read(settings.Boundary, grid);
            if (settings.Bounds.Count == 0 && boundary?.ShareOffGrid() is > 0.001 and var lost)
            {
                files.Doubts.Enqueue(
                    Invariant($"{100 * lost:0.#} % of the area within the boundary lies beyond the elevation model {dem.Name}, ")
                        + "and is not mapped.");
            }

            return new Landscape(grid, elevation, covariates, boundary, files);
        }
        catch
        {
            files.Dispose();
            throw;
        }
    }

    /// <summary>The terrain's features span kilometres, so they have cells of about 1 km however fine the map is.</summary>
    public static Grid TerrainGrid(Grid grid) => grid.Coarser((int)Math.Max(1, Math.Round(1 / grid.CellKm)));

    private static IEnumerable<CovariateLayer> Terrain(Layer elevation)
    {
        Grid grid = elevation.Grid;
        return TerrainFeatures.Names.Zip(
            TerrainFeatures.Compute(elevation.Read(grid.Whole), grid.Width, grid.Height, grid.CellKm),
            (name, cells) => new CovariateLayer(new Covariate(name, CovariateSource.Terrain), Layer.Of(grid, cells)));
    }

    /// <summary>No land lies outside the range, so such a value is a code for no data that the file does not declare.</summary>
    private static Layer InMetres(Layer layer, float factor)
    {
        return new Layer(layer.Grid, window =>
        {
            float[] values = layer.Read(window);
            foreach (ref float value in values.AsSpan())
            {
                value = value * factor is >= Heights.LowestM and <= Heights.HighestM ? value * factor : float.NaN;
            }

            return values;
        });
    }
}
