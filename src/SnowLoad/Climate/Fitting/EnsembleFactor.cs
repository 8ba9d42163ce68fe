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
    /// middle one. So their scatter is first shrunk by what sampling explains, and sampling errors are then drawn anew.
    /// </summary>
    private double ErrorOfMedian(double[] ascending, double variance)
    {
        int members = ascending.Length;
        if (members <= 2)
        {
            return Math.Sqrt(variance / members);
        }

        double mean = ascending.Average();
        double scatter = ascending.Sum(value => (value - mean) * (value - mean)) / (members - 1);
        double shrinking = scatter > variance ? Math.Sqrt(1 - (variance / scatter)) : 0;
        double[] truths = [.. ascending.Select(value => (value - mean) * shrinking)];
        double trueMedian = Quantile(truths, 0.5), error = Math.Sqrt(variance), squares = 0;
        double[] drawn = new double[members];
        for (int draw = 0; draw < Draws; draw++)
        {
            for (int member = 0; member < members; member++)
            {
                drawn[member] = truths[member] + (error * _normals[(draw * members) + member]);
            }

            Array.Sort(drawn);
            double miss = Quantile(drawn, 0.5) - trueMedian;
            squares += miss * miss;
        }

        return Math.Sqrt(squares / Draws);
    }
}
