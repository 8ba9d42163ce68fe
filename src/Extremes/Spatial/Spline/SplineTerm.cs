using System.Runtime.CompilerServices;
using System.Text.Json.Serialization;

namespace SnowLoad.Extremes.Spatial.Spline;

/// <summary>The curved part of a cubic spline in one axis, or of a thin-plate spline in two neighbouring ones.</summary>
/// <remarks>
/// A sum of radial functions is such a spline if its weights are orthogonal to all planes. So each knot's function comes
/// with those of fixed anchors, at the origin and at 1 on each axis, weighted to cancel it on planes.
/// </remarks>
/// <param name="First">The first axis.</param>
/// <param name="Dimension">1 or 2.</param>
/// <param name="Knots">Knot after knot.</param>
internal sealed record SplineTerm([property: JsonPropertyName("axis")] int First, int Dimension, double[] Knots)
{
    // Knots keep a tenth of an axis unit apart.
    private const double LeastSquaredGap = 0.01;

    public int Size => Knots.Length / Dimension;

    /// <summary>Puts each knot on the point that is farthest from all knots so far, while one is clearly apart.</summary>
    public static SplineTerm Over(double[][] points, int first, int dimension, int most)
    {
        double[][] candidates = Array.ConvertAll(points, point => point[first..(first + dimension)]);
        double[] gaps = Array.ConvertAll(candidates, c => Enumerable.Range(0, dimension + 1).Min(a => Square(c, Anchor(a))));
        var knots = new List<double>();
        for (int k = 0; k < most && gaps.Max() > LeastSquaredGap; k++)
        {
            double[] knot = candidates[Array.IndexOf(gaps, gaps.Max())];
            knots.AddRange(knot);
            for (int i = 0; i < gaps.Length; i++)
            {
                gaps[i] = Math.Min(gaps[i], Square(candidates[i], knot));
            }
        }

        return new(first, dimension, [.. knots]);
    }

    /// <summary>Each knot's function at a position of <see cref="Dimension"/> values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Basis(ReadOnlySpan<double> position, Span<double> row)
    {
        Span<double> anchors = stackalloc double[3];
        for (int a = 0; a <= Dimension; a++)
        {
            anchors[a] = Radial(position, Anchor(a));
        }

        for (int k = 0; k < Size; k++)
        {
            row[k] = Radial(position, Knot(k)) - Plane(Knot(k), anchors[0], anchors[1], anchors[2]);
        }
    }

    /// <summary>Its quadratic form in the coefficients is proportional to the integrated squared curvature.</summary>
    public double[] Penalty()
    {
        double[][] anchors = [new double[Size], new double[Size], new double[Size]];
        for (int a = 0; a <= Dimension; a++)
        {
            Basis(Anchor(a)[..Dimension], anchors[a]);
        }

        double[] penalty = new double[Size * Size];
        for (int i = 0; i < Size; i++)
        {
            Basis(Knot(i), penalty.AsSpan(i * Size));
            for (int j = 0; j < Size; j++)
            {
                penalty[i * Size + j] -= Plane(Knot(i), anchors[0][j], anchors[1][j], anchors[2][j]);
            }
        }

        return penalty;
    }

    private static ReadOnlySpan<double> Anchor(int index) => ((ReadOnlySpan<double>)[0, 0, 1, 0, 0, 1]).Slice(2 * index, 2);

    /// <summary>The plane through three values at the anchors.</summary>
    private static double Plane(ReadOnlySpan<double> at, double origin, double first, double second) =>
        origin + at[0] * (first - origin) + (at.Length > 1 ? at[1] * (second - origin) : 0);

    private static double Square(ReadOnlySpan<double> a, ReadOnlySpan<double> b) =>
        (a[0] - b[0]) * (a[0] - b[0]) + (a.Length > 1 ? (a[1] - b[1]) * (a[1] - b[1]) : 0);

    private static double Radial(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double square = Square(a, b);
        if (a.Length == 1)
        {
            return square * Math.Sqrt(square);
        }

        return square > 0 ? square * Math.Log(square) : 0;
    }

    private ReadOnlySpan<double> Knot(int k) => Knots.AsSpan(k * Dimension, Dimension);
}
