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
        double product = 0;
        double ownSquares = 0;
        double otherSquares = 0;
        int days = 0;
        for (int day = 1; day < own.Length; day++)
        {
            double ownChange = own[day] - own[day - 1];
            double otherChange = other[day] - other[day - 1];
            if ((ownChange * ownChange) + (otherChange * otherChange) > 0)
            {
                product += ownChange * otherChange;
                ownSquares += ownChange * ownChange;
                otherSquares += otherChange * otherChange;
                days++;
            }
        }

        double correlation = product / Math.Sqrt(ownSquares * otherSquares);
        double unexplained = 1 + LeastUnexplained - (correlation * correlation);

        // The ratio of the spreads, not the regression's slope, which would shrink every storm.
        return days >= LeastCommonDays && correlation >= LeastCorrelation
            ? new Donor(other, Math.Sqrt(ownSquares / otherSquares), 1 / (unexplained * unexplained))
            : null;
    }

    private sealed record Donor(double[] DepthCm, double Scale, double Weight);
}
