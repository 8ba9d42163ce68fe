using SkiaSharp;
using SnowLoad.Geography;
using SnowLoad.Mapping;
using SnowLoad.Reports.Maps;
using SnowLoad.Runs;

namespace SnowLoad.Reports.Sheet;

/// <summary>The map around a site, with its stations and a colour bar.</summary>
internal static class MapExcerpt
{
    private const double ReachKm = 20;

    /// <summary>Returns the width of the excerpt in km.</summary>
    public static double Draw(SKCanvas canvas, SKRect frame, MapRun run, SiteLoads loads)
    {
        Grid grid = run.Landscape.Grid;
        (double x, double y) = run.Landscape.OnGrid(loads.Site);
        Window cell = grid.CellAt(x, y)!.Value;
        int reach = (int)Math.Clamp(ReachKm / grid.CellKm, 8, 250),
            left = Math.Max(0, cell.Column - reach - 1),
            top = Math.Max(0, cell.Row - reach - 1);
        var window = new Window(
            left, top, Math.Min(grid.Width, cell.Column + reach + 2) - left, Math.Min(grid.Height, cell.Row + reach + 2) - top);
        double pointsPerUnit = frame.Width / (2 * reach * grid.CellWidth);
        SKPoint At(double east, double north) =>
            new((float)(frame.MidX + ((east - x) * pointsPerUnit)), (float)(frame.MidY - ((north - y) * pointsPerUnit)));

        float[] s50 = run.Raster("s50").Read(window);
        var scale = ClassScale.ForLoads(s50);
        using SKBitmap cells = Relief.Paint(
            Relief.Shade(run.Landscape.Elevation.Read(window), window.Width, grid.CellKm),
            window,
            i => float.IsNaN(s50[i]) ? null : scale.ColourOf(s50[i]));

        // Enlarged here, since PDF viewers blur a small picture.
        int zoom = Math.Max(1, 500 / window.Width);
        using SKBitmap enlarged = cells.Resize(
            new SKSizeI(zoom * window.Width, zoom * window.Height), new SKSamplingOptions(SKFilterMode.Nearest));
        using SKPaint fill = new() { Color = Relief.Outside.ToSKColor(), IsAntialias = true },
            line =
                new()
                {
                    Color = SheetCanvas.Ink,
                    IsStroke = true,
                    StrokeWidth = 0.6f,
                    IsAntialias = true,
                };
        canvas.Save();
        canvas.ClipRect(frame);
        canvas.DrawRect(frame, fill);
        SKPoint corner = At(grid.West + (left * grid.CellWidth), grid.North - (top * grid.CellHeight));
        canvas.DrawBitmap(
            enlarged,
            SKRect.Create(
                corner.X,
                corner.Y,
                (float)(window.Width * grid.CellWidth * pointsPerUnit),
                (float)(window.Height * grid.CellHeight * pointsPerUnit)));
        foreach (NetTopologySuite.Geometries.Coordinate[] ring in Outline.Rings(run.Landscape.Boundary, 0.5 / pointsPerUnit))
        {
            canvas.DrawPoints(SKPointMode.Polygon, Array.ConvertAll(ring, point => At(point.X, point.Y)), line);
        }

        fill.Color = SKColors.White;
        foreach ((MapStation station, _) in run.Model.Nearest(loads.Site, 100))
        {
            SKPoint at = At(station.EastKm / grid.KmPerUnit, station.NorthKm / grid.KmPerUnit);
            canvas.DrawCircle(at, 2.5f, fill);
            canvas.DrawCircle(at, 2.5f, line);
        }

        canvas.Restore();
        canvas.DrawRect(frame, line);
        (line.Color, line.StrokeWidth) = (Plots.Figure.Red.ToSKColor(), 2.2f);
        canvas.DrawCircle(frame.MidX, frame.MidY, 6, line);
        DrawScale(canvas, frame, scale);
        return 2 * reach * grid.CellWidth * grid.KmPerUnit;
    }

    private static void DrawScale(SKCanvas canvas, SKRect frame, ClassScale scale)
    {
        using var font = new SKFont(Plots.Typeface.Get(false), 6.5f);
        using var paint = new SKPaint { IsAntialias = true };
        float width = frame.Width / scale.Colours.Count;
        for (int i = 0; i < scale.Colours.Count; i++)
        {
            paint.Color = scale.Colours[i].ToSKColor();
            canvas.DrawRect(frame.Left + (i * width), frame.Bottom + 5, width, 7, paint);
            paint.Color = SheetCanvas.Ink;
            canvas.DrawText(
                i == 0 ? "" : Invariant($"{scale.Breaks[i - 1]}"), frame.Left + (i * width), frame.Bottom + 20,
                SKTextAlign.Center, font, paint);
        }
    }
}
