namespace SnowLoad.Swe.Filling;

/// <summary>Follows the neighbours whose daily changes agree best with the station's, each scaled to its snowfall.</summary>
internal sealed class NeighbourEstimator : GapEstimator
{
    private const double LeastCorrelation = 0.5;
    private const int LeastCommonDays = 100, MostUsed = 4;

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
            double change = 0, weights = 0;
            int used = 0, day = gap.From + i - 1;
            foreach (Donor donor in _donors)
            {
                if (used < MostUsed && donor.DepthCm[day] - donor.DepthCm[day - 1] is var step && !double.IsNaN(step))
                {
                    (change, weights, used) = (change + (donor.Weight * donor.Scale * step), weights + donor.Weight, used + 1);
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
        double product = 0, ownSquares = 0, otherSquares = 0;
        int days = 0;
        for (int day = 1; day < own.Length; day++)
        {
            double a = own[day] - own[day - 1], b = other[day] - other[day - 1];
            if ((a * a) + (b * b) > 0)
            {
                (product, ownSquares, otherSquares, days) = (
                    product + (a * b), ownSquares + (a * a), otherSquares + (b * b), days + 1);
            }
        }

        // The ratio of the spreads, not the regression's slope, which would shrink every storm.
        double correlation = product / Math.Sqrt(ownSquares * otherSquares), unexplained = 1.01 - (correlation * correlation);
        return days >= LeastCommonDays && correlation >= LeastCorrelation
            ? new Donor(other, Math.Sqrt(ownSquares / otherSquares), 1 / (unexplained * unexplained))
            : null;
    }

    private sealed record Donor(double[] DepthCm, double Scale, double Weight);
}
