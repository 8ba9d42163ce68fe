using MathNet.Numerics.LinearAlgebra;

namespace SnowLoad.Swe.Cover;

/// <summary>The relief within one coarse cell, once its plane trend is removed (Helbig et al. 2014).</summary>
/// <param name="Slope">μ, the root mean square of the slope along an axis.</param>
/// <param name="CorrelationLengthM">ξ = √2·σ_z/μ; NaN on a plane.</param>
/// <param name="SizeM">L, the side of the cell.</param>
public readonly record struct SubgridTerrain(double Slope, double CorrelationLengthM, double SizeM)
{
    /// <summary>The share of the fine cells that must have a height.</summary>
    private const double LeastCoverage = 0.9;

    /// <summary>A smaller slope is the rounding error of a plane.</summary>
    private const double PlaneSlope = 1e-9;

    /// <summary>Measures a cell.</summary>
    /// <param name="elevationM">Its fine cells row by row, with NaN for no data.</param>
    /// <param name="columns">The length of a row.</param>
    /// <param name="stepXM">The distance between columns.</param>
    /// <param name="stepYM">The distance between rows.</param>
    /// <returns>Null if more than a tenth of the fine cells have no data.</returns>
    public static SubgridTerrain? Of(ReadOnlySpan<float> elevationM, int columns, double stepXM, double stepYM)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(columns, 3);
        int rows = elevationM.Length / columns;
        ArgumentOutOfRangeException.ThrowIfLessThan(rows, 3);
        if (Detrended(elevationM, columns) is not { } relief)
        {
            return null;
        }

        double MeanSquare(Func<int, double> term) =>
            Enumerable.Range(0, relief.Length).Select(term).Where(double.IsFinite).Average(value => value * value);
        double alongX = MeanSquare(i => i % columns > 0 ? (relief[i] - relief[i - 1]) / stepXM : double.NaN);
        double alongY = MeanSquare(i => i >= columns ? (relief[i] - relief[i - columns]) / stepYM : double.NaN);
        double slope = Math.Sqrt((alongX + alongY) / 2);
        double sizeM = Math.Sqrt(columns * stepXM * rows * stepYM);
        if (slope < PlaneSlope)
        {
            return new SubgridTerrain(0, double.NaN, sizeM);
        }

        return new SubgridTerrain(slope, Math.Sqrt(2 * MeanSquare(i => relief[i])) / slope, sizeM);
    }

    /// <summary>σ_HS = HS^0.549·μ^0.309·exp(−(ξ/L)²), in metres, from the mean depth at the peak of winter.</summary>
    public double SpreadM(double peakDepthM) => Slope == 0
        ? 0 * peakDepthM
        : Math.Pow(peakDepthM, 0.549) * Math.Pow(Slope, 0.309) * Math.Exp(-Math.Pow(CorrelationLengthM / SizeM, 2));

    /// <summary>The heights less their plane of least squares; null if too few are known.</summary>
    private static double[]? Detrended(ReadOnlySpan<float> z, int columns)
    {
        double[,] normal = new double[3, 3];
        double[] right = new double[3];
        for (int i = 0; i < z.Length; i++)
        {
            if (!float.IsFinite(z[i]))
            {
                continue;
            }

            ReadOnlySpan<double> terms = [1, i % columns, i / columns];
            for (int a = 0; a < 3; a++)
            {
                right[a] += terms[a] * z[i];
                for (int b = 0; b < 3; b++)
                {
                    normal[a, b] += terms[a] * terms[b];
                }
            }
        }

        if (normal[0, 0] < LeastCoverage * z.Length)
        {
            return null;
        }

        double[] plane = [.. CreateMatrix.DenseOfArray(normal).Solve(CreateVector.Dense(right))];
        double[] relief = new double[z.Length];
        for (int i = 0; i < z.Length; i++)
        {
            relief[i] = z[i] - plane[0] - (plane[1] * (i % columns)) - (plane[2] * (i / columns));
        }

        return relief;
    }
}
