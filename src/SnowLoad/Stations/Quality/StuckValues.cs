namespace SnowLoad.Stations.Quality;

/// <summary>The same depth for a month while the neighbours get much new snow, or for a season where there are none.</summary>
internal static class StuckValues
{
    public const string Name = "stuck";

    private const int DaysWithWitnesses = 30, DaysAlone = 90;
    private const double LeastDepthCm = 5, NeighboursRiseCm = 25;

    public static void Run(Suspect suspect)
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
