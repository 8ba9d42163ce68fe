using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SnowLoad.Extremes.Numerics;

/// <summary>
/// Vector operations for inner loops. They are compiled optimised at the first call, because a whole fit is over before
/// tiered compilation would reach a general library's.
/// </summary>
internal static class Dense
{
    /// <summary>The inner product over the length of <paramref name="x"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        ReadOnlySpan<Vector<double>> left = MemoryMarshal.Cast<double, Vector<double>>(x);
        ReadOnlySpan<Vector<double>> right = MemoryMarshal.Cast<double, Vector<double>>(y[..x.Length]);
        Vector<double> even = default, odd = default;
        int block = 0;
        for (; block + 1 < left.Length; block += 2)
        {
            even = Vector.MultiplyAddEstimate(left[block], right[block], even);
            odd = Vector.MultiplyAddEstimate(left[block + 1], right[block + 1], odd);
        }

        double sum = Vector.Sum(even + odd);
        for (int i = block * Vector<double>.Count; i < x.Length; i++)
        {
            sum += x[i] * y[i];
        }

        return sum;
    }

    /// <summary>Adds a multiple of <paramref name="x"/> to the start of <paramref name="target"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> x)
    {
        ReadOnlySpan<Vector<double>> from = MemoryMarshal.Cast<double, Vector<double>>(x);
        Span<Vector<double>> to = MemoryMarshal.Cast<double, Vector<double>>(target[..x.Length]);
        var factors = new Vector<double>(factor);
        for (int block = 0; block < from.Length; block++)
        {
            to[block] = Vector.MultiplyAddEstimate(factors, from[block], to[block]);
        }

        for (int i = from.Length * Vector<double>.Count; i < x.Length; i++)
        {
            target[i] += factor * x[i];
        }
    }

    /// <summary>xᵀ M x for a row-major square matrix.</summary>
    public static double QuadraticForm(ReadOnlySpan<double> matrix, ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            sum += x[i] * Dot(x, matrix[(i * x.Length)..]);
        }

        return sum;
    }
}
