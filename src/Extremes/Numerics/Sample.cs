using MathNet.Numerics.Distributions;

namespace SnowLoad.Extremes.Numerics;

/// <summary>Summaries of a set of numbers.</summary>
internal static class Sample
{
    /// <summary>The mean and the root mean square deviation from it; the latter is exactly 0 for a constant.</summary>
    public static (double Mean, double Spread) Moments(ReadOnlySpan<double> values)
    {
        double mean = 0, squares = 0;
        foreach (double value in values)
        {
            mean += value;
        }

        mean /= values.Length;
        foreach (double value in values)
        {
            squares += (value - mean) * (value - mean);
        }

        double spread = Math.Sqrt(squares / values.Length);
        return (mean, spread > 1e-11 * Math.Abs(mean) ? spread : 0);
    }

    /// <summary>A quantile, interpolated linearly between the order statistics.</summary>
    public static double Quantile(IEnumerable<double> values, double probability)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        double position = probability * (sorted.Length - 1);
        int below = (int)position;
        return double.Lerp(sorted[below], sorted[Math.Min(below + 1, sorted.Length - 1)], position - below);
    }

    /// <summary>Rises from 0 at 0 and below to 1 at 1 and above, without a kink.</summary>
    public static double SmoothStep(double x)
    {
        double part = Math.Clamp(x, 0, 1);
        return part * part * (3 - 2 * part);
    }

    public static T[] Pick<T>(this T[] items, int[] indices) => Array.ConvertAll(indices, i => items[i]);

    /// <summary>The half-width, in standard deviations, of a two-sided normal interval.</summary>
    public static double CriticalValue(double confidence)
    {
        RequireConfidence(confidence);
        return Normal.InvCDF(0, 1, (1 + confidence) / 2);
    }

    public static void RequireConfidence(double confidence)
    {
        if (confidence is not (> 0 and < 1))
        {
            throw new ArgumentOutOfRangeException(nameof(confidence), confidence, "A confidence lies between 0 and 1.");
        }
    }
}
