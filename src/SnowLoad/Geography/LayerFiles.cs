using SnowLoad.Geography.Gdal;

namespace SnowLoad.Geography;

/// <summary>Opens rasters as layers on a grid, and keeps them open until it is disposed.</summary>
internal sealed class LayerFiles : IDisposable
{
    private readonly Stack<RasterFile> _open = [];
    private readonly Dictionary<string, float?> _codes = [];

    /// <summary>Warnings that the caller has not yet passed on.</summary>
    public Queue<string> Doubts { get; } = [];

    public RasterFile Open(string path) => Keep(RasterFile.Open(path));

    public RasterFile Keep(RasterFile raster)
    {
        _open.Push(raster);
        return raster;
    }

    /// <summary>
    /// Finer cells are averaged, and coarser ones interpolated. A raster already on the grid is read as it is.
    /// Values above <paramref name="greatest"/> are codes for no data.
    /// </summary>
    public Layer OnGrid(string path, Grid grid, float greatest = UndeclaredVoids.Huge)
    {
        RasterFile raster = Open(path);
        string bands = $"{raster.Name}: has {raster.Bands} bands, and the first is used. For another, use gdal_translate -b.";
        if (raster.Bands > 1 && !Doubts.Contains(bands))
        {
            Doubts.Enqueue(bands);
        }

        if (raster.LiesOn(grid))
        {
            return new Layer(grid, window => raster.Read(window));
        }

        string resampling = GridPlanner.CellSizeOf(raster, grid) < 0.9 * grid.CellWidth ? "average" : "bilinear";
        float? code = _codes.TryGetValue(path, out float? known)
            ? known
            : _codes[path] = UndeclaredVoids.Find(raster, grid, greatest);
        RasterFile warped = Keep(raster.Warped(grid, resampling, code));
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
