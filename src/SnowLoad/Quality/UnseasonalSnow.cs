using SnowLoad.Stations;
using SnowLoad.Swe;

namespace SnowLoad.Quality;

/// <summary>
/// Snow that comes and goes in the warm season, where the climate or the neighbours speak against it. It is often rain or hail
/// in the wrong column, and where winters are mild it would be the winter's maximum.
/// </summary>
internal static class UnseasonalSnow
{
    public const string Name = "unseasonal";

    // Below this elevation and between these latitudes, no snow lies from June to August.
    private const double LowlandM = 500;
    private const double LeastLatitude = 20;
    private const double GreatestLatitude = 55;

    /// <summary>A neighbour that stands more than this lower may be bare while the station has snow.</summary>
    private const double LowerM = 100;
    private const int LeastBareNeighbours = 2;

    /// <summary>Longer spells are a pack that has outlasted the spring, or a stuck value.</summary>
    private const int LongestSpellDays = 31;

    public static void Run(StationDays station)
    {
        CleanSeries series = station.Series;

        // If the winters are set for the other hemisphere, the months say nothing. That has its own warning.
        bool isSouthern = series.Station.Position?.Y < 0;
        if (series.Station.Position is not null && isSouthern != series.Calendar.IsSouthern)
        {
            return;
        }

        double[] depth = station.Depth;
        int Next(int from) => DailyValues.NextAtLeast(depth, from, SnowSeries.TraceCm);
        for (int day = Next(0); day < depth.Length; day = Next(day + 1))
        {
            int first = day;
            while (day + 1 < depth.Length && depth[day + 1] >= SnowSeries.TraceCm)
            {
                day++;
            }

            if (day - first < LongestSpellDays && series.NorthernMonth(first) is >= 5 and <= 9 && series.NorthernMonth(day) <= 9)
            {
                Examine(station, first, last: day);
            }
        }
    }

    private static void Examine(StationDays station, int first, int last)
    {
        CleanSeries series = station.Series;
        WinterSpan winter = Array.Find(series.Winters, span => first < span.To);
        (double deepestCm, int observedDays) = DailyValues.Summarise(station.Depth.AsSpan(winter.From, winter.Length));
        double spellCm = station.Depth[first..(last + 1)].Max();
        bool inMidsummer = series.NorthernMonth(first) >= 6 && series.NorthernMonth(last) <= 8;
        bool isLowlandSummer = inMidsummer && IsLowland(series.Station);
        bool isDeepestOfWinter = spellCm >= deepestCm;
        if (!isLowlandSummer && !isDeepestOfWinter)
        {
            return;
        }

        (int snowy, int bare) = NeighboursWithAndWithoutSnow(station, first, last);
        if (snowy > 0)
        {
            return;
        }

        string found = Invariant($"{spellCm:0.#} cm of snow in the warm season");
        if (bare >= LeastBareNeighbours)
        {
            station.Reject(first, last + 1, Name, $"{found}, while {bare} neighbours were bare");
        }
        else if (isLowlandSummer)
        {
            station.Reject(first, last + 1, Name, Invariant($"{found}, at {series.Station.ElevationM:0} m"));
        }
        else if (inMidsummer && observedDays > winter.Length / 2)
        {
            // A winter that was hardly observed would not count in any case.
            series.Record(Quantity.Depth, first, Name, QualityAction.Warned, $"{found} are the deepest of the winter, and count");
        }
    }

    private static bool IsLowland(Station station) =>
        station is { ElevationM: < LowlandM, Position: { } position }
        && Math.Abs(position.Y) is > LeastLatitude and < GreatestLatitude;

    /// <summary>Observers differ by a day in when they note a snowfall.</summary>
    private static (int Snowy, int Bare) NeighboursWithAndWithoutSnow(StationDays station, int first, int last)
    {
        int snowy = 0;
        int bare = 0;
        foreach (Neighbour neighbour in station.Neighbours)
        {
            double[] days = neighbour.DepthCm(station.Series.Series.DateOf(first).AddDays(-1), last - first + 3);
            if (days.Any(depthCm => depthCm >= SnowSeries.TraceCm))
            {
                snowy++;
            }
            else if (neighbour.HigherM > -LowerM && !days[1..^1].Any(double.IsNaN))
            {
                bare++;
            }
        }

        return (snowy, bare);
    }
}
