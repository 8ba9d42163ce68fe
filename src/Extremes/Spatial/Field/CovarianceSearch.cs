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

    private readonly (double Median, double LogSpread)[] priors;
    private readonly int[] kernelAxes;
    private readonly int supplied;
    private readonly Block[] blocks;
    private readonly double[] storage, inverse;

    private CovarianceSearch(SurfaceData data, double[][] points, double[] values, double[] noise)
    {
        // Ranges in axis units: one across the country, and several standard deviations of everything else.
        (double, double)[] regional =
            [(0.4, 1.5), (1, 1), (1, 1), (1 / 3.0, 1), .. data.Axes[Axis.FirstCovariate..].Select(_ => (0.18, 1.0))];
        (double, double)[] local = [(0.2, 1), (10, 0.7), (10, 0.7), (0.5, 1)];
        priors = [.. regional, .. data.Detailed ? local : [], (0.15, 1)];
        kernelAxes = data.Detailed ? [data.Axes.Length, Axis.FirstCovariate] : [data.Axes.Length];
        supplied = data.Supplied;

        List<Tile> tiles = Tile.Split(points, data.Detailed ? DetailedBlock : PlainBlock);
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
        SurfaceData data, double[][] points, double[] values, double[] noise)
    {
        var search = new CovarianceSearch(data, points, values, noise);
        Optimum best = Newton.Maximise(search.Evaluate, [.. search.priors.Select(prior => Math.Log(prior.Median))], 0.05, 0.3)
            ?? throw SurfaceData.NotConverged();
        double learnt = best.Information.InverseDiagonal()
            .Select((v, i) => 1 - v / Math.Pow(search.priors[i].LogSpread, 2)).Sum();
        return (search.ToCovariance(best.Point), 1 + 2 * learnt / search.blocks.Sum(block => block.Values.Length));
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
            double[][] pushes = Differentiate(covariance, block.Cloud, weights, gradient);
            for (int i = 0; i < pushes.Length; i++)
            {
                gradient[i] += Dense.Dot(pushes[i], weights) / 2;
                factor.Whiten(pushes[i]);
                for (int j = 0; j <= i; j++)
                {
                    information[i * pushes.Length + j] += Dense.Dot(pushes[i], pushes[j]) / 2;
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
        double[][] pushes = Array.ConvertAll(gradient, _ => new double[n]);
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
                pushes[variable++][i] = 2 * Dense.Dot(weights, row);
                for (int axis = 0; axis < kernel.Rates.Length; axis++)
                {
                    kernel.Derivative(axis, cloud.Points[i], cloud, decay, row);
                    gradient[variable] -= Dense.Dot(inverseRow, row) / 2;
                    pushes[variable++][i] = Dense.Dot(weights, row);
                }
            }

            gradient[variable] -= (covariance.Nugget - LeastNugget) * inverseRow[i];
            pushes[variable][i] = 2 * (covariance.Nugget - LeastNugget) * weights[i];
        }

        return pushes;
    }

    private sealed record Block(Cloud Cloud, double[] Values, double[] Noise);
}
