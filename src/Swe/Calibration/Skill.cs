namespace SnowLoad.Swe.Calibration;

/// <summary>Sums over pairs of a measured and a modelled value. Each score is NaN where there are too few pairs.</summary>
public readonly record struct Residuals
{
    private readonly double _errors, _squaredErrors, _measured, _squaredMeasured;

    private Residuals(int count, double errors, double squaredErrors, double measured, double squaredMeasured) =>
        (Count, _errors, _squaredErrors, _measured, _squaredMeasured) = (count, errors, squaredErrors, measured, squaredMeasured);

    /// <summary>The number of pairs.</summary>
    public int Count { get; }

    /// <summary>The root mean square error.</summary>
    public double Rmse => Math.Sqrt(_squaredErrors / Count);

    /// <summary>The mean of modelled minus measured.</summary>
    public double Bias => _errors / Count;

    /// <summary>The Nash–Sutcliffe efficiency: 1 for a perfect model, and 0 for one as good as the measured mean.</summary>
    public double Nse => _squaredMeasured - (_measured * _measured / Count) is var spread && spread > 1e-12 * _squaredMeasured
        ? 1 - (_squaredErrors / spread)
        : double.NaN;

    /// <summary>Pools two sets of pairs.</summary>
    public static Residuals operator +(Residuals a, Residuals b) => new(
        a.Count + b.Count,
        a._errors + b._errors,
        a._squaredErrors + b._squaredErrors,
        a._measured + b._measured,
        a._squaredMeasured + b._squaredMeasured);

    /// <summary>One pair.</summary>
    public static Residuals Of(double measured, double modelled) =>
        new(1, modelled - measured, (modelled - measured) * (modelled - measured), measured, measured * measured);
}

/// <summary>How a model did over many winters.</summary>
/// <param name="Daily">Of the daily SWE, in mm.</param>
/// <param name="Peak">Of the winters' peaks, in mm.</param>
/// <param name="PeakDay">Of the peaks' dates, in days.</param>
public readonly record struct Skill(Residuals Daily, Residuals Peak, Residuals PeakDay)
{
    /// <summary>Pools winters.</summary>
    public static Skill Of(IEnumerable<WinterError> winters)
    {
        Residuals daily = default, peak = default, peakDay = default;
        foreach (WinterError winter in winters)
        {
            daily += winter.Daily;
            peak += winter.PeakMm is { } mm ? Residuals.Of(mm.Measured, mm.Modelled) : default;
            peakDay += winter.PeakDay is { } day ? Residuals.Of(day.Measured, day.Modelled) : default;
        }

        return new(daily, peak, peakDay);
    }
}
