using ScottPlot;
using SnowLoad.Climate;
using SnowLoad.Reports.Maps;

namespace SnowLoad.Reports.Plots;

/// <summary>A picture of a climate run, which is drawn once, when it is first asked for.</summary>
internal sealed record ClimatePicture(string Name, string Description, Lazy<byte[]> Png);

/// <summary>The maps of a climate run on a grid, and the plots of one at places.</summary>
internal static class ClimatePlots
{
    private const int MostPlaces = 30;
    private const double DarkestColour = 0.12;

    private static readonly double[] FactorBreaks = [0.6, 0.7, 0.8, 0.9, 0.97, 1.03, 1.1, 1.2, 1.3, 1.4];
    private static readonly double[] ClimateFactorBreaks = [1.001, 1.02, 1.05, 1.1, 1.15, 1.2, 1.3, 1.5];
    private static readonly double[] AgreementBreaks = [0.6, 0.7, 0.8, 0.9, 0.999];

    public static IEnumerable<ClimatePicture> Of(ClimateResult run)
    {
        if (run.Raster is null)
        {
            yield return run.Levels.Count > 0
                ? new("factors", "Each place's factors", new(() => PlaceFactors(run)))
                : new("s50", "The places with the greatest 50-year loads", new(() => PlaceLoads(run)));
            yield break;
        }

        if (run.Levels.Count > 0)
        {
            yield return OneMap(run, "climate_factor", "climate factor", "Factor", _ => ClassScale.Ordered(ClimateFactorBreaks));
        }

        foreach (string level in run.Levels)
        {
            yield return new($"factor_{level}", $"The factors at {run.TitleOf(level)}", new(() => FactorMaps(run, level)));
        }

        string at = run.Levels.Count > 0 ? $" at {run.TitleOf(run.Reference)}" : "";
        yield return OneMap(run, "s50", $"the model's 50-year load{at}", "Ground snow load (kN/m²)", ClassScale.ForLoads);
        if (run.Levels.Count == 0)
        {
            yield return OneMap(run, "mean_max_swe_mm", "mean winter maximum", "SWE (mm)", ClassScale.ForLoads);
        }
    }

    private static ClimatePicture OneMap(
        ClimateResult run, string layer, string title, string unit, Func<float[], ClassScale> scale) =>
        new(layer, run[layer].Description, new(() =>
        {
            Plot plot = Map(run, layer, $"{run.Name}: {title}", unit, scale([.. run[layer].Values]));
            return Figure.Png([plot], 1, 820, HeightFor(run.Raster!, 820));
        }));

    private static byte[] FactorMaps(ClimateResult run, string level)
    {
        // Blue where the load falls, and red where it rises.
        var balance = new ScottPlot.Colormaps.Balance();
        IEnumerable<double> positions = Enumerable.Range(0, FactorBreaks.Length + 1).Select(i => (double)i / FactorBreaks.Length);
        var scale = new ClassScale(
            FactorBreaks, [.. positions.Select(at => balance.GetColor(double.Lerp(DarkestColour, 1 - DarkestColour, at)))]);
        string name = $"factor_{level}";
        Plot[] plots =
        [
            Map(run, name, $"{run.TitleOf(run.Reference)} to {run.TitleOf(level)}: the members' median", "Factor", scale),
            Map(run, $"{name}_agreement", "Members that agree on the sign", "Share", ClassScale.Ordered(AgreementBreaks)),
            Map(
                run,
                $"{name}_members_low",
                Invariant($"The members' {100 * (1 - run.Quantile):0.#} % quantile"),
                "Factor",
                scale),
            Map(run, $"{name}_members_high", Invariant($"The members' {100 * run.Quantile:0.#} % quantile"), "Factor", scale),
        ];
        return Figure.Png(plots, 2, 540, HeightFor(run.Raster!, 540));
    }

    /// <summary>On the ground, a degree of longitude is shorter than one of latitude.</summary>
    private static double HeightPerWidth(ClimateRaster raster)
    {
        (double west, double east, double south, double north) = raster.Edges;
        return (north - south) / (east - west) / (raster.IsInDegrees ? double.CosPi((south + north) / 360) : 1);
    }

    private static int HeightFor(ClimateRaster raster, int width) =>
        (int)((width - 170) * Math.Clamp(HeightPerWidth(raster), 0.5, 1.3)) + 90;

    private static Plot Map(ClimateResult run, string layer, string title, string unit, ClassScale scale)
    {
        ClimateRaster raster = run.Raster!;
        float[] pixels = raster.PixelsOf(run[layer]);
        float[] loads = raster.PixelsOf(run["s50"]);

        // Cells that were filled from their neighbours stay grey, so that the coast shows.
        double[,] classes = new double[raster.Height, raster.Width];
        for (int i = 0; i < pixels.Length; i++)
        {
            classes[i / raster.Width, i % raster.Width] =
                float.IsNaN(pixels[i] + loads[i]) ? double.NaN : scale.ClassOf(pixels[i]) + 0.5;
        }

        Plot plot = raster.IsInDegrees ? Figure.New(title, "Longitude", "Latitude") : Figure.New(title, "", "");
        plot.DataBackground.Color = Figure.Grey;
        plot.HideGrid();
        ScottPlot.Plottables.Heatmap map = plot.Add.Heatmap(classes);
        (double west, double east, double south, double north) = raster.Edges;
        map.Colormap = scale;
        map.ManualRange = new ScottPlot.Range(0, scale.Colours.Count);
        map.Rectangle = new CoordinateRect(west, east, south, north);
        ScottPlot.Panels.ColorBar bar = plot.Add.ColorBar(scale);
        (bar.Label, bar.Width, bar.LabelStyle.FontSize, bar.LabelStyle.Bold) = (unit, 16, 13, false);
        bar.Axis.Ticks(scale.Breaks.Select((value, i) => (i + 1.0, Invariant($"{value:0.##}"))));
        plot.Axes.SetLimits(west, east, south, north);
        if (!raster.IsInDegrees)
        {
            plot.Axes.Bottom.Ticks([]);
            plot.Axes.Left.Ticks([]);
        }

        plot.Layout.Fixed(new PixelPadding(70, 100, 50, 40));
        return plot;
    }

    private static byte[] PlaceFactors(ClimateResult run)
    {
        int places = Math.Min(MostPlaces, run.Places.Count);
        Plot plot = Figure.New($"{run.Name}: factors from {run.TitleOf(run.Reference)}", "Factor on the 50-year load", "");
        plot.Add.VerticalLine(1, 1, Figure.Grey);
        foreach ((int index, string level) in run.Levels.Index())
        {
            Color colour = Figure.Series[index % Figure.Series.Count];
            double Y(int place) => -place - (0.6 * (((index + 0.5) / run.Levels.Count) - 0.5));
            (double, double) At(string suffix, int place) => (run[$"factor_{level}{suffix}"].Values[place], Y(place));
            for (int place = 0; place < places; place++)
            {
                plot.Line([At("_members_low", place), At("_members_high", place)], colour, width: 1);
                plot.Line([At("_lower", place), At("_upper", place)], colour.WithAlpha(0.5), width: 6);
            }

            plot.Points(Enumerable.Range(0, places).Select(place => At("", place)), colour, run.TitleOf(level), 10);
        }

        plot.XLabel("Factor. Dot: median. Bar: its sampling error. Line: the members' spread.", 13);
        plot.ShowLegend(Edge.Right);
        return ByPlace(plot, [.. run.Places.Take(places)], 16 + (12 * run.Levels.Count));
    }

    private static byte[] PlaceLoads(ClimateResult run)
    {
        IReadOnlyList<float> loads = run["s50"].Values;
        int[] places = [.. Enumerable.Range(0, loads.Count).OrderByDescending(place => loads[place]).Take(MostPlaces)];
        Plot plot = Figure.New($"{run.Name}: the greatest 50-year loads", "Ground snow load (kN/m²)", "");
        plot.Points(places.Select((place, row) => ((double)loads[place], (double)-row)), Figure.Blue, size: 9);
        plot.Axes.SetLimitsX(0, Math.Max(0.1, 1.05 * loads[places[0]]));
        return ByPlace(plot, [.. places.Select(place => run.Places[place])], 20);
    }

    private static byte[] ByPlace(Plot plot, string[] names, int rowHeight)
    {
        const int LongestName = 30;
        plot.Axes.Left.Ticks(
            names.Select((name, row) => ((double)-row, name.Length > LongestName ? $"{name[..LongestName]}…" : name)));
        plot.Axes.SetLimitsY(0.5 - names.Length, 0.5);
        return Figure.Png([plot], 1, 820, 150 + (rowHeight * names.Length));
    }
}
