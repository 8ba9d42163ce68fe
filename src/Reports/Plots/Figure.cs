using ScottPlot;
using ScottPlot.TickGenerators;
using SkiaSharp;

namespace SnowLoad.Reports.Plots;

/// <summary>The look that all plots share, and their way into a PNG.</summary>
internal static class Figure
{
    // Okabe and Ito's colours, which stay apart for the colour-blind.
    public static Color Blue { get; } = new(0, 114, 178);

    public static Color Red { get; } = new(213, 94, 0);

    public static Color Green { get; } = new(0, 158, 115);

    public static Color Ink { get; } = new(34, 34, 34);

    public static Color Grey { get; } = new(150, 150, 150);

    public static IReadOnlyList<Color> Series { get; } =
    [Blue, Red, Green, new(230, 159, 0), new(204, 121, 167), new(86, 180, 233), Ink];

    public static Plot New(string title, string x, string y)
    {
        _ = Typeface.Get(false);
        var plot = new Plot();
        plot.Title(title, 15);
        plot.XLabel(x, 13);
        plot.YLabel(y, 13);
        plot.Axes.Bottom.Label.Bold = plot.Axes.Left.Label.Bold = false;
        plot.Grid.MajorLineColor = new Color(235, 235, 235);
        plot.Legend.ShadowColor = Colors.Transparent;
        plot.Legend.OutlineColor = new Color(210, 210, 210);
        plot.Legend.Alignment = Alignment.UpperLeft;
        plot.Legend.FontSize = 12;
        return plot;
    }

    public static void Line(
        this Plot plot, IEnumerable<(double X, double Y)> points, Color color, string label = "", float width = 2,
        bool dashed = false)
    {
        if (Finite(points) is { Length: > 1 } finite)
        {
            ScottPlot.Plottables.Scatter line = plot.Add.ScatterLine(finite, color);
            (line.LegendText, line.LineWidth, line.LinePattern) = (
                label, width, dashed ? LinePattern.Dashed : LinePattern.Solid);
        }
    }

    /// <summary>A line that is broken wherever a value is missing.</summary>
    public static void BrokenLine(
        this Plot plot, IEnumerable<(double X, double Y)> points, Color color, string label, float width)
    {
        ScottPlot.Plottables.Scatter line = plot.Add.ScatterLine(
            points.Select(point => new Coordinates(point.X, point.Y)).ToArray(), color);
        (line.LegendText, line.LineWidth) = (label, width);
    }

    public static void Points(
        this Plot plot,
        IEnumerable<(double X, double Y)> points,
        Color color,
        string label = "",
        float size = 6,
        MarkerShape shape = MarkerShape.FilledCircle)
    {
        if (Finite(points) is { Length: > 0 } finite)
        {
            ScottPlot.Plottables.Scatter dots = plot.Add.ScatterPoints(finite, color);
            (dots.LegendText, dots.MarkerSize, dots.MarkerShape) = (label, size, shape);
        }
    }

    public static void Ticks(this IAxis axis, IEnumerable<(double Position, string Label)> ticks) =>
        axis.TickGenerator = new NumericManual([.. ticks.Select(tick => new Tick(tick.Position, tick.Label))]);

    /// <summary>Draws plots side by side in rows, each of the given size, at 1.5 pixels a point.</summary>
    public static byte[] Png(IReadOnlyList<Plot> plots, int columns, int width, int height) =>
        Png(columns * width, (plots.Count + columns - 1) / columns * height, 1.5f, canvas =>
        {
            foreach ((int i, Plot plot) in plots.Index())
            {
                canvas.Save();
                canvas.Translate(i % columns * width, i / columns * height);
                canvas.ClipRect(new SKRect(0, 0, width, height));
                plot.Render(canvas, width, height);
                canvas.Restore();
                plot.Dispose();
            }
        });

    public static byte[] Png(int width, int height, float scale, Action<SKCanvas> draw)
    {
        using var surface = SKSurface.Create(
            new SKImageInfo((int)(width * scale), (int)(height * scale), SKColorType.Rgba8888, SKAlphaType.Opaque));
        surface.Canvas.Clear(SKColors.White);
        surface.Canvas.Scale(scale);
        draw(surface.Canvas);
        using SKPixmap pixels = surface.PeekPixels();
        return Encode(pixels);
    }

    /// <summary>One filter and light compression take a quarter of the default's time, for a slightly larger file.</summary>
    public static byte[] Encode(SKPixmap pixels)
    {
        using SKData data = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.Up, 2))
            ?? throw new IOException("A picture could not be encoded.");
        return data.ToArray();
    }

    private static Coordinates[] Finite(IEnumerable<(double X, double Y)> points) =>
        [.. points.Where(point => double.IsFinite(point.X + point.Y)).Select(point => new Coordinates(point.X, point.Y))];
}
