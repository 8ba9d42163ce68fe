namespace SnowLoad.Quality;

/// <summary>One or two days far below a settled pack that is back the day after, as when a digit is lost.</summary>
internal static class Dips
{
    public const string Name = "dip";

    private const double LeastDeficitCm = 30;

    public static void Run(Suspect suspect)
    {
        double[] depth = suspect.Depth;
        for (int day = 2; day < depth.Length - 2; day++)
        {
            if (!(depth[day - 1] - depth[day] >= LeastDeficitCm))
            {
                continue;
            }

            // The day before counts only with the depth that it had had for two days: fresh snow can sink fast.
            double before = Math.Min(depth[day - 1], depth[day - 2]);
            int last = depth[day + 1] - depth[day] < LeastDeficitCm / 2 ? day + 1 : day;
            double low = Math.Max(depth[day], depth[last]), after = depth[last + 1], deficit = Math.Min(before, after) - low;
            if (deficit >= Math.Max(LeastDeficitCm, Math.Min(0.4 * before, 70))
                && low > 0
                && !suspect.Testimony(day - 1, last + 1)
                    .Exists(other => other[0] - other[1] >= 0.5 * deficit && other[^1] - other[^2] >= 0.5 * deficit))
            {
                suspect.Reject(
                    day,
                    last + 1,
                    Name,
                    Invariant($"{deficit:0.#} cm below the depths of {depth[day - 1]:0.#} before and {after:0.#} after"));
            }
        }
    }
}
