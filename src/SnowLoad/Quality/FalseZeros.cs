using SnowLoad.Swe;

namespace SnowLoad.Quality;

/// <summary>Bare ground in the middle of a pack, which is a gap written as zero. It would melt the modelled pack.</summary>
internal static class FalseZeros
{
    public const string Name = "false_zero";

    private const int LongestRun = 62;
    private const double VanishingCm = 80, MeltCmPerDay = 4;

    public static void Run(Suspect suspect)
    {
        double[] depth = suspect.Depth;
        for (int day = 1; day < depth.Length; day++)
        {
            if (depth[day] < SnowSeries.TraceCm && !(depth[day - 1] < SnowSeries.TraceCm))
            {
                int from = day;
                while (day + 1 < depth.Length && depth[day + 1] < SnowSeries.TraceCm)
                {
                    day++;
                }

                double before = Suspect.Beside(depth, from, -1), after = Suspect.Beside(depth, day, 1);
                if (day - from < LongestRun && IsFalse(suspect, from, day, before, after))
                {
                    suspect.Reject(from, day + 1, Name, Invariant($"no snow between depths of {before:0.#} and {after:0.#} cm"));
                }
                else if (from > 3
                    && Math.Min(depth[from - 1], depth[from - 3]) >= VanishingCm
                    && depth[from - 1] <= ImpossibleValues.DeepestCm)
                {
                    // Only the days that such a pack needs to melt are in doubt.
                    int melted = from + (int)(depth[from - 1] / MeltCmPerDay);
                    suspect.Reject(
                        from,
                        Math.Min(day + 1, melted),
                        Name,
                        Invariant($"a settled pack of {before:0.#} cm cannot vanish in a day"));
                }
            }
        }
    }

    private static bool IsFalse(Suspect suspect, int from, int last, double before, double after)
    {
        int days = last - from + 1;
        double pack = Math.Min(before, after);
        bool deep =
            pack
            >= (
                days == 1 ? 20
                : days <= 3 ? 25
                : 40);
        if (!deep && !(days == 1 && pack >= 1 && Math.Max(before, after) >= 15 && after >= 0.4 * before))
        {
            return false;
        }

        // It is weather if neighbours lose much of that depth too, and then get much of the new snow. One that has the
        // same hole is no witness: a service can lose a day at many stations.
        List<double[]> others = suspect.Testimony(from - 1, last + 1)
            .FindAll(other => other[1] >= SnowSeries.TraceCm || Math.Min(other[0], other[^1]) < 15);
        int thawed = others.Count(other => other[0] - other[1..^1].Min() >= 0.5 * before);
        int both = others.Count(other =>
            other[0] - other[1..^1].Min() >= 0.5 * before && other[^1] - other[1..^1].Min() >= 0.5 * after);
        if (deep)
        {
            return both == 0 || (days == 1 && pack >= 30 && both < 2);
        }

        // A thin pack does melt overnight, but not on a day on which it snows all around.
        int against = others.Count(other =>
            other[1] - other[0] >= Math.Max(3, 0.2 * (after - before)) || (before >= 15 && other[2] - other[1] < 0.5 * after));
        return others.Count >= 2 && 4 * thawed < others.Count && 2 * against > others.Count;
    }
}
