using SnowLoad.Swe;

namespace SnowLoad.Stations;

/// <summary>What a station observes. A series keeps the first four; the others are turned into them as they are read.</summary>
internal enum Quantity
{
    Depth,
    Swe,
    Temperature,
    Precipitation,
    MinimumTemperature,
    MaximumTemperature,
    AccumulatedPrecipitation,
}

/// <summary>A station's consecutive days, with NaN where there is no value. A quantity that was not observed is empty.</summary>
internal sealed record StationSeries(
    DateOnly Start, double[] DepthCm, double[] SweMm, double[] TemperatureC, double[] PrecipitationMm)
{
    public const int Quantities = 4;

    public static StationSeries Empty { get; } = new(new DateOnly(2000, 1, 1), [], [], [], []);

    public int Days => DepthCm.Length;

    public double[] this[Quantity quantity] =>
        quantity switch
        {
            Quantity.Depth => DepthCm,
            Quantity.Swe => SweMm,
            Quantity.Temperature => TemperatureC,
            _ => PrecipitationMm,
        };

    public static string ColumnOf(Quantity quantity) =>
        quantity switch
        {
            Quantity.Depth => "hs_cm",
            Quantity.Swe => "swe_mm",
            Quantity.Temperature or Quantity.MinimumTemperature or Quantity.MaximumTemperature => "tavg_c",
            _ => "precip_mm",
        };

    public static StationSeries Of(DateOnly start, Func<Quantity, double[]> values) =>
        new(start, values(Quantity.Depth), values(Quantity.Swe), values(Quantity.Temperature), values(Quantity.Precipitation));

    public static double[] Missing(int days)
    {
        double[] values = GC.AllocateUninitializedArray<double>(days);
        values.AsSpan().Fill(double.NaN);
        return values;
    }

    public DateOnly DateOf(int day) => Start.AddDays(day);

    public SnowSeries ForModel(WinterCalendar calendar) =>
        new(Start, DepthCm)
        {
            TemperatureC = TemperatureC,
            PrecipitationMm = PrecipitationMm,
            Calendar = calendar,
        };
}
