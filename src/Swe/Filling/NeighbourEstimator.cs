using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace SnowLoad.Swe.Filling;

/// <summary>Follows the neighbours whose daily changes agree best with the station's, each scaled to its snowfall.</summary>
internal sealed class NeighbourEstimator : GapEstimator
{
    private const double LeastCorrelation = 0.5;
    private const int LeastCommonDays = 100;
    private const int MostUsed = 4;

    /// <summary>Keeps the weight of a perfectly correlated neighbour finite.</summary>
    private const double LeastUnexplained = 0.01;

    private readonly Donor[] _donors;

    public NeighbourEstimator(ReadOnlySpan<double> depthCm, IReadOnlyList<double[]> neighbours)
    {
        List<Donor> donors = [];
        foreach (double[] neighbour in neighbours)
        {
            if (Compare(depthCm, neighbour) is { } donor)
            {
                donors.Add(donor);
            }
        }

        _donors = [.. donors.OrderByDescending(donor => donor.Weight)];
    }

    public override FillMethod Method => FillMethod.Neighbours;

    public override int LongestGap => 50;

    protected override double[]? Course(ReadOnlySpan<double> depthCm, Gap gap)
    {
        // Day by day, so that neighbours with gaps of their own still help on their other days.
        double[] course = new double[gap.Length + 2];
        for (int i = 1; i < course.Length; i++)
        {
            int day = gap.From + i - 1;
            double change = 0;
            double weights = 0;
            int used = 0;
            foreach (Donor donor in _donors)
            {
                double step = donor.DepthCm[day] - donor.DepthCm[day - 1];
                if (used < MostUsed && !double.IsNaN(step))
                {
                    change += donor.Weight * donor.Scale * step;
                    weights += donor.Weight;
                    used++;
                }
            }

            if (used == 0)
            {
                return null;
            }

            course[i] = course[i - 1] + (change / weights);
        }

        return course;
    }

    private static Donor? Compare(ReadOnlySpan<double> own, double[] other)
    {
        (double product, double ownSquares, double otherSquares, long days) = SumsOfChanges(own, other);
        double correlation = product / Math.Sqrt(ownSquares * otherSquares);
        double unexplained = 1 + LeastUnexplained - (correlation * correlation);

        // The ratio of the spreads, not the regression's slope, which would shrink every storm.
        return days >= LeastCommonDays && correlation >= LeastCorrelation
            ? new Donor(other, Math.Sqrt(ownSquares / otherSquares), 1 / (unexplained * unexplained))
            : null;
    }

    /// <summary>
    /// Over the days on which both have a daily change, and not both one of zero. It takes four days at a time, and so may leave
    /// out the last three.
    /// </summary>
    private static (double Product, double OwnSquares, double OtherSquares, long Days) SumsOfChanges(
        ReadOnlySpan<double> own, ReadOnlySpan<double> other)
    {
        ReadOnlySpan<Vector256<double>> ownDays = Fours(own[1..]), ownBefore = Fours(own);
        ReadOnlySpan<Vector256<double>> otherDays = Fours(other[1..]), otherBefore = Fours(other);
        Vector256<double> product = default, ownSquares = default, otherSquares = default;
        Vector256<long> days = default;
        for (int i = 0; i < ownDays.Length; i++)
        {
            Vector256<double> ownChange = ownDays[i] - ownBefore[i], otherChange = otherDays[i] - otherBefore[i];

            // A true comparison has all bits set, which as a whole number is -1.
            var counts = Vector256.GreaterThan((ownChange * ownChange) + (otherChange * otherChange), Vector256<double>.Zero);
            product += counts & (ownChange * otherChange);
            ownSquares += counts & (ownChange * ownChange);
            otherSquares += counts & (otherChange * otherChange);
            days -= counts.AsInt64();
        }

        return (Vector256.Sum(product), Vector256.Sum(ownSquares), Vector256.Sum(otherSquares), Vector256.Sum(days));
    }

    private static ReadOnlySpan<Vector256<double>> Fours(ReadOnlySpan<double> days) =>
        MemoryMarshal.Cast<double, Vector256<double>>(days);

    private sealed record Donor(double[] DepthCm, double Scale, double Weight);
}
