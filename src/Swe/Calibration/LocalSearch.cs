using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace SnowLoad.Swe.Calibration;

/// <summary>
/// The evolution strategy CMA-ES with Hansen's default constants, in the unit cube. Δsnow's error jumps wherever a day
/// changes its process, so gradients are of no use, and a simplex ends in the nearest local minimum.
/// It is written here because MathNet has no search of this kind.
/// </summary>
internal static class LocalSearch
{
    /// <summary>The step size σ, as a share of each parameter's range: at the start, and at which the search ends.</summary>
    private const double FirstStepSize = 0.12, LeastStepSize = 1e-6;

    /// <summary>Further steps go into larger generations, which see past local minima.</summary>
    private const int MostGenerations = 80;

    /// <summary>
    /// The best point of about <paramref name="steps"/> tried, which is never worse than <paramref name="start"/>.
    /// </summary>
    public static double[] Minimise(Func<double[], double> loss, double[] start, int steps, Random random)
    {
        int n = start.Length;
        int population = Math.Max(4 + (int)(3 * Math.Log(n)), steps / MostGenerations);
        Vector<double> weights = CreateVector.Dense(population / 2, i => Math.Log((population + 1) / 2.0 / (i + 1))).Normalize(1);

        // Hansen's μ_eff, c_σ, c_c, c_1, c_μ and the expected length of a normal vector.
        double parents = 1 / (weights * weights);
        double stepPathRate = (parents + 2) / (n + parents + 5);
        double pathRate = (4 + (parents / n)) / (n + 4 + (2 * parents / n));
        double rankOneRate = 2 / (Math.Pow(n + 1.3, 2) + parents);
        double rankMuRate = Math.Min(1 - rankOneRate, 2 * (parents - 2 + (1 / parents)) / (Math.Pow(n + 2, 2) + parents));
        double expectedLength = Math.Sqrt(n) * (1 - (1.0 / (4 * n)) + (1.0 / (21 * n * n)));

        double stepSize = FirstStepSize;
        Vector<double> mean = CreateVector.DenseOfArray(start);
        Vector<double> path = CreateVector.Dense<double>(n);
        Vector<double> stepPath = CreateVector.Dense<double>(n);
        Matrix<double> covariance = CreateMatrix.DenseIdentity<double>(n);
        (double[] Point, double Loss) best = (start, loss(start));
        var normal = new Normal(0, 1, random);
        for (int generation = 0; generation < steps / population && stepSize > LeastStepSize; generation++)
        {
            Matrix<double> root = SquareRoot(covariance);
            List<(Vector<double> Draw, double[] Point, double Loss)> tried = [];
            for (int i = 0; i < population; i++)
            {
                Vector<double> draw = CreateVector.Random<double>(n, normal);
                double[] point = [.. (mean + (stepSize * (root * draw))).Select(MirrorIntoCube)];
                tried.Add((draw, point, loss(point)));
            }

            tried = [.. tried.OrderBy(one => one.Loss).Take(weights.Count)];
            if (tried[0].Loss < best.Loss)
            {
                best = (tried[0].Point, tried[0].Loss);
            }

            Matrix<double> draws = CreateMatrix.DenseOfColumnVectors(tried.Select(one => one.Draw));
            Matrix<double> moves = root * draws;
            mean += stepSize * (moves * weights);
            stepPath = Extended(stepPath, draws * weights, stepPathRate);
            path = Extended(path, moves * weights, pathRate);
            covariance = ((1 - rankOneRate - rankMuRate) * covariance)
                + (rankOneRate * path.OuterProduct(path))
                + (rankMuRate * moves * CreateMatrix.DenseOfDiagonalVector(weights) * moves.Transpose());
            double growth = Math.Exp(stepPathRate / (1 + stepPathRate) * ((stepPath.L2Norm() / expectedLength) - 1));
            stepSize = Math.Min(1, stepSize * growth);
        }

        return best.Point;

        Vector<double> Extended(Vector<double> oldPath, Vector<double> move, double rate) =>
            ((1 - rate) * oldPath) + (Math.Sqrt(rate * (2 - rate) * parents) * move);
    }

    private static double MirrorIntoCube(double coordinate) => Math.Abs(Math.IEEERemainder(coordinate, 2));

    private static Matrix<double> SquareRoot(Matrix<double> covariance)
    {
        var axes = covariance.Evd(Symmetricity.Symmetric);
        return axes.EigenVectors * axes.D.PointwiseMaximum(0).PointwiseSqrt() * axes.EigenVectors.Transpose();
    }
}
