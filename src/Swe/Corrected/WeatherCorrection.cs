namespace SnowLoad.Swe.Corrected;

/// <summary>Corrects a day's gain and loss by the temperature and precipitation that led up to its reading of depth.</summary>
/// <param name="series">The station's days, with weather.</param>
/// <param name="parameters">The fitted numbers.</param>
/// <param name="gaugeFactor">From <see cref="GaugeFactor"/>.</param>
internal sealed class WeatherCorrection(SnowSeries series, WeatherParameters parameters, double gaugeFactor)
{
    /// <summary>All precipitation stays in the pack up to the first daily mean, and none from the second.</summary>
    private const double AllStaysC = -1, NoneStaysC = 5;

    /// <summary>A day is cold up to the first daily mean, and warm from the second.</summary>
    private const double ColdC = -3, WarmC = 3;

    /// <summary>New snow has its usual density at the middle temperature, and changes no further beyond the others.</summary>
    private const double ColdestSnowfallC = -19, UsualSnowfallC = -4, WarmestSnowfallC = 1;

    /// <summary>Added to both sums of <see cref="SnowfallRatio"/>, so that a few days do not decide it.</summary>
    private const double AddedMm = 20;

    /// <summary>A gauge that is off by more than this factor is broken, or in another unit, and is not used.</summary>
    private const double GreatestGaugeError = 3;

    /// <summary>Beyond these, a value is a code for "missing" and no weather over snow.</summary>
    private const double LeastPossibleC = -80, MostPossibleC = 50, MostPossibleMm = 500;

    public static bool HasWeather(SnowSeries series) => !series.TemperatureC.IsEmpty && !series.PrecipitationMm.IsEmpty;

    /// <summary>The factor on a station's precipitation; null if it has no weather, or its gauge cannot be right.</summary>
    /// <param name="series">The station's days.</param>
    /// <param name="depthOnlyMm">The SWE from depth alone.</param>
    public static double? GaugeFactor(SnowSeries series, ReadOnlySpan<double> depthOnlyMm)
    {
        if (!HasWeather(series))
        {
            return null;
        }

        // Gauges miss snow in wind, and depths misjudge its density. Neither is the truth, so the two meet half way.
        double ratio = SnowfallRatio(series, depthOnlyMm);
        return ratio is >= 1 / GreatestGaugeError and <= GreatestGaugeError ? Math.Sqrt(ratio) : null;
    }

    /// <summary>The change up to <paramref name="day"/>; as it is where the day before lacks either value.</summary>
    public PackChange Correct(PackChange change, int day)
    {
        double caughtMm = CaughtMm(series, day);
        if (double.IsNaN(caughtMm))
        {
            return change;
        }

        double celsius = series.TemperatureC.Span[day - 1];
        double degreesWarmer = Math.Clamp(celsius, ColdestSnowfallC, WarmestSnowfallC) - UsualSnowfallC;
        double fromDepthMm = change.GainMm * Math.Exp(parameters.GainPerDegree * degreesWarmer);
        double gainMm = (parameters.DepthWeight * fromDepthMm) + (parameters.GaugeWeight * gaugeFactor * caughtMm);
        double lossFactor = double.Lerp(parameters.ColdLoss, parameters.WarmLoss, Ramp(celsius, ColdC, WarmC));
        return change with { GainMm = gainMm, LossMm = lossFactor * change.LossMm };
    }

    /// <summary>The snowfall by the depths over that by the gauge, on the days with snow and weather.</summary>
    private static double SnowfallRatio(SnowSeries series, ReadOnlySpan<double> depthOnlyMm)
    {
        double byDepthMm = AddedMm;
        double byGaugeMm = AddedMm;
        for (int day = 1; day < depthOnlyMm.Length; day++)
        {
            if (depthOnlyMm[day] > 0 && depthOnlyMm[day - 1] >= 0 && CaughtMm(series, day) is >= 0 and var caughtMm)
            {
                byDepthMm += Math.Max(0, depthOnlyMm[day] - depthOnlyMm[day - 1]);
                byGaugeMm += caughtMm;
            }
        }

        return byDepthMm / byGaugeMm;
    }

    /// <summary>The precipitation of the day before that stays in the pack; NaN without a usable value.</summary>
    private static double CaughtMm(SnowSeries series, int day)
    {
        if (day == 0)
        {
            return double.NaN;
        }

        double celsius = series.TemperatureC.Span[day - 1];
        double precipitationMm = series.PrecipitationMm.Span[day - 1];
        bool isUsable = celsius is > LeastPossibleC and < MostPossibleC && precipitationMm is >= 0 and < MostPossibleMm;
        return isUsable ? precipitationMm * (1 - Ramp(celsius, AllStaysC, NoneStaysC)) : double.NaN;
    }

    private static double Ramp(double value, double zeroAt, double oneAt) =>
        Math.Clamp((value - zeroAt) / (oneAt - zeroAt), 0, 1);
}
