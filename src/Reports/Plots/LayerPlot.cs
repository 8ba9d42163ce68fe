using ScottPlot;
using SnowLoad.Pipeline;
using SnowLoad.Swe;
using SnowLoad.Swe.Layered;

namespace SnowLoad.Reports.Plots;

/// <summary>Δsnow's layers through a winter, coloured by density, over its SWE (Winkler et al. 2021, figure 3).</summary>
internal static class LayerPlot
{
    private const int Rows = 600, MarginDays = 5;

    /// <summary>Draws the given winter, or else the one with the highest SWE.</summary>
    public static byte[] Png(ConvertedDays series, int? year)
    {
        double[] depth = [.. series.Days.DepthCm];
        WinterSpan winter = Choose(series, year);
        DeltaSnow model = series.Model as DeltaSnow
            ?? throw new InputException("Only Δsnow has processes and layers to show. Choose one of the delta-snow models.");
        int from = Math.Max(winter.From, Array.FindIndex(depth, winter.From, cm => cm > 0) - MarginDays);
        int to = Math.Min(winter.To, Array.FindLastIndex(depth, winter.To - 1, cm => cm > 0) + 1 + MarginDays);
        double topCm = 1.05 * depth[from..to].Max();
        (double[,] density, double[] runoff) = Profile(model, depth, from, to, topCm);
        IEnumerable<(double, double)> Days(Func<int, double> value) =>
            Enumerable.Range(from, to - from).Select(d => ((double)d, value(d)));

        Plot layers =
            Figure.New($"Station {series.Days.Label}, winter {winter.Winter}: Δsnow's layers", "", "Height (cm)");
        ScottPlot.Plottables.Heatmap map = layers.Add.Heatmap(density);
        map.Colormap = new ScottPlot.Colormaps.Viridis().Reversed();
        map.Rectangle = new CoordinateRect(from - 0.5, to - 0.5, 0, topCm);
        ScottPlot.Panels.ColorBar scale = layers.Add.ColorBar(map);
        (scale.Label, scale.LabelStyle.FontSize, scale.LabelStyle.Bold) = ("Density (kg/m³)", 13, false);

        Plot mass = Figure.New("", "", "Water (mm)");
        mass.BrokenLine(Days(day => series.SweMm[day]), Figure.Blue, "SWE", 2);
        mass.BrokenLine(Days(day => runoff[day - from]), Figure.Red, "Daily runoff", 1);
        IReadOnlyList<double> measured = series.Days.MeasuredSweMm;
        mass.Points(measured.Count > 0 ? Days(day => measured[day]) : [], Figure.Ink, "Measured", 4);
        foreach (Plot plot in (Plot[])[layers, mass])
        {
            plot.DateTicks(series.Days.Start, from..to);
            plot.Layout.Fixed(new PixelPadding(70, 110, 30, 40));
        }

        layers.Axes.SetLimitsY(0, topCm);
        return Figure.Png([layers, mass], 1, 1000, 330);
    }

    private static WinterSpan Choose(ConvertedDays series, int? year)
    {
        double Peak(WinterSpan winter) => Enumerable.Range(winter.From, winter.Length).Max(day => series.SweMm[day]);
        List<WinterSpan> snowy = [.. series.Days.Winters.Where(winter => Peak(winter) > 0)];
        if (snowy.Count == 0)
        {
            throw new InputException($"station {series.Days.Id} has no snow to draw. Choose another with --station.");
        }

        if (year is null)
        {
            return snowy.MaxBy(Peak);
        }

        int index = snowy.FindIndex(winter => winter.Winter == year);
        return index >= 0
            ? snowy[index]
            : throw new InputException(
                $"station {series.Days.Id} has no snow to draw in winter {year}. "
                + $"Give --winter {snowy[0].Winter} to {snowy[^1].Winter}.");
    }

    /// <summary>A column per day, the top row first.</summary>
    private static (double[,] Density, double[] RunoffMm) Profile(
        DeltaSnow model, double[] depthCm, int from, int to, double topCm)
    {
        double[,] density = new double[Rows, to - from];
        double[] runoff = new double[to - from];
        foreach ((int day, (SnowProcess? process, DeltaSnowPack pack)) in model.Steps(depthCm.AsMemory(0, to)).Skip(from).Index())
        {
            runoff[day] = process is null ? double.NaN : pack.RunoffMm;
            (int layer, double baseM) = (0, 0);
            for (int row = 0; row < Rows; row++)
            {
                while (layer < pack.LayerCount && baseM + pack.ThicknessM[layer] < (row + 0.5) * topCm / 100 / Rows)
                {
                    baseM += pack.ThicknessM[layer++];
                }

                density[Rows - 1 - row, day] = layer < pack.LayerCount ? pack.MassMm[layer] / pack.ThicknessM[layer] : double.NaN;
            }
        }

        return (density, runoff);
    }
}
