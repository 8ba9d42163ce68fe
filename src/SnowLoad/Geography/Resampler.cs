using SnowLoad.Geography.Gdal;

namespace SnowLoad.Geography;

/// <summary>
/// A raster as seen on another grid. It is resampled a block at a time as it is read, and each block from windows of a bounded
/// size, so memory depends neither on how large the raster is nor on how fine. Threads may share it.
/// </summary>
/// <param name="raster">It must stay open meanwhile.</param>
/// <param name="readSource">Gives a window of the raster, with NaN for no data.</param>
/// <param name="grid">The grid to resample to.</param>
/// <param name="method">"average" or "bilinear".</param>
/// <param name="cancellation">Is heard between windows.</param>
internal sealed class Resampler(
    RasterFile raster, Func<Window, float[]> readSource, Grid grid, string method, CancellationToken cancellation) : IDisposable
{
    // GDAL may take 20 ms to set out on a block, whatever its size.
    private const int BlockWidth = 8 * Grid.TileSize, BlockHeight = 2 * Grid.TileSize;

    // 48 MB of finished blocks, and 8 MB of the raster per thread.
    private const int MostBlocks = 48;
    private const long MostSourceCells = 2_000_000;

    private readonly Footprint _footprint = new(raster, grid);
    private readonly Warper _warper = new(raster, grid, method);
    private readonly Dictionary<Window, Lazy<float[]>> _blocks = [];
    private readonly Queue<Window> _oldestFirst = [];
    private readonly Lock _gate = new();

    public float[] Read(Window window)
    {
        float[] cells = new float[window.Cells];
        for (int row = window.Row / BlockHeight * BlockHeight; row < window.Bottom; row += BlockHeight)
        {
            for (int column = window.Column / BlockWidth * BlockWidth; column < window.Right; column += BlockWidth)
            {
                Window block = new Window(column, row, BlockWidth, BlockHeight).Within(grid.Whole);
                Window.Copy(CellsOf(block), block, cells, window);
            }
        }

        return cells;
    }

    public void Dispose() => _footprint.Dispose();

    private float[] CellsOf(Window block)
    {
        Lazy<float[]>? cells;
        lock (_gate)
        {
            if (!_blocks.TryGetValue(block, out cells))
            {
                cells = _blocks[block] = new Lazy<float[]>(() => Resample(block));
                _oldestFirst.Enqueue(block);
            }

            if (_oldestFirst.Count > MostBlocks)
            {
                _blocks.Remove(_oldestFirst.Dequeue());
            }
        }

        return cells.Value;
    }

    private float[] Resample(Window block)
    {
        float[] cells = new float[block.Cells];
        cells.AsSpan().Fill(float.NaN);
        Fill(block);
        return cells;

        void Fill(Window part)
        {
            cancellation.ThrowIfCancellationRequested();
            if (_footprint.Under(part) is not { } source)
            {
                return;
            }

            if ((long)source.Width * source.Height > MostSourceCells && part.Cells > 1)
            {
                Array.ForEach(Halves(part), Fill);
                return;
            }

            float[] values = readSource(source);
            if (Array.Exists(values, float.IsFinite))
            {
                Window.Copy(_warper.Warp(values, source, part), part, cells, block);
            }
        }
    }

    /// <summary>A file that is stored in rows is read fastest in wide strips, and a tiled one in squares.</summary>
    private Window[] Halves(Window part)
    {
        (int column, int row, int width, int height) = part;
        if (height > 1 && (height >= width || raster.IsStoredInRows))
        {
            return [part with { Height = height / 2 }, new Window(column, row + (height / 2), width, height - (height / 2))];
        }

        return [part with { Width = width / 2 }, new Window(column + (width / 2), row, width - (width / 2), height)];
    }
}
