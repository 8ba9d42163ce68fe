using SnowLoad.Tables;

namespace SnowLoad.Stations.Formats;

/// <summary>A system of units of NOAA's CSV. Water and temperature are null where only the depth's unit is known.</summary>
internal sealed record NoaaUnits(string Name, Unit Depth, Unit? Water, Unit? Temperature)
{
    /// <summary>Fewer wet days may lack a decimal by chance.</summary>
    private const int TellingWetDays = 10;

    /// <summary>A wet day brings 2 to 15 mm on average: less than this number in inches, and more in mm.</summary>
    private const double MeanWetDayBetweenInchAndMm = 1;

    /// <summary>The same between mm and tenths of them, for files whose decimals were rounded away.</summary>
    private const double MeanWetDayBetweenMmAndTenths = 15;

    /// <summary>No air is so warm in °C, and within a year most places are warmer in °F.</summary>
    private const double HottestCelsius = 60;

    /// <summary>No air is outside these in °F or °C.</summary>
    private const double HottestFahrenheit = 140, ColdestDegrees = -90;

    private const int DaysOfAYear = 365;

    public static NoaaUnits Standard { get; } = new("inches and °F", Unit.OfDepth("in")!, Unit.OfWater("in")!, Unit.Fahrenheit);

    public static NoaaUnits Metric { get; } = new("mm and °C", Unit.OfDepth("mm")!, Unit.Millimetres, Unit.Celsius);

    public static NoaaUnits Tenths { get; } =
        new("mm, with tenths for water and °C", Metric.Depth, new Unit("0.1 mm", 0.1), new Unit("0.1 °C", 0.1));

    /// <summary>What the precipitation and the temperatures show. Null if neither tells, or if they disagree.</summary>
    public static NoaaUnits? Infer(Table table)
    {
        int rainColumn = table.Header.IndexOf("PRCP");
        int temperatureColumn = table.Header.IndexOf("TMAX", "TAVG", "TMIN");
        List<double> wetDays = [];
        List<double> temperatures = [];
        int rainDecimals = 0;
        using Table scan = table.Reopen();
        while (scan.MoveNextSound())
        {
            ReadOnlySpan<char> rain = scan[rainColumn];
            if (NumberParser.Plain(rain) is > 0 and var amount && !NumberParser.IsMissingCode(amount))
            {
                wetDays.Add(amount);
                int point = rain.IndexOfAny('.', ',');
                rainDecimals = Math.Max(rainDecimals, point < 0 ? 0 : rain.Length - point - 1);
            }

            if (NumberParser.Plain(scan[temperatureColumn]) is { } degrees && !NumberParser.IsMissingCode(degrees))
            {
                temperatures.Add(degrees);
            }
        }

        NoaaUnits? byRain = ByRain(wetDays, rainDecimals);
        NoaaUnits? byTemperature = ByTemperature(temperatures);
        bool disagree = byRain is not null && byTemperature is not null && byRain != byTemperature;
        return disagree ? null : byRain ?? byTemperature;
    }

    /// <summary>NOAA writes two decimals in inches, one in mm and none in tenths. The amounts must bear that out.</summary>
    private static NoaaUnits? ByRain(List<double> wetDays, int decimals)
    {
        bool areTelling = wetDays.Count >= TellingWetDays;
        double mean = wetDays.Count == 0 ? 0 : wetDays.Average();
        if (decimals == 2)
        {
            return areTelling && mean > MeanWetDayBetweenInchAndMm ? null : Standard;
        }

        if (areTelling && decimals == 1 && mean > MeanWetDayBetweenInchAndMm)
        {
            return Metric;
        }

        return areTelling && decimals == 0 && mean > MeanWetDayBetweenMmAndTenths ? Tenths : null;
    }

    /// <summary>Only °C are written with a decimal.</summary>
    private static NoaaUnits? ByTemperature(List<double> temperatures)
    {
        if (temperatures.Count == 0)
        {
            return null;
        }

        double highest = temperatures.Max();
        if (!temperatures.TrueForAll(double.IsInteger))
        {
            return highest < HottestCelsius ? Metric : null;
        }

        if (highest > HottestFahrenheit || temperatures.Min() < ColdestDegrees)
        {
            return Tenths;
        }

        return highest > HottestCelsius && temperatures.Count >= DaysOfAYear ? Standard : null;
    }
}
