using SnowLoad.Geography.Gdal;

namespace SnowLoad.Geography;

/// <summary>Opens rasters as layers on a grid, and keeps them open until it is disposed.</summary>
internal sealed class LayerFiles : IDisposable
{
    private readonly Stack<RasterFile> _open = [];

    public RasterFile Open(string path) => Keep(RasterFile.Open(path));

    public RasterFile Keep(RasterFile raster)
    {
        _open.Push(raster);
        return raster;
    }

    /// <summary>Finer cells are averaged, and coarser ones interpolated. A raster already on the grid is read as it is.</summary>
    public Layer OnGrid(string path, Grid grid)
    {
        RasterFile raster = Open(path);
        double[] wanted = [grid.West, grid.CellWidth, 0, grid.North, 0, -grid.CellHeight];
        if (raster.Crs.IsSameAs(grid.Crs)
            && (raster.Width, raster.Height) == (grid.Width, grid.Height)
            && wanted.Zip(raster.Transform).All(pair => Math.Abs(pair.First - pair.Second) < 1e-9 * grid.CellWidth))
        {
            return new Layer(grid, window => raster.Read(window));
        }

        RasterFile warped = Keep(
            raster.Warped(grid, GridPlanner.CellSizeOf(raster, grid) < 0.9 * grid.CellWidth ? "average" : "bilinear"));
        return new Layer(grid, window => warped.Read(window));
    }

    public void Dispose()
    {
        while (_open.TryPop(out RasterFile? raster))
        {
            raster.Dispose();
        }
    }
}
