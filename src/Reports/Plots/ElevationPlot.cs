using ScottPlot;
using SnowLoad.Pipeline;

namespace SnowLoad.Reports.Plots;

/// <summary>The 50-year load against elevation, on the map and at the stations.</summary>
internal static class ElevationPlot
{
    private const double BandM = 100;

    /// <summary>About this many cells are sampled, and a band with fewer than the least is not drawn.</summary>
    private const int SampledCells = 20_000, LeastCellsPerBand = 10;

    public static byte[] Png(MapResult map)
    {
        var units = Units.Of(map.Method);
        (double, double) Shown(double elevationM, double load) => (units.InElevationUnit(elevationM), units.InLoadUnit(load));
        Plot plot = Figure.New("", $"Elevation ({units.ElevationUnit})", $"50-year load ({units.LoadUnit})");
        List<(double ElevationM, float[] Loads)> bands = Bands(map);
        IEnumerable<(double, double)> Quantile(double share) =>
            bands.Select(band => Shown(band.ElevationM, band.Loads[(int)(share * band.Loads.Length)]));

        plot.Line(Quantile(0.5), Figure.Blue, "Map: median of the cells", 2.5f);
        plot.Line(Quantile(0.05), Figure.Blue, "Map: 5 % and 95 % of the cells", 1.2f, dashed: true);
        plot.Line(Quantile(0.95), Figure.Blue, "", 1.2f, dashed: true);
        plot.Points(
            map.UsedStations().Select(station => Shown(station.ElevationM(), station.OwnS50())),
            Figure.Ink.WithAlpha(0.6),
            "Stations' own fits",
            4);
        plot.Axes.AutoScale();
        plot.Axes.SetLimitsY(0, plot.Axes.GetLimits().Top);
        return Figure.Png([plot], 1, 720, 380);
    }

    /// <summary>Each band's mean elevation and its loads in ascending order, the lowest band first.</summary>
    private static List<(double ElevationM, float[] Loads)> Bands(MapResult map)
    {
        float[] loads = map.View["s50"].Values, elevation = map.View.Elevation.Values;

        // An odd step, so that the sample does not fall on the same few columns of a grid of even width.
        int step = (int)Math.Max(1, Math.Min(map.Summary.Cells, loads.Length) / SampledCells) | 1;
        IEnumerable<int> sample = Enumerable.Range(0, loads.Length / step).Select(i => i * step).Where(cell => loads[cell] >= 0);
        List<(double, float[])> bands = [];
        foreach (IGrouping<double, int> band in sample.GroupBy(cell => Math.Floor(elevation[cell] / BandM)).OrderBy(b => b.Key))
        {
            if (band.Count() >= LeastCellsPerBand)
            {
                bands.Add((band.Average(cell => elevation[cell]), [.. band.Select(cell => loads[cell]).Order()]));
            }
        }

        return bands;
    }
}
