using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace SnowLoad.Extremes.Numerics;

/// <summary>Vector operations for inner loops, on rows that may be padded or be the start of a longer array.</summary>
internal static class Dense
{
    /// <summary>The inner product over the length of <paramref name="x"/>.</summary>
    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y) => TensorPrimitives.Dot(x, y[..x.Length]);

    /// <summary>The same for a handful of terms, where vectors would cost more than they save.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double ShortDot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        double sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            sum += x[i] * y[i];
        }

        return sum;
    }

    /// <summary>Adds a multiple of <paramref name="x"/> to the start of <paramref name="target"/>.</summary>
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> x) =>
        TensorPrimitives.MultiplyAddEstimate(x, factor, target[..x.Length], target);

    /// <summary>
    /// exp(−x) for x from 0 to 700, to some 1e-14. Without the general case's tests it can be inlined, unlike
    /// <see cref="Vector.Exp(Vector{double})"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> ExpOfNegative(Vector<double> x)
    {
        // Adding 1.5·2⁵² rounds to a whole number k, and leaves it in the low bits. Then exp(−x) = 2ᵏ·exp(t), |t| ≤ ln 2 / 2.
        Vector<double> rounder = new(6755399441055744.0);
        Vector<double> shifted = Vector.MultiplyAddEstimate(x, new(-1.4426950408889634), rounder);
        Vector<double> t = Vector.MultiplyAddEstimate(shifted - rounder, new(-0.6931471805599453), -x), square = t * t;
        Vector<double> even = new(1.0 / 3628800), odd = new(1.0 / 39916800);
        (even, odd) = (Step(even, square, 1.0 / 40320), Step(odd, square, 1.0 / 362880));
        (even, odd) = (Step(even, square, 1.0 / 720), Step(odd, square, 1.0 / 5040));
        (even, odd) = (Step(even, square, 1.0 / 24), Step(odd, square, 1.0 / 120));
        (even, odd) = (Step(even, square, 1.0 / 2), Step(odd, square, 1.0 / 6));
        Vector<double> series = Vector.MultiplyAddEstimate(Step(odd, square, 1), t, Step(even, square, 1));
        return Vector.AsVectorDouble(Vector.AsVectorInt64(series) + (Vector.AsVectorInt64(shifted) << 52));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static Vector<double> Step(Vector<double> sum, Vector<double> by, double next) =>
            Vector.MultiplyAddEstimate(sum, by, new(next));
    }

    /// <summary>xᵀ M x for a row-major square matrix.</summary>
    public static double QuadraticForm(ReadOnlySpan<double> matrix, ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            sum += x[i] * ShortDot(x, matrix[(i * x.Length)..]);
        }

        return sum;
    }
}
