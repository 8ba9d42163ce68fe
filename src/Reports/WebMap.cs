using SkiaSharp;
using SnowLoad.Reports.Lookup;
using SnowLoad.Reports.Maps;
using SnowLoad.Runs;

namespace SnowLoad.Reports;

/// <summary>The look-up page of <c>snowload serve</c>, and the tiles of its map. Threads may share it.</summary>
public sealed class WebMap
{
    private const int TilePixels = 256;

    /// <summary>
    /// Relief is shaded up to this many cells to a pixel's side. The elevation has no overviews, so beyond that a tile would
    /// have to read too much of it.
    /// </summary>
    private const int CoarsestShadedStep = 4;

    private readonly MapRun _run;
    private readonly MapView _view;
    private readonly ClassScale _scale;

    /// <summary>At this level a pixel is a cell. At level 0, one tile holds the whole map.</summary>
    private readonly int _finestLevel;

    /// <summary>The run has to stay open.</summary>
    public WebMap(MapRun run)
    {
        (_run, _view) = (run, run.View());
        MapGrid grid = _view.Grid;
        while ((long)TilePixels << _finestLevel < Math.Max(grid.Width, grid.Height))
        {
            _finestLevel++;
        }

        MapView whole = _view.Crop(0, 0, grid.Width, grid.Height, step: 1 << Math.Max(0, _finestLevel - 1));
        _scale = ClassScale.ForLoads(Units.Of(run.Method).InLoadUnit(whole["s50"].Values));
    }

    /// <summary>The page as UTF-8. It asks for <c>api/v1/site</c>, <c>api/v1/sheet</c> and <c>tiles/</c> beside itself.</summary>
    public byte[] Page()
    {
        var facts = new RunFacts(_run.Name, _run.Method, _run.Provenance, _run.Confidence, _run.ReturnPeriods, _run.Page);
        return LookupPage.ForService(facts, _scale, PageBlocks.Grid(_view), _finestLevel);
    }

    /// <summary>A PNG of the 50-year load, 256 pixels square and on the map's own grid; null if there is no such tile.</summary>
    /// <param name="level">0 for the whole map. Each further level has twice the detail, until a pixel is a cell.</param>
    /// <param name="column">From 0 in the west.</param>
    /// <param name="row">From 0 in the north.</param>
    public byte[]? Tile(int level, int column, int row)
    {
        if (level < 0 || level > _finestLevel || column < 0 || row < 0)
        {
            return null;
        }

        int step = 1 << (_finestLevel - level);
        long side = (long)TilePixels * step;
        if (column >= (double)_view.Grid.Width / side || row >= (double)_view.Grid.Height / side)
        {
            return null;
        }

        // A pixel more on each side, for the slopes at the tile's edge.
        (int left, int top) = ((int)Math.Max(0, (column * side) - step), (int)Math.Max(0, (row * side) - step));
        int right = (int)Math.Min(_view.Grid.Width, ((column + 1) * side) + step);
        int bottom = (int)Math.Min(_view.Grid.Height, ((row + 1) * side) + step);
        using SKBitmap painted = Paint(_view.Crop(left, top, right - left, bottom - top, step), step <= CoarsestShadedStep);
        using var tile = new SKBitmap(TilePixels, TilePixels, SKColorType.Rgba8888, SKAlphaType.Opaque);
        using (var canvas = new SKCanvas(tile))
        {
            canvas.Clear(Relief.Outside.ToSKColor());
            canvas.DrawBitmap(painted, column == 0 ? 0 : -1, row == 0 ? 0 : -1);
        }

        using SKData png = tile.Encode(SKEncodedImageFormat.Png, quality: 100);
        return png.ToArray();
    }

    private SKBitmap Paint(MapView part, bool isShaded)
    {
        float[] loads = Units.Of(_run.Method).InLoadUnit(part["s50"].Values), flags = part[LayerNames.Flags].Values;
        float[] shade = isShaded
            ? Relief.Shade(part.Elevation.Values, part.Grid.Width, part.Grid.CellKm)
            : [.. Enumerable.Repeat(1f, loads.Length)];
        return Relief.Paint(shade, part.Grid, cell =>
        {
            if (!float.IsNaN(loads[cell]))
            {
                return _scale.ColourOf(loads[cell]);
            }

            return float.IsNaN(flags[cell]) ? null : Relief.NoValue;
        });
    }
}
