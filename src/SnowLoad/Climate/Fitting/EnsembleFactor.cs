using System.Numerics.Tensors;
using MathNet.Numerics.Distributions;

namespace SnowLoad.Climate.Fitting;

/// <summary>
/// Sums up the members' factors in a cell: their median with its sampling error, and apart from that their spread.
/// </summary>
internal sealed class EnsembleFactor
{
    // The same draws serve every cell, so that they add no noise to the map. So many give an error to about 5 %.
    private const int Draws = 200;

    private static readonly double CriticalValue = Normal.InvCDF(0, 1, (1 + ClimateMethod.Confidence) / 2);

    private readonly double _quantile;
    private readonly double[] _normals;

    public EnsembleFactor(int members, double quantile)
    {
        _quantile = quantile;
        _normals = new double[Draws * members];
        Normal.Samples(new Random(1), _normals, 0, 1);
    }

    /// <summary>Of ascending values, interpolated between the two nearest.</summary>
    public static double Quantile(ReadOnlySpan<double> ascending, double probability)
    {
        double position = probability * (ascending.Length - 1);
        int below = (int)position, above = Math.Min(below + 1, ascending.Length - 1);
        return double.Lerp(ascending[below], ascending[above], position - below);
    }

    /// <summary><paramref name="variance"/> is the sampling variance of the logarithm of a member's factor.</summary>
    public (FactorStatistic Statistic, double Value)[] Of(double[] factors, double variance)
    {
        Array.Sort(factors);
        double median = Quantile(factors, 0.5);
        double margin = Math.Exp(CriticalValue * ErrorOfMedian([.. factors.Select(factor => Math.Log(factor))], variance));
        return
        [
            (FactorStatistic.Median, median),
            (FactorStatistic.Lower, median / margin),
            (FactorStatistic.Upper, median * margin),
            (FactorStatistic.MembersLow, Quantile(factors, 1 - _quantile)),
            (FactorStatistic.MembersHigh, Quantile(factors, _quantile)),
            (FactorStatistic.Agreement, (double)factors.Count(factor => (factor > 1) == (median > 1)) / factors.Length),
            (FactorStatistic.Members, factors.Length),
        ];
    }

    /// <summary>
    /// Where the members truly agree, their errors cancel in the median. Where they lie far apart, it has the whole error of the
    /// middle one. So true factors are drawn that could have given these, by empirical Bayes, and their median is compared.
    /// </summary>
    private double ErrorOfMedian(double[] ascending, double variance)
    {
        int members = ascending.Length;
        if (members <= 2)
        {
            return Math.Sqrt(variance / members);
        }

        // The share of the members' scatter that is true. The factor with 3 allows for that share being an estimate itself.
        double mean = ascending.Average();
        double scatter = ascending.Sum(value => (value - mean) * (value - mean)) / (members - 1);
        double sampledShare = scatter > variance ? variance / scatter : 1;
        double trueShare = 1 - (sampledShare * (members - 3) / (members - 1));
        double median = Quantile(ascending, 0.5), error = Math.Sqrt(variance), squares = 0;
        double[] truths = new double[members];
        for (int draw = 0; draw < Draws; draw++)
        {
            ReadOnlySpan<double> normals = _normals.AsSpan(draw * members, members);
            double common = TensorPrimitives.Sum(normals) / members;
            for (int member = 0; member < members; member++)
            {
                double own = Math.Sqrt(trueShare) * (normals[member] - common);
                truths[member] = mean + (trueShare * (ascending[member] - mean)) + (error * (common + own));
            }

            Array.Sort(truths);
            double miss = Quantile(truths, 0.5) - median;
            squares += miss * miss;
        }

        return Math.Sqrt(squares / Draws);
    }
}
