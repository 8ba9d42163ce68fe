using SnowLoad.Geography;
using SnowLoad.Geography.Gdal;

namespace SnowLoad.Runs;

/// <summary>The rasters of an open run. Each is opened when it is first needed, and only once. Threads may share it.</summary>
internal sealed class RunRasters(RunParts parts) : IDisposable
{
    private const string Extension = ".tif";

    private readonly Dictionary<string, RasterFile> _open = [];
    private readonly Lock _gate = new();

    public bool Has(string name) => File.Exists(Path.Combine(parts.Folder, name + Extension));

    public Layer Layer(string name, Grid grid)
    {
        RasterFile raster = Open(name, grid);
        return new Layer(grid, raster.Read);
    }

    /// <summary>A layer of a view, which reads no more than the view's cells.</summary>
    /// <param name="name">The file, without its extension.</param>
    /// <param name="grid">The grid of the file.</param>
    /// <param name="view">A part of that grid, whose cells may be blocks of the grid's.</param>
    public MapLayer InView(string name, Grid grid, Grid view)
    {
        RasterFile raster = Open(name, grid);
        return new MapLayer(Path.GetFileName(name), raster.Description, raster.Unit, view, target =>
        {
            int step = (int)Math.Round(target.CellWidth / grid.CellWidth);
            int column = (int)Math.Round((target.West - grid.West) / grid.CellWidth);
            int row = (int)Math.Round((grid.North - target.North) / grid.CellHeight);
            return raster.ReadCoarse(new Window(column, row, target.Width * step, target.Height * step).Within(grid.Whole), step);
        });
    }

    public void Dispose()
    {
        lock (_gate)
        {
            foreach (RasterFile raster in _open.Values)
            {
                raster.Dispose();
            }
        }
    }

    private RasterFile Open(string name, Grid grid)
    {
        lock (_gate)
        {
            if (!_open.TryGetValue(name, out RasterFile? raster))
            {
                raster = _open[name] = parts.OpenRaster(name + Extension, grid);
            }

            return raster;
        }
    }
}
