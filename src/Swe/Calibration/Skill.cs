namespace SnowLoad.Swe.Calibration;

/// <summary>Sums over pairs of a measured and a modelled value. Each score is NaN where there are too few pairs.</summary>
public readonly record struct Residuals
{
    /// <summary>The 50-year level of a Gumbel distribution lies this many standard deviations above its mean.</summary>
    private const double FiftyYearDeviations = 2.59;

    /// <summary>A spread below this share of the squares is the rounding error of equal values.</summary>
    private const double RoundingShare = 1e-12;

    private readonly double _squaredErrors;
    private readonly Moments _measured, _modelled;

    private Residuals(int count, double squaredErrors, Moments measured, Moments modelled) =>
        (Count, _squaredErrors, _measured, _modelled) = (count, squaredErrors, measured, modelled);

    /// <summary>The number of pairs.</summary>
    public int Count { get; }

    /// <summary>The root mean square error.</summary>
    public double Rmse => Math.Sqrt(_squaredErrors / Count);

    /// <summary>The mean of modelled minus measured.</summary>
    public double Bias => (_modelled.Sum - _measured.Sum) / Count;

    /// <summary>The Nash–Sutcliffe efficiency: 1 for a perfect model, and 0 for one as good as the measured mean.</summary>
    public double Nse
    {
        get
        {
            double spread = _measured.Variance(Count) * Count;
            return spread > RoundingShare * _measured.Squares ? 1 - (_squaredErrors / spread) : double.NaN;
        }
    }

    /// <summary>Of annual maxima: the error of the 50-year level.</summary>
    internal double LevelError =>
        Bias + (FiftyYearDeviations * (Math.Sqrt(_modelled.Variance(Count)) - Math.Sqrt(_measured.Variance(Count))));

    /// <summary>Pools two sets of pairs.</summary>
    public static Residuals operator +(Residuals a, Residuals b) =>
        new(a.Count + b.Count, a._squaredErrors + b._squaredErrors, a._measured + b._measured, a._modelled + b._modelled);

    /// <summary>One pair.</summary>
    internal static Residuals Of(double measured, double modelled) => new(
        1, (modelled - measured) * (modelled - measured), new(measured, measured * measured), new(modelled, modelled * modelled));

    private readonly record struct Moments(double Sum, double Squares)
    {
        public static Moments operator +(Moments a, Moments b) => new(a.Sum + b.Sum, a.Squares + b.Squares);

        public double Variance(int count) => Math.Max(0, Squares - (Sum * Sum / count)) / count;
    }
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
