using System.Runtime.CompilerServices;

namespace SnowLoad.Extremes.Numerics;

/// <summary>The factor L of a positive definite matrix L Lᵀ. Unlike Math.NET's, it reports failure without an exception.</summary>
internal sealed class Cholesky
{
    private readonly double[] lower;
    private readonly int size;

    private Cholesky(double[] lower, int size) => (this.lower, this.size) = (lower, size);

    public double LogDeterminant => 2 * Enumerable.Range(0, size).Sum(i => Math.Log(lower[i * size + i]));

    /// <summary>Factors a row-major matrix in place, reading its lower triangle; null if it is not positive definite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Cholesky? Factor(double[] matrix, int size)
    {
        for (int i = 0; i < size; i++)
        {
            Span<double> row = matrix.AsSpan(i * size, i + 1);
            for (int j = 0; j < i; j++)
            {
                row[j] = (row[j] - Dense.Dot(row[..j], matrix.AsSpan(j * size, j))) / matrix[j * size + j];
            }

            double pivot = row[i] - Dense.Dot(row[..i], row);
            if (!(pivot > 1e-13 * row[i]) || !double.IsFinite(pivot))
            {
                return null;
            }

            row[i] = Math.Sqrt(pivot);
        }

        return new(matrix, size);
    }

    /// <summary>Replaces x by L⁻¹ x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Whiten(Span<double> x)
    {
        for (int i = 0; i < size; i++)
        {
            x[i] = (x[i] - Dense.Dot(x[..i], lower.AsSpan(i * size, i))) / lower[i * size + i];
        }
    }

    /// <summary>The solution of L Lᵀ x = b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Solve(ReadOnlySpan<double> b)
    {
        double[] x = b.ToArray();
        Whiten(x);
        for (int i = size - 1; i >= 0; i--)
        {
            x[i] /= lower[i * size + i];
            Dense.AddScaled(x, -x[i], lower.AsSpan(i * size, i));
        }

        return x;
    }
}
