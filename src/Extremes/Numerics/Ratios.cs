using System.Runtime.CompilerServices;

namespace SnowLoad.Extremes.Numerics;

/// <summary>The two ratios that are 0/0 where a GEV's shape is zero, each with its first two derivatives.</summary>
internal static class Ratios
{
    // Below this the closed forms lose more digits than the series leave out.
    private const double SeriesLimit = 0.02;

    /// <summary>log(1 + t) / t, for t above −1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (double Value, double Slope, double Curvature) Log(double t)
    {
        if (Math.Abs(t) < SeriesLimit)
        {
            return Polynomial([1, -1.0 / 2, 1.0 / 3, -1.0 / 4, 1.0 / 5, -1.0 / 6, 1.0 / 7, -1.0 / 8, 1.0 / 9, -1.0 / 10], t);
        }

        double inverse = 1 / t, w = 1 / (1 + t);
        double value = Math.Log(1 + t) * inverse;
        double slope = (w - value) * inverse;
        return (value, slope, (-w * w - 2 * slope) * inverse);
    }

    /// <summary>(exp(t) − 1) / t.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (double Value, double Slope, double Curvature) Exp(double t)
    {
        if (Math.Abs(t) < SeriesLimit)
        {
            return Polynomial([1, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 720, 1.0 / 5040, 1.0 / 40320], t);
        }

        double inverse = 1 / t, exp = Math.Exp(t);
        double value = (exp - 1) * inverse;
        double slope = (exp - value) * inverse;
        return (value, slope, (exp - 2 * slope) * inverse);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double, double, double) Polynomial(ReadOnlySpan<double> coefficients, double t)
    {
        double value = 0, slope = 0, curvature = 0;
        for (int k = coefficients.Length - 1; k >= 0; k--)
        {
            curvature = curvature * t + 2 * slope;
            slope = slope * t + value;
            value = value * t + coefficients[k];
        }

        return (value, slope, curvature);
    }
}
