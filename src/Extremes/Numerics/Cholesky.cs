using System.Buffers;
using System.Runtime.CompilerServices;

namespace SnowLoad.Extremes.Numerics;

/// <summary>The factor L of a positive definite matrix L Lᵀ.</summary>
/// <remarks>Hand-written: Math.NET's takes 8 times as long to invert 422 stations, which would double a country's run.</remarks>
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
        // Column by column, so that no inner product waits for the one before.
        for (int j = 0; j < size; j++)
        {
            Span<double> row = matrix.AsSpan(j * size, j + 1);
            double pivot = row[j] - Dense.Dot(row[..j], row);
            if (!(pivot > 1e-13 * row[j]) || !double.IsFinite(pivot))
            {
                return null;
            }

            row[j] = Math.Sqrt(pivot);
            for (int i = j + 1; i < size; i++)
            {
                matrix[i * size + j] = (matrix[i * size + j] - Dense.Dot(matrix.AsSpan(i * size, j), row)) / row[j];
            }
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

    public double[] InverseDiagonal()
    {
        double[] columns = ArrayPool<double>.Shared.Rent(size * size), diagonal = new double[size];
        InverseColumns(columns);
        for (int j = 0; j < size; j++)
        {
            ReadOnlySpan<double> column = columns.AsSpan(j * size + j, size - j);
            diagonal[j] = Dense.Dot(column, column);
        }

        ArrayPool<double>.Shared.Return(columns);
        return diagonal;
    }

    /// <summary>Writes the whole inverse of L Lᵀ, row-major.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Invert(Span<double> inverse)
    {
        // The upper triangle first holds the columns of L⁻¹. Each is last read just before its row is overwritten.
        InverseColumns(inverse);
        for (int i = 0; i < size; i++)
        {
            for (int j = i; j < size; j++)
            {
                inverse[i * size + j] = Dense.Dot(inverse.Slice(i * size + j, size - j), inverse[(j * size + j)..]);
            }

            for (int j = 0; j < i; j++)
            {
                inverse[i * size + j] = inverse[j * size + i];
            }
        }
    }

    /// <summary>Writes column j of L⁻¹ to row j, from the diagonal on. All columns grow side by side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void InverseColumns(Span<double> columns)
    {
        for (int i = 0; i < size; i++)
        {
            ReadOnlySpan<double> row = lower.AsSpan(i * size, i + 1);
            for (int j = 0; j < i; j++)
            {
                columns[j * size + i] = -Dense.Dot(columns.Slice(j * size + j, i - j), row[j..]) / row[i];
            }

            columns[i * size + i] = 1 / row[i];
        }
    }
}
