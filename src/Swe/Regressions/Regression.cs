namespace SnowLoad.Swe.Regressions;

/// <summary>A model that needs only the day's depth and date, and so converts single measurements too.</summary>
public abstract class Regression : SweModel
{
    /// <summary>The days of November and December, for the models that count from 1 November.</summary>
    private protected const int DaysBeforeNewYear = 61;

    private protected Regression()
    {
    }

    /// <inheritdoc/>
    public sealed override bool NeedsHistory => false;

    /// <summary>Converts one measurement.</summary>
    /// <returns>SWE in mm: 0 on bare ground, and NaN where the depth is missing or the model is undefined.</returns>
    public double Convert(double depthCm, DateOnly date, WinterCalendar calendar)
    {
        if (double.IsNaN(depthCm))
        {
            return double.NaN;
        }

        return SnowSeries.IsBare(depthCm) ? 0 : Density(depthCm, calendar.AsNorthern(date)) * depthCm / 100;
    }

    /// <inheritdoc/>
    public sealed override double[] Convert(SnowSeries series)
    {
        ReadOnlySpan<double> depthCm = series.DepthCm.Span;
        double[] sweMm = new double[depthCm.Length];
        for (int day = 0; day < sweMm.Length; day++)
        {
            sweMm[day] = Convert(depthCm[day], series.Start.AddDays(day), series.Calendar);
        }

        return sweMm;
    }

    /// <summary>Sturm's day: 1 on 1 January, negative from October, and NaN from July to September.</summary>
    private protected static double DayFromOctoberToJune(DateOnly date) => date.Month switch
    {
        >= 10 => date.DayOfYear - 366,
        <= 6 => date.DayOfYear,
        _ => double.NaN,
    };

    /// <summary>The bulk density in kg/m³ on a day of a northern winter, or NaN where the model is undefined.</summary>
    private protected abstract double Density(double depthCm, DateOnly date);
}
