using SnowLoad.Stations;

namespace SnowLoad.Quality;

/// <summary>The same depth for a month while the neighbours get much new snow, or for a season where there are none.</summary>
internal static class StuckValues
{
    public const string Name = "stuck";

    private const int DaysWithWitnesses = 30, DaysAlone = 90, DaysGrown = 5;
    private const double LeastDepthCm = 5, NeighboursRiseCm = 25, GrowthCm = 50;

    public static void Run(Suspect suspect)
    {
        OfDepth(suspect);
        OfSwe(suspect.Series);
    }

    /// <summary>A pillow that reads the same for a month, while the pack on it grows by half a metre and stays so.</summary>
    private static void OfSwe(CleanSeries series)
    {
        (double[] depth, double[] swe) = (series.DepthCm, series.Series.SweMm);
        for (int day = 0; day < swe.Length; day++)
        {
            int from = day, higher = 0;
            while (swe[from] > 0 && day + 1 < swe.Length && swe[day + 1] == swe[from])
            {
                higher += depth[++day] >= depth[from] + GrowthCm ? 1 : 0;
            }

            for (int i = from + 1; i <= day && day - from + 1 >= DaysWithWitnesses && higher >= DaysGrown; i++)
            {
                series.Reject(Quantity.Swe, i, Name, Invariant($"{swe[from]:0.#} mm on {day - from + 1} days, under new snow"));
            }
        }
    }

    private static void OfDepth(Suspect suspect)
    {
        double[] depth = suspect.Depth;
        for (int day = 0; day < depth.Length; day++)
        {
            int from = day;
            while (depth[from] >= LeastDepthCm && day + 1 < depth.Length && depth[day + 1] == depth[from])
            {
                day++;
            }

            int days = day - from + 1;
            if (days >= DaysWithWitnesses
                && suspect.Testimony(from, day) is var others
                && (
                    days >= DaysAlone
                    || (others.Count >= 2 && 2 * others.Count(other => Suspect.Rise(other) >= NeighboursRiseCm) > others.Count)))
            {
                suspect.Reject(from + 1, day + 1, Name, Invariant($"{depth[from]:0.#} cm on {days} days in a row"));
            }
        }
    }
}
