namespace SnowLoad.Quality;

/// <summary>One or two days far below a settled pack that is back the day after, as when a digit is lost.</summary>
internal static class Dips
{
    public const string Name = "dip";

    // A dip is this deep in any case, and besides either this share of the pack or this much.
    private const double LeastDeficitCm = 30;
    private const double LeastShareOfPack = 0.4;
    private const double LargeDeficitCm = 70;

    /// <summary>It is weather if a neighbour loses and regains this share of the deficit.</summary>
    private const double ConfirmingShare = 0.5;

    public static void Run(StationDays station)
    {
        double[] depth = station.Depth;
        int DayAfterPack(int from) => DailyValues.NextAtLeast(depth, from - 1, LeastDeficitCm) + 1;
        for (int day = DayAfterPack(2); day < depth.Length - 2; day = DayAfterPack(day + 1))
        {
            if (depth[day - 1] - depth[day] >= LeastDeficitCm)
            {
                Examine(station, day);
            }
        }
    }

    private static void Examine(StationDays station, int day)
    {
        double[] depth = station.Depth;
        bool lastsTwoDays = depth[day + 1] - depth[day] < LeastDeficitCm / 2;
        int last = lastsTwoDays ? day + 1 : day;

        // The day before counts only with the depth that it had had for two days: fresh snow can sink fast.
        double before = Math.Min(depth[day - 1], depth[day - 2]);
        double low = Math.Max(depth[day], depth[last]);
        double after = depth[last + 1];
        double deficit = Math.Min(before, after) - low;
        bool isDeep = deficit >= LeastDeficitCm && deficit >= Math.Min(LeastShareOfPack * before, LargeDeficitCm);
        if (isDeep && low > 0 && !station.NeighbourDepths(day - 1, last + 1).Exists(HasTheSameDip))
        {
            string reason = Invariant($"{deficit:0.#} cm below the depths of {depth[day - 1]:0.#} before and {after:0.#} after");
            station.Reject(day, last + 1, Name, reason);
        }

        bool HasTheSameDip(double[] other) =>
            other[0] - other[1] >= ConfirmingShare * deficit && other[^1] - other[^2] >= ConfirmingShare * deficit;
    }
}
