using SnowLoad.Geography.Gdal;

namespace SnowLoad.Geography;

/// <summary>Opens rasters as layers on a grid, and keeps them open until it is disposed.</summary>
internal sealed class LayerFiles(CancellationToken cancellation = default) : IDisposable
{
    // Cells that are smaller than this share of the grid's are averaged. Others are interpolated.
    private const double AveragedBelow = 0.9;

    private readonly Stack<IDisposable> _open = [];
    private readonly List<(RasterFile Raster, UndeclaredVoids Voids)> _read = [];
    private readonly List<Notice> _notices = [];
    private readonly HashSet<Notice> _taken = [];

    public RasterFile Open(string path) => Keep(RasterFile.Open(path));

    public T Keep<T>(T resource)
        where T : IDisposable
    {
        _open.Push(resource);
        return resource;
    }

    /// <summary>Finer cells are averaged, and coarser ones interpolated. A raster already on the grid is read as it is.</summary>
    public Layer OnGrid(string path, Grid grid) => OnGrid(Open(path), grid);

    public Layer OnGrid(RasterFile raster, Grid grid) =>
        OnGrid(raster, UndeclaredVoids.In(raster, Under(raster, grid), cancellation), grid, factor: 1, MethodFor(raster, grid));

    /// <summary>The mean over each cell of the grid, however coarse the raster is.</summary>
    public Layer AveragedOnGrid(RasterFile raster, Grid grid) =>
        OnGrid(raster, UndeclaredVoids.In(raster, Under(raster, grid), cancellation), grid, factor: 1, "average");

    /// <summary>The heights of an elevation model, in metres.</summary>
    public Layer HeightsOnGrid(RasterFile dem, double metresPerUnit, Grid grid)
    {
        var voids = UndeclaredVoids.InHeights(dem, metresPerUnit, Under(dem, grid), cancellation);
        return OnGrid(dem, voids, grid, (float)metresPerUnit, MethodFor(dem, grid));
    }

    /// <summary>Keeps a notice until it is asked for, since rasters are read beside other work.</summary>
    public void Add(Notice notice) => _notices.Add(notice);

    /// <summary>The notices that have not been taken yet. Layers are read as they are needed, so ask again after that.</summary>
    public List<Notice> TakeNotices()
    {
        foreach ((RasterFile raster, UndeclaredVoids voids) in _read)
        {
            if (raster.Bands > 1)
            {
                Add(new FirstBandUsed(raster.Name, raster.Bands));
            }

            if (voids.Removed is var (least, greatest))
            {
                Add(new UndeclaredNoData(raster.Name, least, greatest));
            }
        }

        return [.. _notices.Where(_taken.Add)];
    }

    public void Dispose()
    {
        while (_open.TryPop(out IDisposable? resource))
        {
            resource.Dispose();
        }
    }

    private static string MethodFor(RasterFile raster, Grid grid) =>
        GridPlanner.CellSizeOf(raster, grid) < AveragedBelow * grid.CellWidth ? "average" : "bilinear";

    private static Window? Under(RasterFile raster, Grid grid)
    {
        if (raster.LiesOn(grid))
        {
            return raster.Whole;
        }

        using var footprint = new Footprint(raster, grid);
        return footprint.Under(grid.Whole);
    }

    private Layer OnGrid(RasterFile raster, UndeclaredVoids voids, Grid grid, float factor, string method)
    {
        _read.Add((raster, voids));
        Func<Window, float[]> readStored = voids.ReadStored;
        if (!raster.LiesOn(grid))
        {
            readStored = Keep(new Resampler(raster, voids.ReadStored, grid, method, cancellation)).Read;
        }

        return new Layer(grid, window =>
        {
            cancellation.ThrowIfCancellationRequested();
            float[] values = readStored(window);
            foreach (ref float value in values.AsSpan())
            {
                value = raster.Unpack(value) * factor;
            }

            return values;
        });
    }
}
