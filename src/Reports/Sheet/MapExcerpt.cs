using SkiaSharp;
using SnowLoad.Mapping;
using SnowLoad.Reports.Maps;
using SnowLoad.Runs;

namespace SnowLoad.Reports.Sheet;

/// <summary>The map around a site, with its stations and a colour bar.</summary>
internal static class MapExcerpt
{
    /// <summary>From the site to each edge, unless that would be fewer or more cells than a picture can show well.</summary>
    private const double HalfWidthKm = 20;

    private const int FewestCells = 8, MostCells = 250, MostStations = 100;

    /// <summary>The cells are enlarged to about this many pixels, since PDF viewers blur a small picture.</summary>
    private const int Pixels = 500;

    /// <summary>Returns the width of the excerpt in km.</summary>
    public static double Draw(SKCanvas canvas, SKRect frame, MapRun run, SiteLoads loads, Units units)
    {
        int cells = (int)Math.Clamp(HalfWidthKm / run.Grid.CellKm, FewestCells, MostCells);
        MapView view = run.Around(loads, cells + 1);
        MapGrid grid = view.Grid;
        double widthKm = 2 * cells * grid.CellWidthKm;
        double pointsPerKm = frame.Width / widthKm;
        (double siteEast, double siteNorth) = view.FromDegrees(loads.Longitude, loads.Latitude);
        SKPoint OnPage((double EastKm, double NorthKm) place) => new(
            (float)(frame.MidX + ((place.EastKm - siteEast) * pointsPerKm)),
            (float)(frame.MidY - ((place.NorthKm - siteNorth) * pointsPerKm)));

        float[] shown = units.InLoadUnit(view["s50"].Values);
        var scale = ClassScale.ForLoads(shown);
        using SKBitmap picture = Paint(view, shown, scale);
        using var fill = new SKPaint { Color = Relief.Outside.ToSKColor(), IsAntialias = true };
        using var line = new SKPaint { Color = SheetColumn.Ink, IsStroke = true, StrokeWidth = 0.6f, IsAntialias = true };
        canvas.Save();
        canvas.ClipRect(frame);
        canvas.DrawRect(frame, fill);
        SKPoint northWest = OnPage((grid.WestKm, grid.NorthKm)), southEast = OnPage((grid.EastKm(), grid.SouthKm()));
        canvas.DrawBitmap(picture, new SKRect(northWest.X, northWest.Y, southEast.X, southEast.Y));
        foreach (IReadOnlyList<(double, double)> ring in view.Outline(0.5 / pointsPerKm))
        {
            canvas.DrawPoints(SKPointMode.Polygon, [.. ring.Select(OnPage)], line);
        }

        fill.Color = SKColors.White;
        foreach (NearbyStation station in run.NearestStations(loads, MostStations))
        {
            canvas.DrawCircle(OnPage(station.Place), 2.5f, fill);
            canvas.DrawCircle(OnPage(station.Place), 2.5f, line);
        }

        canvas.Restore();
        canvas.DrawRect(frame, line);
        (line.Color, line.StrokeWidth) = (Plots.Figure.Red.ToSKColor(), 2.2f);
        canvas.DrawCircle(frame.MidX, frame.MidY, 6, line);
        DrawScale(canvas, frame, scale, units);
        return widthKm;
    }

    private static SKBitmap Paint(MapView view, float[] loads, ClassScale scale)
    {
        MapGrid grid = view.Grid;
        using SKBitmap cells = Relief.Paint(
            Relief.Shade(view.Elevation.Values, grid.Width, grid.CellKm),
            grid,
            cell => float.IsNaN(loads[cell]) ? null : scale.ColourOf(loads[cell]));
        int zoom = Math.Max(1, Pixels / grid.Width);
        return cells.Resize(new SKSizeI(zoom * grid.Width, zoom * grid.Height), new SKSamplingOptions(SKFilterMode.Nearest));
    }

    private static void DrawScale(SKCanvas canvas, SKRect frame, ClassScale scale, Units units)
    {
        using var font = new SKFont(Plots.Typeface.Get(false), 6.5f);
        using var paint = new SKPaint { IsAntialias = true };
        float width = frame.Width / scale.Colours.Count;
        for (int i = 0; i < scale.Colours.Count; i++)
        {
            paint.Color = scale.Colours[i].ToSKColor();
            canvas.DrawRect(frame.Left + (i * width), frame.Bottom + 5, width, 7, paint);
            paint.Color = SheetColumn.Ink;
            canvas.DrawText(
                i == 0 ? "" : units.Number(scale.Breaks[i - 1]), frame.Left + (i * width), frame.Bottom + 20,
                SKTextAlign.Center, font, paint);
        }
    }
}
