using SnowLoad.Stations;

namespace SnowLoad.Quality;

/// <summary>
/// A change in one day that snow cannot make. If the opposite jump undoes it within weeks, the days between are
/// rejected. A lone jump does not show which side is wrong, so it is only reported.
/// </summary>
internal static class Jumps
{
    public const string Name = "jump";

    /// <summary>More than has ever fallen in a day.</summary>
    public const double ImpossibleRiseCm = 200;

    public const int LongestRunDays = 62;

    /// <summary>The opposite jump undoes one if it is this share of it.</summary>
    public const double UndoingShare = 0.6;

    private const double ImpossibleFallCm = 100;

    public static void Run(StationDays station)
    {
        double[] depth = station.Depth;

        // A jump has deep snow on its own day or on the day before.
        int Next(int from) => Math.Max(from, DailyValues.NextAtLeast(depth, from - 1, ImpossibleFallCm));
        for (int day = Next(1); day < depth.Length; day = Next(day + 1))
        {
            double change = depth[day] - depth[day - 1];
            bool isJump = change > ImpossibleRiseCm || change < -ImpossibleFallCm;
            if (!isJump)
            {
                continue;
            }

            string reason = Invariant($"a {(change > 0 ? "rise" : "fall")} of {Math.Abs(change):0.#} cm in one day");
            if (DayOfReturn(depth, day, change) is { } back)
            {
                station.Reject(day, back, Name, $"{reason}, undone on {station.Series.Series.DateOf(back):O}");
                day = back;
            }
            else
            {
                station.Series.Record(Quantity.Depth, day, Name, QualityAction.Warned, reason);
            }
        }
    }

    private static int? DayOfReturn(double[] depth, int jumpDay, double jumpCm)
    {
        for (int day = jumpDay + 1; day < Math.Min(jumpDay + LongestRunDays, depth.Length); day++)
        {
            double oppositeCm = depth[day - 1] - depth[day];
            if (oppositeCm / jumpCm >= UndoingShare && Math.Abs(oppositeCm) > ImpossibleFallCm)
            {
                return day;
            }
        }

        return null;
    }
}
