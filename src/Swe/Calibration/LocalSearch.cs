using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace SnowLoad.Swe.Calibration;

/// <summary>
/// The evolution strategy CMA-ES with Hansen's default constants, in the unit cube. Δsnow's error jumps wherever a day
/// changes its process, so gradients are of no use, and a simplex ends in the nearest dent.
/// </summary>
internal static class LocalSearch
{
    private const double FirstReach = 0.12, LeastReach = 1e-6;
    private const int MostGenerations = 80;

    /// <summary>
    /// The best point of about <paramref name="steps"/> tried, which is never worse than <paramref name="start"/>.
    /// </summary>
    public static double[] Minimise(Func<double[], double> loss, double[] start, int steps, Random random)
    {
        // Further steps go into larger generations, which see past the dents.
        int n = start.Length, brood = Math.Max(4 + (int)(3 * Math.Log(n)), steps / MostGenerations);
        Vector<double> weights = CreateVector.Dense(brood / 2, i => Math.Log((brood + 1) / 2.0 / (i + 1))).Normalize(1);
        double parents = 1 / (weights * weights);
        double reachRate = (parents + 2) / (n + parents + 5), pathRate = (4 + (parents / n)) / (n + 4 + (2 * parents / n));
        double ofPath = 2 / (Math.Pow(n + 1.3, 2) + parents);
        double ofBrood = Math.Min(1 - ofPath, 2 * (parents - 2 + (1 / parents)) / (Math.Pow(n + 2, 2) + parents));
        double usualLength = Math.Sqrt(n) * (1 - (1.0 / (4 * n)) + (1.0 / (21 * n * n))), reach = FirstReach;

        Vector<double> mean = CreateVector.DenseOfArray(start), path = 0 * mean, reachPath = 0 * mean;
        Matrix<double> covariance = CreateMatrix.DenseIdentity<double>(n);
        (double[] Point, double Loss) best = (start, loss(start));
        var normal = new Normal(0, 1, random);
        for (int generation = 0; generation < steps / brood && reach > LeastReach; generation++)
        {
            var axes = covariance.Evd(Symmetricity.Symmetric);
            Matrix<double> root = axes.EigenVectors * axes.D.PointwiseMaximum(0).PointwiseSqrt() * axes.EigenVectors.Transpose();
            List<(Vector<double> Draw, double[] Point, double Loss)> tried = [];
            for (int i = 0; i < brood; i++)
            {
                // The faces of the cube are mirrors.
                Vector<double> draw = CreateVector.Random<double>(n, normal);
                double[] point = [.. (mean + (reach * (root * draw))).Select(unit => Math.Abs(Math.IEEERemainder(unit, 2)))];
                tried.Add((draw, point, loss(point)));
            }

            tried = [.. tried.OrderBy(one => one.Loss).Take(weights.Count)];
            best = tried[0].Loss < best.Loss ? (tried[0].Point, tried[0].Loss) : best;
            Matrix<double> draws = CreateMatrix.DenseOfColumnVectors(tried.Select(one => one.Draw)), moves = root * draws;
            mean += reach * (moves * weights);
            reachPath = Followed(reachPath, draws * weights, reachRate);
            path = Followed(path, moves * weights, pathRate);
            covariance = ((1 - ofPath - ofBrood) * covariance) + (ofPath * path.OuterProduct(path))
                + (ofBrood * moves * CreateMatrix.DenseOfDiagonalVector(weights) * moves.Transpose());
            reach = Math.Min(1, reach * Math.Exp(reachRate / (1 + reachRate) * ((reachPath.L2Norm() / usualLength) - 1)));
        }

        return best.Point;

        Vector<double> Followed(Vector<double> old, Vector<double> move, double rate) =>
            ((1 - rate) * old) + (Math.Sqrt(rate * (2 - rate) * parents) * move);
    }
}
