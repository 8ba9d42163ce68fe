using MathNet.Numerics;
using SnowLoad.Extremes.Numerics;

namespace SnowLoad.Extremes.Fitting;

/// <summary>The GEV whose first L-moments equal a sample's unbiased ones.</summary>
internal static class LMoments
{
    private const double Log2 = 0.6931471805599453, Log3 = 1.0986122886681098;

    /// <summary>Fits ascending values; null if they are constant or more skewed than any GEV.</summary>
    public static Gev? Fit(ReadOnlySpan<double> sorted, Family family)
    {
        double n = sorted.Length, b0 = 0, b1 = 0, b2 = 0;
        for (int i = 0; i < sorted.Length; i++)
        {
            b0 += sorted[i];
            b1 += sorted[i] * i;
            b2 += sorted[i] * i * (i - 1);
        }

        (b0, b1, b2) = (b0 / n, b1 / (n * (n - 1)), b2 / (n * (n - 1) * (n - 2)));
        double second = 2 * b1 - b0;
        double skewness = (6 * b2 - 6 * b1 + b0) / second;
        if (!(second > 0) || (family == Family.Gev && !(Math.Abs(skewness) < 0.999)))
        {
            return null;
        }

        double shape = family == Family.Gev ? ShapeOf(skewness) : 0;
        double gamma = SpecialFunctions.Gamma(1 - shape);
        double scale = second / (gamma * Log2 * Ratios.Exp(shape * Log2).Value);
        double meanVariate = Math.Abs(shape) < 1e-7 ? Constants.EulerMascheroni : (gamma - 1) / shape;
        return new(b0 - scale * meanVariate, scale, shape);
    }

    /// <summary>Solves (3^shape − 1) / (2^shape − 1) = (3 + skewness) / 2. The left side is convex and rising.</summary>
    private static double ShapeOf(double skewness)
    {
        double shape = 0, step = 1;
        for (int i = 0; i < 100 && Math.Abs(step) > 1e-12; i++)
        {
            (double three, double threeSlope, _) = Ratios.Exp(shape * Log3);
            (double two, double twoSlope, _) = Ratios.Exp(shape * Log2);
            double ratio = Log3 * three / (Log2 * two);
            step = (ratio - (3 + skewness) / 2) / (ratio * (Log3 * threeSlope / three - Log2 * twoSlope / two));
            shape -= step;
        }

        return shape;
    }
}
