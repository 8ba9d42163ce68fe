using SnowLoad.Geography;
using SnowLoad.Quality;
using SnowLoad.Stations;

namespace SnowLoad.Maxima;

/// <summary>
/// Finds a move that no file states: from some winter on, a station has a very different share of its neighbours' snow.
/// A far greater step, such as a change of unit, is found in its own record alone.
/// </summary>
internal static class LevelShifts
{
    public const string StepCheck = "step";

    private const int Neighbours = 6;
    private const double FarthestKm = 75;

    /// <summary>A winter is compared if so many neighbours have it too.</summary>
    private const int LeastNeighbours = 3;

    // A step has so many winters on each side, this size, and so many standard errors.
    private const int LeastWinters = 8;
    private const double LeastFactor = 2;
    private const double LeastStandardErrors = 6;

    /// <summary>No change of climate makes a step of this size, so it needs no neighbours to show it.</summary>
    private const double ImpossibleFactor = 5;

    public static IEnumerable<QualityRecord> Find(IReadOnlyList<StationMaxima> all, RunContext context)
    {
        List<QualityRecord?> found = [];
        Point3?[] places = Positions.InSpace([.. all.Select(station => station.Station.Position)]);
        StationMaxima[] placed = [.. all.Where((_, i) => places[i] is not null)];
        Point3[] points = [.. places.OfType<Point3>()];
        Dictionary<int, double>[] anomalies = Array.ConvertAll(placed, Anomalies);
        var index = new PointIndex(points);
        found.AddRange(context.Map(placed.Length, Examine));
        found.AddRange(all.Where((_, i) => places[i] is null).Select(alone => StepOfItsOwn(alone.Station.Id, Anomalies(alone))));
        return found.OfType<QualityRecord>();

        QualityRecord? Examine(int i)
        {
            Dictionary<int, double>[] others =
            [
                .. index.Nearest(points[i], Neighbours + 1)
                    .Where(near => near.Index != i && near.Distance <= FarthestKm)
                    .Select(near => anomalies[near.Index]),
            ];
            Step step = ClearestStep(AgainstNeighbours(anomalies[i], others));
            if (step.StandardErrors < LeastStandardErrors || Math.Abs(step.LogFactor) < Math.Log(LeastFactor))
            {
                return StepOfItsOwn(placed[i].Station.Id, anomalies[i]);
            }

            string reason =
                Invariant($"from winter {step.Winter} on it has {Math.Exp(step.LogFactor):0.0#} times as much snow as before, ")
                + "measured against its neighbours; it may have moved, or one of the two periods is wrong";
            return new QualityRecord(placed[i].Station.Id, Checks.Moved, QualityAction.Warned, reason);
        }
    }

    private static QualityRecord? StepOfItsOwn(string station, Dictionary<int, double> anomalies)
    {
        Step step = ClearestStep([.. anomalies.Select(winter => (winter.Key, winter.Value))]);
        if (step.StandardErrors < LeastStandardErrors || Math.Abs(step.LogFactor) < Math.Log(ImpossibleFactor))
        {
            return null;
        }

        string reason = Invariant($"from winter {step.Winter} on it has {Math.Exp(step.LogFactor):0.0#} times as much snow as ")
            + "before, so one of the two periods is wrong, or in another unit; drop its winters in the table of decisions";
        return new QualityRecord(station, StepCheck, QualityAction.Warned, reason);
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

    /// <summary>The station's anomaly less the median of its neighbours', winter by winter.</summary>
    private static List<(int Winter, double Value)> AgainstNeighbours(
        Dictionary<int, double> own, Dictionary<int, double>[] others)
    {
        List<(int, double)> relative = [];
        List<double> around = [];
        foreach ((int winter, double anomaly) in own)
        {
            around.Clear();
            foreach (Dictionary<int, double> other in others)
            {
                if (other.TryGetValue(winter, out double theirs))
                {
                    around.Add(theirs);
                }
            }

            if (around.Count >= LeastNeighbours)
            {
                around.Sort();
                relative.Add((winter, anomaly - around[around.Count / 2]));
            }
        }

        return relative;
    }

    /// <summary>Of all ways to cut the series in two, that with the greatest t statistic between the two means.</summary>
    private static Step ClearestStep(List<(int Winter, double Value)> series)
    {
        double total = series.Sum(winter => winter.Value);
        double squares = series.Sum(winter => winter.Value * winter.Value);
        double sumBefore = 0;
        Step clearest = default;
        for (int before = 1; before <= series.Count - LeastWinters; before++)
        {
            int after = series.Count - before;
            sumBefore += series[before - 1].Value;
            double meanBefore = sumBefore / before;
            double meanAfter = (total - sumBefore) / after;
            double residualSquares = squares - (before * meanBefore * meanBefore) - (after * meanAfter * meanAfter);
            double variance = residualSquares / (series.Count - 2);
            double standardErrors = Math.Abs(meanAfter - meanBefore) / Math.Sqrt(variance * ((1.0 / before) + (1.0 / after)));
            if (before >= LeastWinters && standardErrors > clearest.StandardErrors)
            {
                clearest = new Step(series[before].Winter, meanAfter - meanBefore, standardErrors);
            }
        }

        return clearest;
    }

    private readonly record struct Step(int Winter, double LogFactor, double StandardErrors);
}
