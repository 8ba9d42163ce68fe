using ScottPlot;
using SnowLoad.Extremes;
using SnowLoad.Pipeline;

namespace SnowLoad.Reports.Plots;

/// <summary>The diagnostic plots of one series: return levels, quantiles and density.</summary>
internal static class FitPlots
{
    private static readonly double[] Periods = [1.1, 1.25, 1.5, 2, 3, 5, 7, 10, 15, 20, 30, 50, 70, 100, 150, 200];

    public static byte[] Png(FitResult analysis, double confidence)
    {
        double[] sorted = [.. analysis.Values.Order()];
        return Figure.Png(
            [ReturnLevels(analysis, sorted, confidence), Quantiles(analysis, sorted), Density(analysis, sorted)], 3, 460, 420);
    }

    /// <summary>On this axis a Gumbel distribution is a straight line.</summary>
    private static double Reduced(double probability) => -Math.Log(-Math.Log(probability));

    private static double Rank(int index, int count) => (index + 1.0) / (count + 1);

    private static Plot ReturnLevels(FitResult analysis, double[] sorted, double confidence)
    {
        Plot plot = Figure.New("Return levels", "Return period (years)", analysis.Column);
        (double X, ReturnLevel Level)[] curve =
        [
            .. Periods.Select(years => (Reduced(1 - (1 / years)), analysis.Fit.Level(years, confidence))),
        ];
        plot.Line(curve.Select(p => (p.X, p.Level.Level)), Figure.Blue, "Fit");
        plot.Line(
            curve.Select(p => (p.X, p.Level.Lower)),
            Figure.Blue,
            Invariant($"{confidence * 100:0.#} % limits"),
            1,
            dashed: true);
        plot.Line(curve.Select(p => (p.X, p.Level.Upper)), Figure.Blue, "", 1, dashed: true);
        plot.Points(sorted.Select((value, i) => (Reduced(Rank(i, sorted.Length)), value)), Figure.Ink, "Observed", 5);
        plot.Axes.Bottom.Ticks(
            Periods.Where(years => years is 1.1 or 2 or 5 or 10 or 20 or 50 or 100 or 200)
                .Select(years => (Reduced(1 - (1 / years)), Invariant($"{years}"))));

        // A very wide upper limit must not flatten the data.
        plot.Axes.AutoScale();
        AxisLimits limits = plot.Axes.GetLimits();
        double top = Math.Max(sorted[^1], curve[^1].Level.Level), span = top - sorted[0];
        plot.Axes.SetLimitsY(Math.Max(limits.Bottom, sorted[0] - (0.1 * span)), Math.Min(limits.Top, top + (0.7 * span)));
        return plot;
    }

    private static Plot Quantiles(FitResult analysis, double[] sorted)
    {
        Plot plot = Figure.New("Quantiles (QQ)", "Fitted", "Observed");
        plot.Line([(sorted[0], sorted[0]), (sorted[^1], sorted[^1])], Figure.Blue, "", 1.5f);
        plot.Points(
            sorted.Select((value, i) => (analysis.Fit.Distribution.Quantile(Rank(i, sorted.Length)), value)), Figure.Ink, "", 5);
        return plot;
    }

    private static Plot Density(FitResult analysis, double[] sorted)
    {
        AnnualMaximum fit = analysis.Fit.Distribution;
        double[] events = [.. sorted.Where(value => value != 0 || fit.ZeroShare == 0)];
        Plot plot = Figure.New(fit.ZeroShare > 0 ? "Density, without the zeros" : "Density", analysis.Column, "Density");
        int bins = (int)Math.Ceiling(Math.Sqrt(events.Length));
        double width = (events[^1] - events[0]) / bins;
        plot.Add.Bars(
            events.CountBy(value => Math.Min(bins - 1, (int)((value - events[0]) / width)))
                .Select(bin => new Bar
                {
                    Position = events[0] + ((bin.Key + 0.5) * width),
                    Value = bin.Value / width / events.Length,
                    Size = width,
                    FillColor = new Color(215, 215, 215),
                    LineColor = Colors.White,
                })
                .ToList());
        double from = fit.ZeroShare > 0 ? 0 : events[0] - width;
        plot.Line(
            Enumerable.Range(0, 201)
                .Select(i => double.Lerp(from, events[^1] + width, i / 200.0))
                .Select(x => (x, fit.Positive.Density(x))),
            Figure.Blue);
        plot.Axes.Margins(bottom: 0);
        return plot;
    }
}
