using MathNet.Numerics.Statistics;
using ScottPlot;
using SnowLoad.Pipeline;
using SnowLoad.Swe.Calibration;

namespace SnowLoad.Reports.Plots;

/// <summary>The pictures of <c>compare</c> and <c>calibrate</c>.</summary>
internal static class ComparisonPlots
{
    /// <summary>Modelled against measured peaks, a panel per model on one scale.</summary>
    public static byte[] Peaks(IReadOnlyList<ModelScore> cards)
    {
        IEnumerable<double> peaks =
            cards.SelectMany(card => card.Peaks).Select(pair => Math.Max(pair.MeasuredMm, pair.ModelledMm));
        double most = 1.05 * peaks.Append(1).Max();
        Plot Panel(ModelScore card)
        {
            Residuals peak = card.Pooled.Skill.Peak;
            string scores = peak.Count == 0 ? "no peaks" : Invariant($"RMSE {peak.Rmse:0} mm, bias {peak.Bias:+0;-0;0} mm");
            Plot plot = Figure.New($"{card.Model}\n{scores}", "Measured peak (mm)", "Modelled peak (mm)");
            plot.Line([(0, 0), (most, most)], Figure.Grey, width: 1);
            bool crowded = peak.Count > 200;
            plot.Points(card.Peaks, Figure.Blue.WithAlpha(crowded ? 0.35 : 0.8), size: crowded ? 4 : 6);
            plot.Axes.SetLimits(0, most, 0, most);
            return plot;
        }

        return Figure.Png([.. cards.Select(Panel)], Math.Min(cards.Count, 4), 340, 350);
    }

    /// <summary>Each station's error of its record and of its 50-year load, a row per model.</summary>
    public static byte[] Extremes(IReadOnlyList<ModelScore> cards)
    {
        Plot Panel(string title, Func<ModelScore, IEnumerable<double>> ratios)
        {
            Plot plot = Figure.New(title, "Modelled minus measured (%); below zero is unsafe", "");
            plot.Add.VerticalLine(0, 1, Figure.Grey);
            double widest = 10;
            foreach ((int row, ModelScore card) in cards.Index())
            {
                double[] percent = [.. ratios(card).Where(double.IsFinite).Select(ratio => 100 * (ratio - 1))];
                plot.Points(percent.Select(error => (error, (double)-row)), Figure.Blue.WithAlpha(0.4), size: 6);
                plot.Points([(percent.Median(), -row)], Figure.Red, size: 12, shape: MarkerShape.FilledDiamond);
                widest = percent.Append(widest).Max(Math.Abs);
            }

            plot.Axes.Left.Ticks(cards.Select((card, row) => ((double)-row, card.Model)));
            plot.Axes.SetLimits(-Math.Min(100, widest) - 3, widest + 3, 0.5 - cards.Count, 0.5);
            return plot;
        }

        List<Plot> panels = [Panel("Each station's record, and the median", card => card.Stations.Select(s => s.RecordRatio))];
        if (cards.Any(card => card.LoadRatios.Count > 0))
        {
            panels.Add(Panel("Each station's 50-year load, and the median", card => card.LoadRatios.Select(s => s.Ratio)));
        }

        return Figure.Png(panels, panels.Count, 640, 130 + (28 * cards.Count));
    }

    public static byte[] Winter(ComparedWinter winter)
    {
        Plot plot = Figure.New(winter.Title, "", "SWE (mm)");
        static IEnumerable<(double, double)> Days(IEnumerable<double> values) =>
            values.Select((value, day) => ((double)day, value));
        plot.Points(Days(winter.MeasuredMm), Figure.Ink, "Measured", winter.MeasuredMm.Count(swe => swe > 0) > 60 ? 3 : 7);
        foreach ((int i, (string model, IReadOnlyList<double> swe)) in winter.Models.Index())
        {
            plot.BrokenLine(Days(swe), Figure.Series[i], model, 1.5f);
        }

        plot.DateTicks(winter.Start, 0..winter.MeasuredMm.Count);
        return Figure.Png([plot], 1, 1000, 450);
    }

    /// <summary>Winkler et al.'s figure 5: the change of the peaks over each parameter's range.</summary>
    public static byte[] Sensitivity(IReadOnlyList<Sensitivity> all)
    {
        double widest = all.SelectMany(one => new[] { one.Lower, one.Upper }).Where(double.IsFinite).Append(0.05).Max(Math.Abs);
        Plot Panel(IGrouping<string, Sensitivity> values)
        {
            Plot plot = Figure.New(values.Key, "Value, with the others as fitted", "Change of peak SWE (%)");
            plot.Add.HorizontalLine(0, 1, Figure.Grey);
            plot.Line(values.Select((one, i) => ((double)i, 100 * one.Median)), Figure.Blue, "Median winter");
            plot.Line(values.Select((one, i) => ((double)i, 100 * one.Lower)), Figure.Blue, "Quartiles", 1, dashed: true);
            plot.Line(values.Select((one, i) => ((double)i, 100 * one.Upper)), Figure.Blue, "", 1, dashed: true);
            plot.Axes.Bottom.Ticks(
                values.Select((one, i) => ((double)i, Invariant($"{one.Value:G3}"))).Where((_, i) => i % 5 == 0));
            plot.Axes.SetLimits(-1, values.Count(), -105 * widest, 105 * widest);
            plot.Legend.IsVisible = values.Key == all[0].Parameter;
            return plot;
        }

        return Figure.Png([.. all.GroupBy(one => one.Parameter).Select(Panel)], 4, 320, 300);
    }
}
