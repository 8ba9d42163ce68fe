using System.Runtime.CompilerServices;
using SnowLoad.Extremes.Numerics;
using SnowLoad.Extremes.Spatial.Storage;
using SnowLoad.Extremes.Spatial.Surfaces;

namespace SnowLoad.Extremes.Spatial.Field;

/// <summary>How the values at two sites vary together: kernels, a nugget for each site alone, and an uncertain trend.</summary>
/// <param name="Kernels">A regional one over all axes and, in a detailed surface, a local one over the place.</param>
/// <param name="Nugget">The variance that no neighbour shares.</param>
/// <param name="Supplied">How many of the last axes enter the trend.</param>
internal sealed record Covariance(Kernel[] Kernels, double Nugget, int Supplied)
{
    // The prior standard deviations of the trend's coefficients, in standard deviations of the values and of the inputs.
    private const double InterceptPrior = 2, ElevationPrior = 1, ElevationSquaredPrior = 0.05, CovariatePrior = 0.3;

    // The intercept, elevation and its square.
    private const int FixedTerms = 3;

    /// <summary>The variance of a site around the trend.</summary>
    public double Sill { get; } = Kernels.Sum(kernel => kernel.Variance) + Nugget;

    public int TrendSize => FixedTerms + Supplied;

    public static Covariance From(StoredKriging stored)
    {
        int axes = stored.Axes.Length;
        ModelJson.Require(stored.Kernels.Length > 0, "kernels");
        foreach (StoredKernel kernel in ModelJson.Items(stored.Kernels, "kernels"))
        {
            ModelJson.Require(kernel.Rates.Length == axes || kernel.Rates.Length == Axis.FirstCovariate, "rates");
            ModelJson.Require(kernel.Variance >= 0 && kernel.Rates.Min() >= 0, "kernels");
        }

        ModelJson.Require(stored.Nugget > 0, "nugget");
        ModelJson.Require(stored.Supplied >= 0 && stored.Supplied < axes, "supplied");
        Kernel[] kernels = [.. stored.Kernels.Select(kernel => new Kernel(kernel.Variance, kernel.Rates))];
        return new(kernels, stored.Nugget, stored.Supplied);
    }

    /// <summary>Counts what only close neighbours share as each site's own.</summary>
    public Covariance WithoutLocalKernel() => new([Kernels[0]], Sill - Kernels[0].Variance, Supplied);

    /// <summary>The trend's terms, each times the prior standard deviation of its coefficient.</summary>
    public void Trend(ReadOnlySpan<double> point, Span<double> terms)
    {
        double height = point[Axis.Elevation];
        terms[0] = InterceptPrior;
        terms[1] = ElevationPrior * height;
        terms[2] = ElevationSquaredPrior * height * height;
        for (int c = 0; c < Supplied; c++)
        {
            terms[FixedTerms + c] = CovariatePrior * point[point.Length - Supplied + c];
        }
    }

    /// <summary>The trend's terms at some points, term by term.</summary>
    public double[][] TrendColumns(double[][] points)
    {
        double[][] columns = [.. Enumerable.Range(0, TrendSize).Select(_ => new double[points.Length])];
        double[] terms = new double[TrendSize];
        for (int i = 0; i < points.Length; i++)
        {
            Trend(points[i], terms);
            for (int t = 0; t < terms.Length; t++)
            {
                columns[t][i] = terms[t];
            }
        }

        return columns;
    }

    /// <summary>Factors the covariance of noisy values at a cloud, in <paramref name="storage"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Cholesky? Factor(Cloud cloud, double[] noise, double[] storage)
    {
        int n = noise.Length;
        double[][] trend = TrendColumns(cloud.Points);
        double[] row = new double[cloud.Padded];
        for (int i = 0; i < n; i++)
        {
            Array.Clear(row);
            foreach (Kernel kernel in Kernels)
            {
                kernel.AddTo(cloud.Points[i], cloud, row);
            }

            foreach (double[] term in trend)
            {
                Dense.AddScaled(row, term[i], term);
            }

            row[i] += Nugget + noise[i];
            row.AsSpan(0, n).CopyTo(storage.AsSpan(i * n));
        }

        return Cholesky.Factor(storage, n);
    }
}
