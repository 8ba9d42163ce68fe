using SnowLoad.Stations;

namespace SnowLoad.Quality;

/// <summary>
/// A change in one day that snow cannot make. If the opposite jump undoes it within weeks, the days between are
/// rejected. A lone jump does not show which side is wrong, so it is only reported.
/// </summary>
internal static class Jumps
{
    public const string Name = "jump";

    private const double RiseCm = 200, FallCm = 100;
    private const int LongestRun = 62;

    public static void Run(Suspect suspect)
    {
        double[] depth = suspect.Depth;
        for (int day = 1; day < depth.Length; day++)
        {
            double change = depth[day] - depth[day - 1];
            if (!(change > RiseCm || change < -FallCm))
            {
                continue;
            }

            int end = Math.Min(day + LongestRun, depth.Length), back = day + 1;
            while (back < end
                && !((depth[back - 1] - depth[back]) / change >= 0.6 && Math.Abs(depth[back - 1] - depth[back]) > FallCm))
            {
                back++;
            }

            string reason = Invariant($"a {(change > 0 ? "rise" : "fall")} of {Math.Abs(change):0.#} cm in one day");
            if (back < end)
            {
                suspect.Reject(day, back, Name, $"{reason}, undone on {suspect.Series.Series.DateOf(back):O}");
                day = back;
            }
            else
            {
                suspect.Series.Record(Quantity.Depth, day, Name, QualityAction.Warned, reason);
            }
        }
    }
}
