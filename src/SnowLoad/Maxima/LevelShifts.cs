using SnowLoad.Geography;
using SnowLoad.Quality;
using SnowLoad.Stations;

namespace SnowLoad.Maxima;

/// <summary>
/// Finds a move that no file states: from some winter on, a station has a very different share of its neighbours' snow.
/// </summary>
internal static class LevelShifts
{
    private const int Neighbours = 6, LeastWinters = 8;
    private const double FarthestKm = 75, LeastFactor = 2, LeastStandardErrors = 6;

    public static IEnumerable<QualityRecord> Find(IReadOnlyList<StationMaxima> all, RunContext context)
    {
        Point3?[] places = Positions.InSpace([.. all.Select(station => station.Station.Position)]);
        StationMaxima[] placed = [.. all.Where((_, i) => places[i] is not null)];
        Point3[] points = [.. places.OfType<Point3>()];
        Dictionary<int, double>[] anomalies = Array.ConvertAll(placed, Anomalies);
        var index = new PointIndex(points);
        return context
            .Map(placed.Length, i =>
                Examine(
                    placed[i].Station.Id,
                    anomalies[i],
                    [
                        .. index.Nearest(points[i], Neighbours + 1)
                            .Where(near => near.Index != i && near.Distance <= FarthestKm)
                            .Select(near => anomalies[near.Index]),
                    ]))
            .OfType<QualityRecord>();
    }

    /// <summary>Each snowy winter's log load less the station's mean of them.</summary>
    private static Dictionary<int, double> Anomalies(StationMaxima station)
    {
        (int Winter, double Log)[] logs =
        [
            .. station.Counted.Where(winter => winter.Load > 0).Select(winter => (winter.Winter, Math.Log(winter.Load))),
        ];
        double mean = logs.Sum(winter => winter.Log) / logs.Length;
        return logs.ToDictionary(winter => winter.Winter, winter => winter.Log - mean);
    }

    private static QualityRecord? Examine(string id, Dictionary<int, double> own, Dictionary<int, double>[] others)
    {
        List<(int Winter, double Value)> relative = [];
        Span<double> around = stackalloc double[others.Length];
        foreach ((int winter, double anomaly) in own)
        {
            int count = 0;
            foreach (Dictionary<int, double> other in others)
            {
                count += other.TryGetValue(winter, out around[count]) ? 1 : 0;
            }

            if (count >= 3)
            {
                around[..count].Sort();
                relative.Add((winter, anomaly - around[count / 2]));
            }
        }

        double total = relative.Sum(w => w.Value), squares = relative.Sum(w => w.Value * w.Value), before = 0, n = relative.Count;
        (double Errors, double Shift, int Winter) best = default;
        for (int k = 1; k <= relative.Count - LeastWinters; k++)
        {
            before += relative[k - 1].Value;
            double shift = ((total - before) / (n - k)) - (before / k),
                rest = squares - (before * before / k) - ((total - before) * (total - before) / (n - k));
            double errors = Math.Abs(shift) / Math.Sqrt(rest / (n - 2) * n / (k * (n - k)));
            best = k >= LeastWinters && errors > best.Errors ? (errors, shift, relative[k].Winter) : best;
        }

        return best.Errors < LeastStandardErrors || Math.Abs(best.Shift) < Math.Log(LeastFactor)
            ? null
            : new QualityRecord(
                id,
                Checks.Moved,
                QualityAction.Warned,
                Invariant($"from winter {best.Winter} on it has {Math.Exp(best.Shift):0.0#} times as much snow as before, ")
                    + "measured against its neighbours; it may have moved, and all its winters count");
    }
}
