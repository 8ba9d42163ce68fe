using SnowLoad.Stations;

namespace SnowLoad.Quality;

/// <summary>
/// One to three days that stand far above the days on both sides. Real new snow settles over days and leaves a deeper
/// pack, and the neighbours get some of it; a slip of the pen is gone the next morning.
/// </summary>
internal static class Spikes
{
    public const string Name = "spike";

    private const double LeastExcessCm = 30, LargeExcessCm = 80, CertainExcessCm = 130;
    private const int LongestRun = 3;

    public static void Run(Suspect suspect)
    {
        double[] depth = suspect.Depth;
        for (int day = 1; day < depth.Length - 1; day++)
        {
            if (depth[day] >= LeastExcessCm && !(depth[day] - depth[day - 1] < LeastExcessCm))
            {
                day += Examine(suspect, day);
            }
        }

        // A pillow's water cannot come and go overnight either. Between zeros under snow, it is the zeros that are wrong.
        double[] swe = suspect.Series.Series.SweMm;
        for (int day = 1; day < swe.Length - 1; day++)
        {
            if (swe[day] > 150
                && Math.Max(swe[day - 1], swe[day + 1]) is var sides
                && swe[day] > Math.Max(sides + 150, 1.5 * sides)
                && !(sides == 0 && depth[day] >= LeastExcessCm))
            {
                suspect.Series.Reject(
                    Quantity.Swe, day, Name, Invariant($"between {swe[day - 1]:0.#} and {swe[day + 1]:0.#} mm"));
            }
        }
    }

    /// <summary>Returns how many further days it has dealt with.</summary>
    private static int Examine(Suspect suspect, int day)
    {
        double[] depth = suspect.Depth;
        double before = Suspect.Beside(depth, day, -1), lowest = double.PositiveInfinity;
        for (int last = day; last < Math.Min(day + LongestRun, depth.Length - 1); last++)
        {
            lowest = Math.Min(lowest, depth[last]);
            double after = Suspect.Beside(depth, last, 1), sides = Math.Max(before, after), excess = lowest - sides;
            if (excess >= LeastExcessCm && IsFalse(suspect, day, last, before, after, excess))
            {
                suspect.Reject(
                    day,
                    last + 1,
                    Name,
                    Invariant($"{excess:0.#} cm above the depths of {before:0.#} before and {after:0.#} after"));
                return last - day;
            }
        }

        return 0;
    }

    private static bool IsFalse(Suspect suspect, int day, int last, double before, double after, double excess)
    {
        double rise = suspect.Depth[day] - before, left = (after - before) / rise;
        bool adjacent = !double.IsNaN(suspect.Depth[day - 1] + suspect.Depth[last + 1]);
        if (excess >= CertainExcessCm && (last == day || left < 0.2) && excess >= (adjacent ? 0.8 : 2) * Math.Max(before, after))
        {
            return true;
        }

        // Snow on bare or thin ground can melt in a day, so only a large spike is suspect there.
        bool large = excess >= LargeExcessCm && left < 0.25;
        bool undoneOnAPack = last == day && Math.Abs(left) < 0.12 && Math.Min(before, after) >= 10;
        if (!adjacent || !(large || undoneOnAPack))
        {
            return false;
        }

        double[] swe = suspect.Series.Series.SweMm;
        List<double[]> others = suspect.Testimony(day - 2, day + 1);
        bool weighed = swe.Length > 0 && !double.IsNaN(swe[day] - swe[day - 1]);
        bool confirmed =
            (weighed && swe[day] - swe[day - 1] >= 0.3 * rise)
            || others.Count(days => Suspect.Rise(days) >= (large ? 0.5 : 0.3) * rise) >= (large && others.Count > 2 ? 2 : 1);
        return !confirmed && (weighed || others.Count >= 2 || (large && last == day));
    }
}
