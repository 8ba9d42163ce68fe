using SnowLoad.Stations;

namespace SnowLoad.Quality;

/// <summary>A value that stays exactly the same for a month although it snows, or a depth that does so for a season.</summary>
internal static class StuckValues
{
    public const string Name = "stuck";

    private const int MonthDays = 30;
    private const int SeasonDays = 90;

    /// <summary>A thinner crust can lie unchanged for long.</summary>
    private const double LeastDepthCm = 5;

    /// <summary>It has snowed if most neighbours gain this much.</summary>
    private const double NeighboursRiseCm = 25;

    // It has snowed on a pillow if the pack on it is this much deeper on so many days.
    private const double GrowthCm = 50;
    private const int GrownDays = 5;

    public static void Run(StationDays station)
    {
        foreach ((int first, int last) in LongRuns(station.Depth, LeastDepthCm))
        {
            int days = last - first + 1;
            if (days >= SeasonDays || SnowedAtNeighbours(station, first, last))
            {
                station.Reject(first + 1, last + 1, Name, Invariant($"{station.Depth[first]:0.#} cm on {days} days in a row"));
            }
        }

        CleanSeries series = station.Series;
        foreach ((int first, int last) in LongRuns(series.Series.SweMm, double.Epsilon))
        {
            if (series.DepthCm[first..(last + 1)].Count(depth => depth >= series.DepthCm[first] + GrowthCm) >= GrownDays)
            {
                string reason = Invariant($"{series.Series.SweMm[first]:0.#} mm on {last - first + 1} days, under new snow");
                for (int day = first + 1; day <= last; day++)
                {
                    series.Reject(Quantity.Swe, day, Name, reason);
                }
            }
        }
    }

    private static bool SnowedAtNeighbours(StationDays station, int first, int last)
    {
        List<double[]> others = station.NeighbourDepths(first, last);
        return others.Count >= 2 && others.Count(other => StationDays.Rise(other) >= NeighboursRiseCm) > others.Count / 2.0;
    }

    /// <summary>The runs of a month or more with one value of at least <paramref name="least"/>.</summary>
    private static List<(int First, int Last)> LongRuns(double[] values, double least)
    {
        List<(int, int)> runs = [];
        int Next(int from) => DailyValues.NextAtLeast(values, from, least);
        for (int day = Next(0); day < values.Length; day = Next(day + 1))
        {
            int first = day;
            while (day + 1 < values.Length && values[day + 1] == values[first])
            {
                day++;
            }

            if (day - first + 1 >= MonthDays)
            {
                runs.Add((first, day));
            }
        }

        return runs;
    }
}
