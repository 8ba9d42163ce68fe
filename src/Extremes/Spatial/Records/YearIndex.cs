using MathNet.Numerics.Distributions;
using SnowLoad.Extremes.Numerics;

namespace SnowLoad.Extremes.Spatial.Records;

/// <summary>
/// How heavy each year was around each station, by its neighbours alone. It rests on the ranks of their maxima, so a
/// neighbour in the wrong unit does no harm.
/// </summary>
internal sealed class YearIndex
{
    // A year's index is the weighted mean of this many of the nearest stations that have it.
    private const int Voters = 8;

    // Ranks among fewer years say too little.
    private const int FewestYears = 5;

    // The n-th nearest has the weight 1 / (n + this). One more weight, like that of the fifth, goes to an ordinary year.
    private const double RankOffset = 2, OrdinaryWeight = 1 / 7.0;

    private readonly Dictionary<int, int> _columns;
    private readonly int[][] _neighbours;

    // By station and column: the normal score of the year's rank in the station's record, or NaN.
    private readonly double[][] _scores;

    public YearIndex(IReadOnlyList<StationRecord> stations, int[][] neighbours, Dictionary<int, int> columns, int threads)
    {
        (_columns, _neighbours) = (columns, neighbours);
        _scores = Workers.Map(stations.Count, threads, i => NormalScores(stations[i]));
    }

    /// <summary>About standard normal: positive for a heavy year, and 0 where no neighbour has the year.</summary>
    public double At(int station, int year)
    {
        int column = _columns[year], voters = 0, rank = 0;
        double sum = 0, weights = OrdinaryWeight;
        foreach (int neighbour in _neighbours[station])
        {
            double weight = 1 / (++rank + RankOffset), score = _scores[neighbour][column];
            if (double.IsNaN(score))
            {
                continue;
            }

            sum += weight * score;
            weights += weight;
            if (++voters == Voters)
            {
                break;
            }
        }

        return sum / weights;
    }

    /// <summary>The correlation of two stations' ranks in the years that both have; 0 if there is none.</summary>
    public double Correlation(int station, int other)
    {
        double n = 0, sumA = 0, sumB = 0, squaresA = 0, squaresB = 0, products = 0;
        for (int column = 0; column < _columns.Count; column++)
        {
            double a = _scores[station][column], b = _scores[other][column];
            if (!double.IsNaN(a + b))
            {
                (n, sumA, sumB) = (n + 1, sumA + a, sumB + b);
                (squaresA, squaresB, products) = (squaresA + a * a, squaresB + b * b, products + a * b);
            }
        }

        double spreads = Math.Sqrt((n * squaresA - sumA * sumA) * (n * squaresB - sumB * sumB));
        return spreads > 1e-6 ? (n * products - sumA * sumB) / spreads : 0;
    }

    private double[] NormalScores(StationRecord station)
    {
        double[] scores = new double[_columns.Count];
        scores.AsSpan().Fill(double.NaN);
        double[] maxima = [.. station.Maxima];
        int[] years = [.. station.Years];
        Array.Sort(maxima, years);
        if (maxima.Length < FewestYears || maxima[0] == maxima[^1])
        {
            return scores;
        }

        // Equal maxima, such as zeros, share the middle of their ranks.
        for (int first = 0, end = 0; first < maxima.Length; first = end)
        {
            while (end < maxima.Length && maxima[end] == maxima[first])
            {
                end++;
            }

            double score = Normal.InvCDF(0, 1, (first + end) / 2.0 / maxima.Length);
            foreach (int year in years.AsSpan(first..end))
            {
                scores[_columns[year]] = score;
            }
        }

        return scores;
    }
}
