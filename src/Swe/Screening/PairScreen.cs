namespace SnowLoad.Swe.Screening;

/// <summary>
/// The screen of Hill et al. (2019) for pairs of depth and SWE: the Mahalanobis distance from a centre and covariance that
/// outliers do not move, those of the half of the pairs with the least determinant (Rousseeuw 1984).
/// </summary>
public sealed class PairScreen
{
    private const int LeastPairs = 30, MostPairs = 1000, MostSteps = 30;

    // Quantiles of χ² with two degrees of freedom: 0.999, which is the paper's threshold, 0.975, and the median.
    private const double Threshold = 13.8155, Reweighting = 7.3778, Median = 1.3863;

    // The search has converged when a step leaves this share of the determinant.
    private const double ConvergedShare = 0.999;

    // 1 − r² of pairs that lie on one line.
    private const double OnOneLine = 1e-9;

    private readonly Ellipse _ellipse;

    private PairScreen(Ellipse ellipse) => _ellipse = ellipse;

    /// <summary>Learns from the days on which both are above zero. Null with fewer than 30, or if they lie on one line.</summary>
    public static PairScreen? Fit(ReadOnlySpan<double> depthCm, ReadOnlySpan<double> sweMm)
    {
        List<(double X, double Y)> all = [];
        for (int day = 0; day < depthCm.Length; day++)
        {
            if (depthCm[day] > 0 && sweMm[day] > 0)
            {
                all.Add((depthCm[day], sweMm[day]));
            }
        }

        if (all.Count < LeastPairs)
        {
            return null;
        }

        // The concentration steps start from the half with the most ordinary density, so no random start is needed.
        (double X, double Y)[] pairs =
        [
            .. all.Where((_, i) => i % ((all.Count / MostPairs) + 1) == 0).OrderBy(pair => pair.Y / pair.X),
        ];
        int half = (pairs.Length + 3) / 2;
        var ellipse = Ellipse.Of(pairs.AsSpan(pairs.Length / 4, half));
        double[] distances = new double[pairs.Length];
        for (int step = 0; step < MostSteps && ellipse.Determinant > 0; step++)
        {
            SortByDistance(ellipse, pairs, distances);
            Ellipse before = ellipse;
            ellipse = Ellipse.Of(pairs.AsSpan(0, half));
            if (ellipse.Determinant >= ConvergedShare * before.Determinant)
            {
                // Half of the pairs understate the spread. So all that are no outliers make the last estimate.
                SortByDistance(ellipse, pairs, distances);
                double consistency = distances[pairs.Length / 2] / Median;
                ellipse = Ellipse.Of(pairs.AsSpan(0, distances.Count(distance => distance <= Reweighting * consistency)));
                break;
            }
        }

        return ellipse.Determinant > OnOneLine * ellipse.XX * ellipse.YY ? new PairScreen(ellipse) : null;
    }

    /// <summary>Whether a pair lies beyond the paper's threshold. A true record can: judge it by its density too.</summary>
    public bool IsOutlier(double depthCm, double sweMm) => _ellipse.SquaredDistance((depthCm, sweMm)) > Threshold;

    private static void SortByDistance(Ellipse ellipse, (double X, double Y)[] pairs, double[] distances)
    {
        for (int i = 0; i < pairs.Length; i++)
        {
            distances[i] = ellipse.SquaredDistance(pairs[i]);
        }

        Array.Sort(distances, pairs);
    }

    /// <summary>The means and the covariances of depth (X) and SWE (Y).</summary>
    private readonly record struct Ellipse(double X, double Y, double XX, double XY, double YY)
    {
        public double Determinant => (XX * YY) - (XY * XY);

        public static Ellipse Of(ReadOnlySpan<(double X, double Y)> pairs)
        {
            double x = 0, y = 0, xx = 0, xy = 0, yy = 0, n = pairs.Length;
            foreach ((double a, double b) in pairs)
            {
                x += a / n;
                y += b / n;
                xx += a * a / n;
                xy += a * b / n;
                yy += b * b / n;
            }

            return new Ellipse(x, y, xx - (x * x), xy - (x * y), yy - (y * y));
        }

        public double SquaredDistance((double X, double Y) pair)
        {
            (double a, double b) = (pair.X - X, pair.Y - Y);
            return ((a * a * YY) - (2 * a * b * XY) + (b * b * XX)) / Determinant;
        }
    }
}
