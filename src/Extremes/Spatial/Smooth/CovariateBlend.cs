using SnowLoad.Extremes.Numerics;
using SnowLoad.Extremes.Spatial.Surfaces;

namespace SnowLoad.Extremes.Spatial.Smooth;

/// <summary>
/// Follows the supplied covariates as long as they roughly agree with place and terrain. A raster of unknown quality can
/// be far off in single cells, and there the level falls back on the surface that does without it.
/// </summary>
/// <param name="Informed">The log level from all inputs.</param>
/// <param name="Tolerance">The difference from the plain surface at which both count equally.</param>
internal sealed record CovariateBlend(ISurface Informed, double Tolerance)
{
    // The tolerances that are tried, in root mean square differences between the two surfaces at the stations.
    private static readonly double[] Multiples = [1, 1.5, 2, 3, 4.5];

    /// <summary>The least tolerance that predicts left-out stations as well as the best, within a standard error.</summary>
    public static CovariateBlend Choose(double[] values, SurfaceFit plain, SurfaceFit informed)
    {
        double[] gaps = [.. informed.LeftOut.Zip(plain.LeftOut, (a, b) => a.Mean - b.Mean)];
        double typical = Math.Max(1e-6, Math.Sqrt(gaps.Average(gap => gap * gap)));
        double[] tolerances = Array.ConvertAll(Multiples, multiple => multiple * typical);
        double[][] losses = Array.ConvertAll(tolerances, tolerance =>
            gaps.Select((gap, i) => Math.Pow(plain.LeftOut[i].Mean + Weight(gap, tolerance) * gap - values[i], 2)).ToArray());
        double[] best = losses.MinBy(loss => loss.Sum())!;
        return new(informed.Surface, tolerances[Array.FindIndex(losses, loss =>
        {
            (double mean, double spread) = Sample.Moments([.. loss.Zip(best, (a, b) => a - b)]);
            return mean <= spread / Math.Sqrt(values.Length);
        })]);
    }

    /// <summary>The mixture of the two surfaces, and apart from it the variance that their disagreement adds.</summary>
    public (Estimate Level, double Disagreement) Apply(Estimate plain, Estimate informed)
    {
        double gap = informed.Mean - plain.Mean, weight = Weight(gap, Tolerance);
        var level = new Estimate(plain.Mean + weight * gap, double.Lerp(plain.Variance, informed.Variance, weight));
        return (level, weight * (1 - weight) * gap * gap);
    }

    private static double Weight(double gap, double tolerance)
    {
        double square = gap * gap / (tolerance * tolerance);
        return 1 / (1 + square * square);
    }
}
