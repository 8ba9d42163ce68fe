using ScottPlot;
using ScottPlot.Panels;
using SkiaSharp;
using SnowLoad.Pipeline;
using SnowLoad.Reports.Plots;
using SnowLoad.Runs;

namespace SnowLoad.Reports.Maps;

/// <summary>A map fit for a publication: classes over shaded relief, the border, the stations, degrees and a scale bar.</summary>
/// <param name="map">The grid, its elevation and its outline.</param>
/// <param name="onMap">Has a value in each cell that belongs to the map.</param>
/// <param name="framed">Has one in each cell that the frame must hold.</param>
/// <param name="stations">The places of the dots.</param>
internal sealed class MapPicture(
    MapView map, float[] onMap, float[] framed, IReadOnlyList<(double EastKm, double NorthKm)> stations)
{
    // In pixels: the margins around the frame, and the frame's size.
    private const int Left = 58, Right = 112, Top = 44, Bottom = 84, LongSide = 900, LeastWidth = 640, LeastHeight = 320;

    // More dots than these are drawn smaller.
    private const int ManyStations = 2000, ManyPlaces = 100;

    private const int MostDegreeMarks = 8;

    private static readonly double[] RoundSteps = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000];

    private readonly MapGrid _grid = map.Grid;

    public MapPicture(MapResult run)
        : this(
            run.View,
            run.View[LayerNames.Flags].Values,
            run.View["s50"].Values,
            [.. run.UsedStations().Select(station => (station.Site!.Value.EastKm, station.Site.Value.NorthKm))])
    {
    }

    /// <summary>Of the scale bar.</summary>
    public Units Units { get; init; } = new(IsPsf: false);

    /// <summary>Values at single places, which are shown instead of the stations.</summary>
    public IReadOnlyList<(Extremes.Spatial.Site Site, double Value)>? Places { get; init; }

    /// <summary>Without <paramref name="values"/>, the map shows the terrain alone.</summary>
    public byte[] Png(float[]? values, ClassScale scale, string title, string unit, string caption)
    {
        CoordinateRect view = View(framed);
        double pixelsPerKm = Math.Min(LongSide / view.Width, 0.9 * LongSide / view.Height);
        int width = Math.Max(LeastWidth, (int)(view.Width * pixelsPerKm));
        int height = Math.Max(LeastHeight, (int)(view.Height * pixelsPerKm));
        Coordinates centre = view.Center;
        double halfWidth = width / pixelsPerKm / 2, halfHeight = height / pixelsPerKm / 2;
        view = new CoordinateRect(centre.X - halfWidth, centre.X + halfWidth, centre.Y - halfHeight, centre.Y + halfHeight);

        using Plot plot = Figure.New(title, caption, "");
        Color? ColourOf(int cell)
        {
            if (values is null || float.IsNaN(onMap[cell]))
            {
                return null;
            }

            return float.IsNaN(values[cell]) ? Relief.NoValue : scale.ColourOf(values[cell]);
        }

        float[] shade = Relief.Shade(map.Elevation.Values, _grid.Width, _grid.CellKm);
        using SKBitmap cells = Relief.Paint(shade, _grid, ColourOf);
        using var image = new Image(cells);
        var extent = new CoordinateRect(_grid.WestKm, _grid.EastKm(), _grid.SouthKm(), _grid.NorthKm);
        plot.Add.ImageRect(image, extent).AntiAlias = false;
        foreach (IReadOnlyList<(double, double)> ring in map.Outline(0.5 / pixelsPerKm))
        {
            plot.Line(ring, Figure.Ink, "", 1);
        }

        if (Places is null)
        {
            AddDots(plot, stations, Colors.White, stations.Count > ManyStations ? 1.5f : 3.5f);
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
        CellRange shown = _grid.Extent(values);
        double margin = 0.04 * Math.Max(shown.Width * _grid.CellWidthKm, shown.Height * _grid.CellHeightKm);
        return new(
            _grid.WestKm + (shown.Column * _grid.CellWidthKm) - margin,
            _grid.WestKm + ((shown.Column + shown.Width) * _grid.CellWidthKm) + margin,
            _grid.NorthKm - ((shown.Row + shown.Height) * _grid.CellHeightKm) - margin,
            _grid.NorthKm - (shown.Row * _grid.CellHeightKm) + margin);
    }

    private static void AddDots(Plot plot, IEnumerable<(double EastKm, double NorthKm)> places, Color fill, float size)
    {
        ScottPlot.Plottables.Scatter dots = plot.Add.ScatterPoints(
            places.Select(s => new Coordinates(s.EastKm, s.NorthKm)).ToArray());
        (dots.MarkerSize, dots.MarkerFillColor, dots.MarkerLineColor, dots.MarkerLineWidth) = (
            size, fill, Figure.Ink, Math.Min(0.7f, size / 5));
        dots.MarkerStyle.OutlineColor = Figure.Ink;
        dots.MarkerStyle.OutlineWidth = dots.MarkerLineWidth;
    }

    private void AddScaleBar(Plot plot, CoordinateRect view)
    {
        double km = Units.KmPerUnit * RoundSteps.LastOrDefault(step => step * Units.KmPerUnit <= view.Width / 6, RoundSteps[0]);
        double x = view.Left + (0.025 * view.Width), y = view.Bottom + (0.03 * view.Height);
        plot.Line([(x, y), (x + km, y)], Figure.Ink, "", 3);
        ScottPlot.Plottables.Text label = plot.Add.Text(Units.Distance(km, "0.###"), x + (km / 2), y);
        (label.LabelAlignment, label.LabelFontSize, label.OffsetY) = (Alignment.LowerCenter, 11, -3);
        label.LabelBackgroundColor = Relief.Outside;
    }

    /// <summary>Where round degrees cross an edge of the frame.</summary>
    private IEnumerable<(double, string)> Degrees(Coordinates from, Coordinates to, bool longitude)
    {
        const int Samples = 400;
        double[] along = new double[Samples + 1], degrees = new double[Samples + 1];
        for (int i = 0; i <= Samples; i++)
        {
            double share = (double)i / Samples;
            (double east, double north) = (double.Lerp(from.X, to.X, share), double.Lerp(from.Y, to.Y, share));
            (double lon, double lat) = map.ToDegrees(east, north);
            (along[i], degrees[i]) = longitude ? (east, lon) : (north, lat);
        }

        double spanDegrees = (((degrees[^1] - degrees[0]) % 360) + 360) % 360;
        double step = RoundSteps.FirstOrDefault(candidate => spanDegrees / candidate <= MostDegreeMarks, 10);
        (string negative, string positive) = longitude ? ("W", "E") : ("S", "N");
        for (int i = 1; i <= Samples; i++)
        {
            double mark = Math.Round(Math.Floor(degrees[i] / step) * step, 2);
            if (mark > degrees[i - 1])
            {
                // Across the date line, 181° E is called 179° W.
                double named = Math.Round(Math.IEEERemainder(mark, 360), 2);
                string side = named < 0 ? negative : positive;
                yield return (
                    double.Lerp(along[i - 1], along[i], (mark - degrees[i - 1]) / (degrees[i] - degrees[i - 1])),
                    Invariant($"{Math.Abs(named)}° {side}"));
            }
        }
    }
}
