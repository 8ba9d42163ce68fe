using SnowLoad.Stations;

namespace SnowLoad.Quality;

/// <summary>What a check sees: a station's days, and on request its neighbours' depths on the same days.</summary>
internal sealed class StationDays(CleanSeries series, Lazy<IReadOnlyList<Neighbour>> neighbours)
{
    /// <summary>A value that is at most this many days away counts as the one before or after a day.</summary>
    public const int NearDays = 3;

    public CleanSeries Series => series;

    public double[] Depth => series.DepthCm;

    public IReadOnlyList<Neighbour> Neighbours => neighbours.Value;

    /// <summary>The greatest rise from one day to any later one.</summary>
    public static double Rise(ReadOnlySpan<double> depths)
    {
        double rise = 0;
        double lowest = double.PositiveInfinity;
        foreach (double depth in depths)
        {
            lowest = Math.Min(lowest, depth);
            rise = Math.Max(rise, depth - lowest);
        }

        return rise;
    }

    /// <summary>The nearest value before a day; NaN if none is near.</summary>
    public static double Before(double[] values, int day) => Nearest(values, day, -1);

    /// <summary>The nearest value after a day; NaN if none is near.</summary>
    public static double After(double[] values, int day) => Nearest(values, day, 1);

    /// <summary>The depths of those neighbours that have every day from the first to the last.</summary>
    public List<double[]> NeighbourDepths(int first, int last) =>
    [
        .. Neighbours.Select(neighbour => neighbour.DepthCm(series.Series.DateOf(first), last - first + 1))
            .Where(days => !days.AsSpan().Contains(double.NaN)),
    ];

    /// <summary>Rejects the depths from <paramref name="from"/> to the day before <paramref name="to"/>.</summary>
    public void Reject(int from, int to, string check, string reason)
    {
        for (int day = from; day < to; day++)
        {
            series.Reject(Quantity.Depth, day, check, reason);
        }
    }

    private static double Nearest(double[] values, int day, int step)
    {
        for (int i = day + step; i >= 0 && i < values.Length && Math.Abs(i - day) <= NearDays; i += step)
        {
            if (!double.IsNaN(values[i]))
            {
                return values[i];
            }
        }

        return double.NaN;
    }
}
