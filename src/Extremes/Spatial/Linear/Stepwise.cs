using SnowLoad.Extremes.Numerics;

namespace SnowLoad.Extremes.Spatial.Linear;

/// <summary>Selects the terms of a least-squares regression by Akaike's criterion.</summary>
internal static class Stepwise
{
    private const int StationsPerCoefficient = 3;

    // A term repeats the others if they leave less than this of its standard deviation unexplained.
    private const double LeastOwnSpread = 1e-4;

    /// <summary>Starts from the intercept, and adds or drops the one term that lowers the AIC most, while one does.</summary>
    /// <param name="columns">The candidates, each with mean 0 and variance 1, or all zeros.</param>
    /// <param name="response">What they are to explain.</param>
    /// <returns>The indices of the selected columns, ascending.</returns>
    public static int[] Select(double[][] columns, double[] response)
    {
        (double mean, double spread) = Sample.Moments(response);
        if (spread == 0)
        {
            return [];
        }

        double[] standardised = Array.ConvertAll(response, value => (value - mean) / spread);
        int[] selected = [];
        double best = Criterion(columns, selected, standardised);
        for (int step = 0; step < 10 * columns.Length; step++)
        {
            int[] from = selected;
            for (int term = 0; term < columns.Length; term++)
            {
                int[] candidate = from.Contains(term) ? [.. from.Except([term])] : [.. from.Append(term).Order()];
                double criterion = Criterion(columns, candidate, standardised);
                if (criterion < best - 1e-7)
                {
                    (best, selected) = (criterion, candidate);
                }
            }

            if (selected == from)
            {
                break;
            }
        }

        return selected;
    }

    /// <summary>Infinite for terms that repeat one another, or that leave fewer than three stations to a coefficient.</summary>
    private static double Criterion(double[][] columns, int[] terms, double[] response)
    {
        int n = response.Length, k = terms.Length;
        double[] gram = [.. terms.SelectMany(a => terms.Select(b => Dense.Dot(columns[a], columns[b]) / n))];
        if (StationsPerCoefficient * (k + 1) > n || Cholesky.Factor(gram, k) is not { } factor
            || Enumerable.Range(0, k).Any(i => gram[i * k + i] < LeastOwnSpread))
        {
            return double.PositiveInfinity;
        }

        double[] explained = [.. terms.Select(term => Dense.Dot(columns[term], response) / n)];
        factor.Whiten(explained);
        return n * Math.Log(Math.Max(1e-12, 1 - Dense.Dot(explained, explained))) + 2 * k;
    }
}
