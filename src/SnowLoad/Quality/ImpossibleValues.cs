using SnowLoad.Stations;

namespace SnowLoad.Quality;

/// <summary>Depth or SWE beyond anything ever measured. The world's record depth is 1182 cm.</summary>
internal static class ImpossibleValues
{
    public const string Name = "impossible";
    public const double DeepestCm = 1200, MostSweMm = 7000;

    public static void Run(StationDays station)
    {
        Reject(station.Series, Quantity.Depth, double.MinValue, DeepestCm, "deeper than any snow ever measured");
        Reject(station.Series, Quantity.Swe, double.MinValue, MostSweMm, "more water than any snow ever measured");
    }

    /// <summary>No model can take these, so they go even when the checks are off.</summary>
    public static void RejectNegative(CleanSeries series)
    {
        Reject(series, Quantity.Depth, 0, double.MaxValue, "a depth cannot be negative");
        Reject(series, Quantity.Swe, 0, double.MaxValue, "SWE cannot be negative");
    }

    private static void Reject(CleanSeries series, Quantity quantity, double least, double most, string reason)
    {
        double[] values = series.Series[quantity];
        int Next(int from) => DailyValues.NextOutside(values, from, least, most);
        for (int day = Next(0); day < values.Length; day = Next(day + 1))
        {
            series.Reject(quantity, day, Name, reason);
        }
    }
}
