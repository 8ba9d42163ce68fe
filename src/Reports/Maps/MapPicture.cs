using ScottPlot;
using ScottPlot.Panels;
using SkiaSharp;
using SnowLoad.Geography;
using SnowLoad.Mapping;
using SnowLoad.Pipeline;
using SnowLoad.Reports.Plots;

namespace SnowLoad.Reports.Maps;

/// <summary>A map fit for a publication: classes over shaded relief, the border, the stations, degrees and a scale bar.</summary>
internal sealed class MapPicture(FittedMap map)
{
    // In pixels: the margins around the frame, and the frame's size.
    private const int Left = 58, Right = 112, Top = 44, Bottom = 84, LongSide = 900, LeastWidth = 640, LeastHeight = 320;

    // More dots than these are drawn smaller.
    private const int ManyStations = 2000, ManyPlaces = 100;

    private const int MostDegreeMarks = 8;

    private static readonly double[] RoundSteps = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000];

    private readonly Grid _grid = map.Overview.Grid;

    /// <summary>Values at single places, which are shown instead of the stations.</summary>
    public IReadOnlyList<(Extremes.Spatial.Site Site, double Value)>? Places { get; init; }

    /// <summary>Without <paramref name="values"/>, the map shows the terrain alone.</summary>
    public byte[] Png(float[]? values, ClassScale scale, string title, string unit, string caption)
    {
        float[] flags = map.Overview[RasterProduct.FlagsName];
        CoordinateRect view = View(map.Overview["s50"]);
        double pixelsPerUnit = Math.Min(LongSide / view.Width, 0.9 * LongSide / view.Height);
        int width = Math.Max(LeastWidth, (int)(view.Width * pixelsPerUnit));
        int height = Math.Max(LeastHeight, (int)(view.Height * pixelsPerUnit));
        Coordinates centre = view.Center;
        double halfWidth = width / pixelsPerUnit / 2, halfHeight = height / pixelsPerUnit / 2;
        view = new CoordinateRect(centre.X - halfWidth, centre.X + halfWidth, centre.Y - halfHeight, centre.Y + halfHeight);

        using Plot plot = Figure.New(title, caption, "");
        Color? ColourOf(int cell)
        {
            if (values is null || float.IsNaN(flags[cell]))
            {
                return null;
            }

            return float.IsNaN(values[cell]) ? Relief.NoValue : scale.ColourOf(values[cell]);
        }

        float[] shade = Relief.Shade(map.Overview[MapOverview.ElevationName], _grid.Width, _grid.CellKm);
        using SKBitmap cells = Relief.Paint(shade, _grid.Whole, ColourOf);
        using var image = new Image(cells);
        plot.Add.ImageRect(image, new CoordinateRect(_grid.West, _grid.East, _grid.South, _grid.North)).AntiAlias = false;
        foreach (NetTopologySuite.Geometries.Coordinate[] ring in Outline.Rings(map.Landscape.Boundary, 0.5 / pixelsPerUnit))
        {
            plot.Line(ring.Select(point => (point.X, point.Y)), Figure.Ink, "", 1);
        }

        if (Places is null)
        {
            AddDots(
                plot,
                map.Model.Stations.Select(station => (station.EastKm, station.NorthKm)),
                Colors.White,
                map.Model.Stations.Count > ManyStations ? 1.5f : 3.5f);
        }

        foreach (var group in Places?.GroupBy(place => scale.ClassOf(place.Value)).OrderBy(group => group.Key).ToList() ?? [])
        {
            AddDots(
                plot,
                group.Select(place => (place.Site.EastKm, place.Site.NorthKm)),
                scale.Colours[group.Key],
                Places!.Count > ManyPlaces ? 8 : 14);
        }

        AddScaleBar(plot, view);
        AddColourBar(plot, scale, unit);
        plot.Axes.Bottom.Ticks(Degrees(view.BottomLeft, view.BottomRight, longitude: true));
        plot.Axes.Left.Ticks(Degrees(view.BottomLeft, view.TopLeft, longitude: false));
        plot.Axes.Bottom.Label.FontSize = 11;
        plot.HideGrid();
        plot.DataBackground.Color = Relief.Outside;
        plot.Layout.Fixed(new PixelPadding(Left, Right, Bottom, Top));
        plot.Axes.SetLimits(view);
        return Figure.Png(width + Left + Right, height + Top + Bottom, 2, canvas =>
            plot.Render(canvas, width + Left + Right, height + Top + Bottom));
    }

    private static void AddColourBar(Plot plot, ClassScale scale, string unit)
    {
        ColorBar bar = plot.Add.ColorBar(scale);
        (bar.Label, bar.Width, bar.LabelStyle.FontSize, bar.LabelStyle.Bold) = (unit, 20, 13, false);
        bar.Axis.Ticks(scale.Breaks.Select((value, i) => (i + 1.0, Invariant($"{value}"))));
    }

    /// <summary>The cells that have a value, with a margin.</summary>
    private CoordinateRect View(float[] values)
    {
        Window shown = map.Overview.Extent(values);
        double margin = 0.04 * Math.Max(shown.Width * _grid.CellWidth, shown.Height * _grid.CellHeight);
        return new(
            _grid.West + (shown.Column * _grid.CellWidth) - margin,
            _grid.West + ((shown.Column + shown.Width) * _grid.CellWidth) + margin,
            _grid.North - ((shown.Row + shown.Height) * _grid.CellHeight) - margin,
            _grid.North - (shown.Row * _grid.CellHeight) + margin);
    }

    private void AddDots(Plot plot, IEnumerable<(double EastKm, double NorthKm)> places, Color fill, float size)
    {
        ScottPlot.Plottables.Scatter dots = plot.Add.ScatterPoints(
            places.Select(s => new Coordinates(s.EastKm / _grid.KmPerUnit, s.NorthKm / _grid.KmPerUnit)).ToArray());
        (dots.MarkerSize, dots.MarkerFillColor, dots.MarkerLineColor, dots.MarkerLineWidth) = (
            size, fill, Figure.Ink, Math.Min(0.7f, size / 5));
        dots.MarkerStyle.OutlineColor = Figure.Ink;
        dots.MarkerStyle.OutlineWidth = dots.MarkerLineWidth;
    }

    private void AddScaleBar(Plot plot, CoordinateRect view)
    {
        double km = RoundSteps.LastOrDefault(step => step <= view.Width * _grid.KmPerUnit / 6, RoundSteps[0]);
        double x = view.Left + (0.025 * view.Width), y = view.Bottom + (0.03 * view.Height);
        plot.Line([(x, y), (x + (km / _grid.KmPerUnit), y)], Figure.Ink, "", 3);
        ScottPlot.Plottables.Text label = plot.Add.Text(Invariant($"{km} km"), x + (km / _grid.KmPerUnit / 2), y);
        (label.LabelAlignment, label.LabelFontSize, label.OffsetY) = (Alignment.LowerCenter, 11, -3);
        label.LabelBackgroundColor = Relief.Outside;
    }

    /// <summary>Where round degrees cross an edge of the frame.</summary>
    private IEnumerable<(double, string)> Degrees(Coordinates from, Coordinates to, bool longitude)
    {
        const int Samples = 400;
        double[] x = [.. Enumerable.Range(0, Samples + 1).Select(i => double.Lerp(from.X, to.X, (double)i / Samples))];
        double[] y = [.. Enumerable.Range(0, Samples + 1).Select(i => double.Lerp(from.Y, to.Y, (double)i / Samples))];
        double[] along = [.. longitude ? x : y], degrees = longitude ? x : y;
        map.Landscape.ToDegrees.Apply(x, y);
        double spanDegrees = (((degrees[^1] - degrees[0]) % 360) + 360) % 360;
        double step = RoundSteps.FirstOrDefault(candidate => spanDegrees / candidate <= MostDegreeMarks, 10);
        (string negative, string positive) = longitude ? ("W", "E") : ("S", "N");
        for (int i = 1; i <= Samples; i++)
        {
            double mark = Math.Round(Math.Floor(degrees[i] / step) * step, 2);
            if (mark > degrees[i - 1])
            {
                string side = mark < 0 ? negative : positive;
                yield return (
                    double.Lerp(along[i - 1], along[i], (mark - degrees[i - 1]) / (degrees[i] - degrees[i - 1])),
                    Invariant($"{Math.Abs(mark)}° {side}"));
            }
        }
    }
}
