using System.Numerics.Tensors;
using MathNet.Numerics.Distributions;

namespace SnowLoad.Climate.Fitting;

/// <summary>
/// Sums up the members' factors in a cell: their median with its sampling error, and apart from that their spread.
/// </summary>
internal sealed class EnsembleFactor
{
    // The same draws serve every cell, so that they add no noise to the map. So many give an error to about 7 %.
    private const int Draws = 200;

    private static readonly double CriticalValue = Normal.InvCDF(0, 1, (1 + ClimateMethod.Confidence) / 2);

    private readonly double _quantile;
    private readonly double[] _normals;

    public EnsembleFactor(int members, double quantile)
    {
        _quantile = quantile;
        _normals = new double[Draws * members];
        Normal.Samples(new Random(1), _normals, 0, 1);

        // The second half mirrors the first, so that the draws shift no limit.
        TensorPrimitives.Negate<double>(_normals.AsSpan(0, _normals.Length / 2), _normals.AsSpan(_normals.Length / 2));
    }

    /// <summary>Of ascending values, interpolated between the two nearest.</summary>
    public static double Quantile(ReadOnlySpan<double> ascending, double probability)
    {
        double position = probability * (ascending.Length - 1);
        int below = (int)position, above = Math.Min(below + 1, ascending.Length - 1);
        return double.Lerp(ascending[below], ascending[above], position - below);
    }

    /// <summary>The statistics of a cell.</summary>
    /// <param name="factors">Each member's. They are sorted here.</param>
    /// <param name="offsets">How far each member's logarithm usually lies above the others' in the region.</param>
    /// <param name="variance">The sampling variance of the logarithm of a member's factor.</param>
    public (FactorStatistic Statistic, double Value)[] Of(double[] factors, double[] offsets, double variance)
    {
        Array.Sort(factors, offsets);
        double median = Quantile(factors, 0.5);
        double[] logarithms = [.. factors.Select(factor => Math.Log(factor))];
        (double shift, double error) = ErrorOfMedian(logarithms, offsets, variance);
        return
        [
            (FactorStatistic.Median, median),
            (FactorStatistic.Lower, median * Math.Exp(Math.Min(0, shift - (CriticalValue * error)))),
            (FactorStatistic.Upper, median * Math.Exp(Math.Max(0, shift + (CriticalValue * error)))),
            (FactorStatistic.MembersLow, Quantile(factors, 1 - _quantile)),
            (FactorStatistic.MembersHigh, Quantile(factors, _quantile)),
            (FactorStatistic.Agreement, (double)factors.Count(factor => (factor > 1) == (median > 1)) / factors.Length),
            (FactorStatistic.Members, factors.Length),
        ];
    }

    /// <summary>
    /// Where the members truly agree, their errors cancel in the median. Where they lie far apart, it has the whole error of the
    /// middle one. So true factors are drawn that could have given these, by empirical Bayes, and their median is compared.
    /// Errors pull a median towards the members' mean, so the difference need not be zero on average.
    /// </summary>
    private (double Mean, double Deviation) ErrorOfMedian(double[] ascending, double[] offsets, double variance)
    {
        int members = ascending.Length;
        if (members <= 2)
        {
            return (0, Math.Sqrt(variance / members));
        }

        // The share of the members' scatter about their offsets that is true. The 3 allows for its being an estimate.
        double mean = ascending.Average() - offsets.Average();
        double[] deviations = [.. ascending.Zip(offsets, (value, offset) => value - offset - mean)];
        double scatter = deviations.Sum(deviation => deviation * deviation) / (members - 1);
        double sampledShare = scatter > variance ? variance / scatter : 1;
        double trueShare = 1 - (sampledShare * (members - 3) / (members - 1));
        double median = Quantile(ascending, 0.5), error = Math.Sqrt(variance), sum = 0, squares = 0;
        double[] truths = new double[members];
        for (int draw = 0; draw < Draws; draw++)
        {
            ReadOnlySpan<double> normals = _normals.AsSpan(draw * members, members);
            double common = TensorPrimitives.Sum(normals) / members;
            for (int member = 0; member < members; member++)
            {
                double own = Math.Sqrt(trueShare) * (normals[member] - common);
                truths[member] = mean + offsets[member] + (trueShare * deviations[member]) + (error * (common + own));
            }

            Array.Sort(truths);
            double miss = Quantile(truths, 0.5) - median;
            sum += miss;
            squares += miss * miss;
        }

        return (sum / Draws, Math.Sqrt(Math.Max(0, squares - (sum * sum / Draws)) / Draws));
    }
}
