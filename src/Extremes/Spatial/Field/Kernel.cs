using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SnowLoad.Extremes.Numerics;

namespace SnowLoad.Extremes.Spatial.Field;

/// <summary>A Matérn 3/2 covariance over the first axes of a point, with a range of its own for each.</summary>
/// <param name="variance">At distance zero.</param>
/// <param name="rates">For each axis, the inverse of its squared range.</param>
internal sealed class Kernel(double variance, double[] rates)
{
    private readonly double[] _scales = Array.ConvertAll(rates, rate => Math.Sqrt(3 * rate));

    public double Variance => variance;

    public double[] Rates => rates;

    /// <summary>For each axis, the factor that turns a gap into the r of (1 + r)·exp(−r).</summary>
    public double[] Scales => _scales;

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
        Span<Vector<double>> distances = stackalloc Vector<double>[sums.Length];
        ReadOnlySpan<double> scales = _scales;
        Span<double> offsets = stackalloc double[scales.Length];
        for (int axis = 0; axis < scales.Length; axis++)
        {
            offsets[axis] = -scales[axis] * point[axis];
        }

        // Four vectors at a time, so that their sums stay in registers and do not wait for each other.
        ReadOnlySpan<Vector<double>> columns = cloud.Columns;
        for (int i = 0; i < sums.Length; i += Cloud.Group)
        {
            Vector<double> a = default, b = default, c = default, d = default;
            for (int axis = 0; axis < scales.Length; axis++)
            {
                ReadOnlySpan<Vector<double>> group = columns.Slice(axis * sums.Length + i, Cloud.Group);
                Vector<double> scale = new(scales[axis]), offset = new(offsets[axis]);
                a = AddSquare(Vector.MultiplyAddEstimate(group[0], scale, offset), a);
                b = AddSquare(Vector.MultiplyAddEstimate(group[1], scale, offset), b);
                c = AddSquare(Vector.MultiplyAddEstimate(group[2], scale, offset), c);
                d = AddSquare(Vector.MultiplyAddEstimate(group[3], scale, offset), d);
            }

            (distances[i], distances[i + 1], distances[i + 2], distances[i + 3]) = (Root(a), Root(b), Root(c), Root(d));
        }

        for (int i = 0; i < sums.Length; i++)
        {
            Vector<double> fall = Variance * Dense.ExpOfNegative(distances[i]);
            sums[i] += Vector.MultiplyAddEstimate(fall, distances[i], fall);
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> AddSquare(Vector<double> gap, Vector<double> sum) => Vector.MultiplyAddEstimate(gap, gap, sum);

    /// <summary>The cap keeps the exponential, and products of it, away from slow subnormal numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Root(Vector<double> square) =>
        Vector.MinNative(Vector.SquareRoot(square), new Vector<double>(40));
}

/// <summary>Points stored axis by axis, and padded to whole groups of vectors.</summary>
internal sealed class Cloud
{
    public const int Group = 4;

    private readonly double[] columns;

    public Cloud(double[][] points)
    {
        Points = points;
        int step = Group * Vector<double>.Count;
        Padded = (points.Length + step - 1) / step * step;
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

    public ReadOnlySpan<Vector<double>> Columns => MemoryMarshal.Cast<double, Vector<double>>(columns.AsSpan());

    public ReadOnlySpan<Vector<double>> Column(int axis) =>
        MemoryMarshal.Cast<double, Vector<double>>(columns.AsSpan(axis * Padded, Padded));
}
