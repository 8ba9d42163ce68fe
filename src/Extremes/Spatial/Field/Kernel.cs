using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SnowLoad.Extremes.Spatial.Field;

/// <summary>A Matérn 3/2 covariance over the first axes of a point, with a range of its own for each.</summary>
/// <param name="Variance">At distance zero.</param>
/// <param name="Rates">For each axis, the inverse of its squared range.</param>
internal sealed record Kernel(double Variance, double[] Rates)
{
    /// <summary>Adds the covariances of a point with a cloud to <paramref name="target"/>.</summary>
    /// <param name="point">One value per axis.</param>
    /// <param name="cloud">The other points.</param>
    /// <param name="target">As long as the cloud's padded columns.</param>
    /// <param name="decay">If not empty, receives Variance·exp(−r), which all derivatives by a range share.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(ReadOnlySpan<double> point, Cloud cloud, Span<double> target, Span<double> decay = default)
    {
        Span<Vector<double>> sums = MemoryMarshal.Cast<double, Vector<double>>(target[..cloud.Padded]);
        Span<Vector<double>> decays = MemoryMarshal.Cast<double, Vector<double>>(decay);
        Span<Vector<double>> squares = stackalloc Vector<double>[sums.Length];
        for (int axis = 0; axis < Rates.Length; axis++)
        {
            ReadOnlySpan<Vector<double>> column = cloud.Column(axis);
            Vector<double> at = new(point[axis]), rate = new(3 * Rates[axis]);
            for (int i = 0; i < squares.Length; i++)
            {
                Vector<double> gap = column[i] - at;
                squares[i] = Vector.MultiplyAddEstimate(gap * rate, gap, squares[i]);
            }
        }

        for (int i = 0; i < sums.Length; i++)
        {
            // The cap keeps the exponential, and products of it, away from slow subnormal numbers.
            Vector<double> r = Vector.MinNative(Vector.SquareRoot(squares[i]), new Vector<double>(40));
            Vector<double> fall = Variance * Vector.Exp(-r);
            sums[i] += Vector.MultiplyAddEstimate(fall, r, fall);
            if (i < decays.Length)
            {
                decays[i] = fall;
            }
        }
    }

    /// <summary>The derivatives of those covariances by the logarithm of one axis's inverse range.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Derivative(int axis, ReadOnlySpan<double> point, Cloud cloud, ReadOnlySpan<double> decay, Span<double> target)
    {
        ReadOnlySpan<Vector<double>> column = cloud.Column(axis), decays = MemoryMarshal.Cast<double, Vector<double>>(decay);
        Span<Vector<double>> result = MemoryMarshal.Cast<double, Vector<double>>(target);
        Vector<double> at = new(point[axis]), rate = new(-3 * Rates[axis]);
        for (int i = 0; i < column.Length; i++)
        {
            Vector<double> gap = column[i] - at;
            result[i] = gap * rate * gap * decays[i];
        }
    }
}

/// <summary>Points stored axis by axis, and padded to whole vectors.</summary>
internal sealed class Cloud
{
    private readonly double[] columns;

    public Cloud(double[][] points)
    {
        Points = points;
        Padded = (points.Length + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;
        columns = new double[Padded * points[0].Length];
        for (int i = 0; i < points.Length; i++)
        {
            for (int axis = 0; axis < points[i].Length; axis++)
            {
                columns[axis * Padded + i] = points[i][axis];
            }
        }
    }

    public double[][] Points { get; }

    public int Padded { get; }

    public ReadOnlySpan<Vector<double>> Column(int axis) =>
        MemoryMarshal.Cast<double, Vector<double>>(columns.AsSpan(axis * Padded, Padded));
}
