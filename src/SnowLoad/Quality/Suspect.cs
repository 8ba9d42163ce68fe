using SnowLoad.Stations;

namespace SnowLoad.Quality;

/// <summary>A station under examination, with its neighbours' testimony on request.</summary>
internal sealed class Suspect(CleanSeries series, Lazy<IReadOnlyList<Witness>> witnesses)
{
    // A day's neighbour in time may lie across a gap of this length.
    private const int Reach = 3;

    public CleanSeries Series => series;

    public double[] Depth => series.DepthCm;

    public IReadOnlyList<Witness> Witnesses => witnesses.Value;

    /// <summary>The nearest value before (step -1) or after (step 1) a day; NaN if none is near.</summary>
    public static double Beside(double[] values, int day, int step)
    {
        for (int i = day + step; i >= 0 && i < values.Length && Math.Abs(i - day) <= Reach; i += step)
        {
            if (!double.IsNaN(values[i]))
            {
                return values[i];
            }
        }

        return double.NaN;
    }

    /// <summary>The greatest rise from one day to any later one.</summary>
    public static double Rise(ReadOnlySpan<double> depths)
    {
        double rise = 0, lowest = double.PositiveInfinity;
        foreach (double depth in depths)
        {
            lowest = Math.Min(lowest, depth);
            rise = Math.Max(rise, depth - lowest);
        }

        return rise;
    }

    /// <summary>
    /// The depths of those neighbours that have all the days from <paramref name="from"/> to <paramref name="last"/>.
    /// </summary>
    public List<double[]> Testimony(int from, int last) =>
        [
            .. Witnesses.Select(witness => witness.DepthCm(series.Series.DateOf(from), last - from + 1))
                .Where(days => !days.AsSpan().Contains(double.NaN)),
        ];

    public void Reject(int from, int to, string check, string reason)
    {
        for (int day = from; day < to; day++)
        {
            series.Reject(Quantity.Depth, day, check, reason);
        }
    }
}
