using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SnowLoad.Extremes.Spatial.Field;

/// <summary>
/// The sums of a <see cref="Patch"/> over its stations in single precision, for the cells of a raster. That is three times as
/// fast, and good to some 0.001 % of a load.
/// </summary>
internal sealed class SinglePatch
{
    /// <summary>Vectors that are worked on side by side, so that their sums stay in registers and do not wait.</summary>
    private const int Group = 4;

    /// <summary>In ranges. Beyond it a correlation is below 3e-7, and counts as 0, which avoids slow subnormal numbers.</summary>
    private const float GreatestDistance = 18;

    private readonly double[] _centre;
    private readonly Vector<float>[] _weights;
    private readonly ScaledCloud[] _clouds;
    private readonly double _sill;

    public SinglePatch(double[][] points, double[] weights, Covariance covariance)
    {
        _sill = covariance.Sill;
        _centre = [.. Enumerable.Range(0, points[0].Length).Select(axis => points.Average(point => point[axis]))];
        int step = Group * Vector<float>.Count;
        _weights = new Vector<float>[(points.Length + step - 1) / step * Group];
        Span<float> padded = MemoryMarshal.Cast<Vector<float>, float>(_weights.AsSpan());
        for (int i = 0; i < weights.Length; i++)
        {
            padded[i] = (float)(weights[i] * _sill);
        }

        _clouds = Array.ConvertAll(covariance.Kernels, kernel => CloudOf(points, kernel));
    }

    /// <summary>The stations' part of the mean, and the sum that <see cref="Patch"/> turns into the isolation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Mean, double SquaredOdds) At(ReadOnlySpan<double> point)
    {
        Span<Vector<float>> correlations = stackalloc Vector<float>[_weights.Length];
        correlations.Clear();
        foreach (ScaledCloud cloud in _clouds)
        {
            Add(cloud, point, correlations);
        }

        Vector<float> mean = default, squaredOdds = default;
        for (int i = 0; i < correlations.Length; i++)
        {
            mean = Vector.MultiplyAddEstimate(_weights[i], correlations[i], mean);
            Vector<float> explained = correlations[i] * correlations[i], odds = explained / (Vector<float>.One - explained);
            squaredOdds = Vector.MultiplyAddEstimate(odds, odds, squaredOdds);
        }

        return (Vector.Sum(mean), Vector.Sum(squaredOdds));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> AddSquare(Vector<float> gap, Vector<float> sum) => Vector.MultiplyAddEstimate(gap, gap, sum);

    /// <summary>exp(−x) to some 2e-7, by the method of <see cref="Numerics.Dense.ExpOfNegative"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> ExpOfNegative(Vector<float> x)
    {
        Vector<float> rounder = new(12582912f);
        Vector<float> shifted = Vector.MultiplyAddEstimate(x, new(-1.44269504f), rounder);
        Vector<float> t = Vector.MultiplyAddEstimate(shifted - rounder, new(-0.693147181f), -x), square = t * t;
        Vector<float> even = Vector.MultiplyAddEstimate(new(1f / 720), square, new(1f / 24));
        Vector<float> odd = Vector.MultiplyAddEstimate(new(1f / 120), square, new(1f / 6));
        even = Vector.MultiplyAddEstimate(Vector.MultiplyAddEstimate(even, square, new(1f / 2)), square, Vector<float>.One);
        odd = Vector.MultiplyAddEstimate(odd, square, Vector<float>.One);
        Vector<float> series = Vector.MultiplyAddEstimate(odd, t, even);
        return Vector.AsVectorSingle(Vector.AsVectorInt32(series) + (Vector.AsVectorInt32(shifted) << 23));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(ScaledCloud cloud, ReadOnlySpan<double> point, Span<Vector<float>> correlations)
    {
        Span<Vector<float>> at = stackalloc Vector<float>[cloud.Scales.Length];
        for (int axis = 0; axis < at.Length; axis++)
        {
            at[axis] = new((float)((point[axis] - _centre[axis]) * cloud.Scales[axis]));
        }

        Span<Vector<float>> distances = stackalloc Vector<float>[correlations.Length];
        ReadOnlySpan<Vector<float>> places = cloud.Places;
        for (int i = 0; i < distances.Length; i += Group)
        {
            Vector<float> a = default, b = default, c = default, d = default;
            foreach (Vector<float> place in at)
            {
                ReadOnlySpan<Vector<float>> group = places[..Group];
                a = AddSquare(group[0] - place, a);
                b = AddSquare(group[1] - place, b);
                c = AddSquare(group[2] - place, c);
                d = AddSquare(group[3] - place, d);
                places = places[Group..];
            }

            Span<Vector<float>> roots = distances.Slice(i, Group);
            roots[0] = Vector.SquareRoot(a);
            roots[1] = Vector.SquareRoot(b);
            roots[2] = Vector.SquareRoot(c);
            roots[3] = Vector.SquareRoot(d);
        }

        Vector<float> share = new(cloud.ShareOfSill), greatest = new(GreatestDistance);
        for (int i = 0; i < distances.Length; i++)
        {
            if (Vector.LessThanAny(distances[i], greatest))
            {
                Vector<float> distance = Vector.MinNative(distances[i], greatest), fall = share * ExpOfNegative(distance);
                correlations[i] += Vector.MultiplyAddEstimate(fall, distance, fall) & Near(distances[i], greatest);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Near(Vector<float> distance, Vector<float> greatest) =>
        Vector.AsVectorSingle(Vector.LessThan(distance, greatest));

    private ScaledCloud CloudOf(double[][] points, Kernel kernel)
    {
        int step = Group * Vector<float>.Count, axes = kernel.Scales.Length;
        var places = new Vector<float>[_weights.Length * axes];
        Span<float> values = MemoryMarshal.Cast<Vector<float>, float>(places.AsSpan());

        // The places that fill up the last group lie far from everything.
        values.Fill(1e9f);
        for (int i = 0; i < points.Length; i++)
        {
            for (int axis = 0; axis < axes; axis++)
            {
                values[(i / step * axes + axis) * step + i % step] =
                    (float)((points[i][axis] - _centre[axis]) * kernel.Scales[axis]);
            }
        }

        return new(kernel.Scales, (float)(kernel.Variance / _sill), places);
    }

    /// <summary>The stations in the ranges of one kernel: group by group, and within a group axis by axis.</summary>
    private sealed record ScaledCloud(double[] Scales, float ShareOfSill, Vector<float>[] Places);
}
