using System.Runtime.CompilerServices;
using SnowLoad.Extremes.Numerics;
using SnowLoad.Extremes.Spatial.Surfaces;

namespace SnowLoad.Extremes.Spatial.Field;

/// <summary>
/// Finds the covariance that makes the stations' values most probable, by Newton steps with the average information.
/// The variables are logarithms: for each kernel its spread and inverse ranges, and last the nugget's spread.
/// </summary>
internal sealed class CovarianceSearch
{
    // Blocks of neighbouring stations count as independent, and a few of them suffice. That bounds the cost.
    private const int DetailedBlock = 450, PlainBlock = 150, MostStations = 1800;

    // Keeps the matrix positive definite for stations at one spot, and for values without noise.
    private const double LeastNugget = 1e-6;

    // Steps are costly, so a failed one is followed by strong damping.
    private const double FirstDamping = 0.3;

    // Spreads are in standard deviations of the values. Ranges are in axis units: for position the size of the network,
    // at most 100 km, and for all else its standard deviation among the stations.
    private static readonly Prior RegionalSpread = new(Median: 0.4, LogSpread: 1.5);
    private static readonly Prior RegionalInverseRange = new(Median: 1, LogSpread: 1);
    private static readonly Prior RegionalInverseElevationRange = new(Median: 1 / 3.0, LogSpread: 1);
    private static readonly Prior InverseCovariateRange = new(Median: 0.18, LogSpread: 1);
    private static readonly Prior LocalSpread = new(Median: 0.2, LogSpread: 1);
    private static readonly Prior LocalInverseRange = new(Median: 10, LogSpread: 0.7);
    private static readonly Prior LocalInverseElevationRange = new(Median: 0.5, LogSpread: 1);
    private static readonly Prior NuggetSpread = new(Median: 0.15, LogSpread: 1);

    private readonly List<Prior> priors;
    private readonly int[] kernelAxes;
    private readonly int supplied;
    private readonly Block[] blocks;
    private readonly double[] storage, inverse;

    private CovarianceSearch(SurfaceData data, double[][] points, double[] values, double[] noise, bool quick)
    {
        priors = [RegionalSpread, RegionalInverseRange, RegionalInverseRange, RegionalInverseElevationRange];
        priors.AddRange(Enumerable.Repeat(InverseCovariateRange, data.Axes.Length - Axis.FirstCovariate));
        if (data.Detailed)
        {
            priors.AddRange([LocalSpread, LocalInverseRange, LocalInverseRange, LocalInverseElevationRange]);
        }

        priors.Add(NuggetSpread);
        kernelAxes = data.Detailed ? [data.Axes.Length, Axis.FirstCovariate] : [data.Axes.Length];
        supplied = data.Sloped + data.Supplied;

        List<Tile> tiles = Tile.Split(points, data.Detailed && !quick ? DetailedBlock : PlainBlock);
        int count = Math.Min(tiles.Count, MostStations / tiles[0].Members.Length);
        blocks =
        [
            .. Enumerable.Range(0, count).Select(b => tiles[(2 * b + 1) * tiles.Count / (2 * count)].Members)
                .Select(members => new Block(new(points.Pick(members)), values.Pick(members), noise.Pick(members))),
        ];
        int largest = blocks.Max(block => block.Values.Length);
        (storage, inverse) = (new double[largest * largest], new double[largest * largest]);
    }

    /// <summary>The covariance, and the factor by which tuning it to these stations makes errors at them look small.</summary>
    public static (Covariance Covariance, double Optimism) Run(
        SurfaceData data, double[][] points, double[] values, double[] noise, bool quick = false)
    {
        var search = new CovarianceSearch(data, points, values, noise, quick);
        double[] start = search.StartFrom(data.Start);
        Optimum best = Newton.Maximise(search.Evaluate, start, data.Tolerance, FirstDamping)
            ?? throw SurfaceData.NotConverged();

        // The effective number of variables that the stations, and not the priors, have decided.
        double learnt = best.Information.InverseDiagonal()
            .Select((variance, i) => 1 - variance / Math.Pow(search.priors[i].LogSpread, 2)).Sum();
        return (search.ToCovariance(best.Point), 1 + 2 * learnt / search.blocks.Sum(block => block.Values.Length));
    }

    /// <summary>The variables of a known covariance, and the priors' medians for whatever it lacks.</summary>
    private double[] StartFrom(Covariance? known)
    {
        double[] logs = [.. priors.Select(prior => Math.Log(prior.Median))];
        if (known is null)
        {
            return logs;
        }

        for (int k = 0, at = 0; k < kernelAxes.Length; at += 1 + kernelAxes[k++])
        {
            logs[at] = Math.Log(known.Kernels[k].Variance) / 2;
            for (int axis = 0; axis < Math.Min(kernelAxes[k], known.Kernels[k].Rates.Length); axis++)
            {
                logs[at + 1 + axis] = Math.Log(known.Kernels[k].Rates[axis]) / 2;
            }
        }

        logs[^1] = Math.Log(known.Nugget) / 2;
        return logs;
    }

    private Covariance ToCovariance(double[] logs)
    {
        double[] squares = Array.ConvertAll(logs, log => Math.Exp(2 * log));
        var kernels = new Kernel[kernelAxes.Length];
        for (int k = 0, at = 0; k < kernels.Length; at += 1 + kernelAxes[k++])
        {
            kernels[k] = new(squares[at], squares[(at + 1)..(at + 1 + kernelAxes[k])]);
        }

        return new(kernels, squares[^1] + LeastNugget, supplied);
    }

    private double Evaluate(double[] logs, double[] gradient, double[] information)
    {
        double sum = 0;
        for (int i = 0; i < logs.Length; i++)
        {
            double precision = Math.Pow(priors[i].LogSpread, -2), gap = logs[i] - Math.Log(priors[i].Median);
            sum -= precision * gap * gap / 2;
            gradient[i] -= precision * gap;
            information[i * logs.Length + i] += precision;
        }

        Covariance covariance = ToCovariance(logs);
        foreach (Block block in blocks)
        {
            if (covariance.Factor(block.Cloud, block.Noise, storage) is not { } factor)
            {
                return double.NegativeInfinity;
            }

            double[] weights = factor.Solve(block.Values);
            sum -= (Dense.Dot(weights, block.Values) + factor.LogDeterminant) / 2;
            factor.Invert(inverse);
            double[][] products = Differentiate(covariance, block.Cloud, weights, gradient);
            for (int i = 0; i < products.Length; i++)
            {
                gradient[i] += Dense.Dot(products[i], weights) / 2;
                factor.Whiten(products[i]);
                for (int j = 0; j <= i; j++)
                {
                    information[i * products.Length + j] += Dense.Dot(products[i], products[j]) / 2;
                }
            }
        }

        return sum;
    }

    /// <summary>For each variable, with D the matrix's derivative: subtracts tr(K⁻¹D)/2, and returns D·weights.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[][] Differentiate(Covariance covariance, Cloud cloud, double[] weights, double[] gradient)
    {
        int n = weights.Length;
        double[][] products = Array.ConvertAll(gradient, _ => new double[n]);
        double[] row = new double[cloud.Padded], decay = new double[cloud.Padded];
        for (int i = 0; i < n; i++)
        {
            ReadOnlySpan<double> inverseRow = inverse.AsSpan(i * n, n);
            int variable = 0;
            foreach (Kernel kernel in covariance.Kernels)
            {
                Array.Clear(row);
                kernel.AddTo(cloud.Points[i], cloud, row, decay);
                gradient[variable] -= Dense.Dot(inverseRow, row);
                products[variable++][i] = 2 * Dense.Dot(weights, row);
                for (int axis = 0; axis < kernel.Rates.Length; axis++)
                {
                    kernel.Derivative(axis, cloud.Points[i], cloud, decay, row);
                    gradient[variable] -= Dense.Dot(inverseRow, row) / 2;
                    products[variable++][i] = Dense.Dot(weights, row);
                }
            }

            gradient[variable] -= (covariance.Nugget - LeastNugget) * inverseRow[i];
            products[variable][i] = 2 * (covariance.Nugget - LeastNugget) * weights[i];
        }

        return products;
    }

    /// <summary>A log-normal prior.</summary>
    private readonly record struct Prior(double Median, double LogSpread);

    private sealed record Block(Cloud Cloud, double[] Values, double[] Noise);
}
