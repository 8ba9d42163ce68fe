using ScottPlot;
using SnowLoad.Extremes;
using SnowLoad.Pipeline;

namespace SnowLoad.Reports.Plots;

/// <summary>The maxima against their covariate, with the fitted 2-year and 50-year levels.</summary>
internal static class CovariateFitPlot
{
    private const int Steps = 60;

    public static byte[] Png(CovariateFitResult result, double confidence)
    {
        (double least, double greatest) = (result.CovariateValues.Min(), result.CovariateValues.Max());
        double[] along = [.. Enumerable.Range(0, Steps + 1).Select(step => double.Lerp(least, greatest, (double)step / Steps))];
        ReturnLevel[] levels = [.. along.Select(at => result.Fit.Level(50, at, confidence))];
        Plot plot = Figure.New($"{result.Column} with {result.Covariate} as the covariate", result.Covariate, result.Column);
        plot.Points(result.CovariateValues.Zip(result.Values), Figure.Ink, "Maxima", 5);
        plot.Line(along.Select(at => (at, result.Fit.LevelAt(2, at))), Figure.Blue, "2-year level");
        plot.Line(along.Zip(levels, (at, level) => (at, level.Level)), Figure.Red, "50-year level");
        plot.Line(
            along.Zip(levels, (at, level) => (at, level.Lower)),
            Figure.Red,
            Invariant($"{100 * confidence:0.#} % limits"),
            1,
            true);
        plot.Line(along.Zip(levels, (at, level) => (at, level.Upper)), Figure.Red, width: 1, dashed: true);
        plot.ShowLegend(Edge.Right);
        return Figure.Png([plot], 1, 820, 460);
    }
}
