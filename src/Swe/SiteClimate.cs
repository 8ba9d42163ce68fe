namespace SnowLoad.Swe;

/// <summary>
/// The climate inputs of the models, derived from a site's own days. Each is null where the days do not suffice.
/// </summary>
public static class SiteClimate
{
    internal const string WinterPrecipitation = "winter_precip_mm", TemperatureRange = "temperature_range_c";
    internal const string VapourPressure = "vapour_pressure_kpa", TemperatureIndex = "t_star";

    /// <summary>The name of the one input that comes from the depths, and not from the weather.</summary>
    public const string MeanMaximumDepth = "mean_max_depth_m";

    private const int FewestDaysOfAMonth = 20;

    /// <summary>Depths from December to April. A fragment of a winter would pull the mean maximum down.</summary>
    private const int FewestDaysOfAWinter = 90;

    /// <summary>Assumed for winter air, since few snow stations measure it.</summary>
    private const double RelativeHumidity = 0.75;

    /// <summary>Indices into the twelve monthly normals.</summary>
    private const int December = 11, January = 0, February = 1;

    private static readonly Dictionary<string, Func<SnowSeries, double>> Inputs = new()
    {
        [WinterPrecipitation] = WinterPrecipitationMm,
        [TemperatureRange] = series => Range(Temperatures(series)),
        [TemperatureIndex] = series => Index(Temperatures(series)),
        [VapourPressure] = VapourPressureKpa,
        [MeanMaximumDepth] = MeanMaximumDepthM,
    };

    /// <summary>Whether the site input of this name can come from a series.</summary>
    public static bool Derives(string name) => Inputs.ContainsKey(name);

    /// <summary>The site input of this name. Each month that it rests on needs twenty days with a value, in any years.</summary>
    public static double? Derive(string name, SnowSeries series) =>
        Inputs.GetValueOrDefault(name)?.Invoke(series) is { } value && double.IsFinite(value) ? value : null;

    private static double[] Temperatures(SnowSeries series) => Normals(series, series.TemperatureC.Span, celsius => celsius);

    private static double Range(double[] months) => months.Max() - months.Min();

    /// <summary>Woods's T*: the mean over the amplitude of the annual cycle, which is half its range.</summary>
    private static double Index(double[] months) => months.Average() / (Range(months) / 2);

    private static double WinterPrecipitationMm(SnowSeries series)
    {
        double[] mmPerDay = Normals(series, series.PrecipitationMm.Span, mm => mm);
        return (31 * mmPerDay[December]) + (31 * mmPerDay[January]) + (28.25 * mmPerDay[February]);
    }

    private static double VapourPressureKpa(SnowSeries series)
    {
        double[] saturationKpa = Normals(series, series.TemperatureC.Span, SaturationKpa);
        return RelativeHumidity * (saturationKpa[December] + saturationKpa[January] + saturationKpa[February]) / 3;
    }

    /// <summary>Tetens's formula, over water.</summary>
    private static double SaturationKpa(double celsius) => 0.6108 * Math.Exp(17.27 * celsius / (celsius + 237.3));

    private static double[] Normals(SnowSeries series, ReadOnlySpan<double> values, Func<double, double> term)
    {
        (double Sum, int Days)[] months = new (double, int)[12];
        for (int day = 0; day < values.Length; day++)
        {
            if (!double.IsNaN(values[day]))
            {
                ref (double Sum, int Days) month = ref months[series.Calendar.AsNorthern(series.Start.AddDays(day)).Month - 1];
                month = (month.Sum + term(values[day]), month.Days + 1);
            }
        }

        return [.. months.Select(month => month.Days >= FewestDaysOfAMonth ? month.Sum / month.Days : double.NaN)];
    }

    private static double MeanMaximumDepthM(SnowSeries series)
    {
        List<double> maxima = [];
        foreach (WinterSpan winter in series.Calendar.Winters(series.Start, series.DepthCm.Length))
        {
            int[] known = [.. Enumerable.Range(winter.From, winter.Length).Where(day => series.DepthCm.Span[day] >= 0)];
            int inSeason = known.Count(day => series.Calendar.AsNorthern(series.Start.AddDays(day)).Month is 12 or <= 4);
            if (inSeason >= FewestDaysOfAWinter)
            {
                maxima.Add(known.Max(day => series.DepthCm.Span[day]) / 100);
            }
        }

        return maxima.DefaultIfEmpty(double.NaN).Average();
    }
}
