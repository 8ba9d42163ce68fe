namespace SnowLoad.Swe.Regressions;

/// <summary>Hill et al. (2019): power laws for accumulation and ablation, blended about day 180 (equation 5).</summary>
internal sealed class Hill(Hill.PowerLaw accumulation, Hill.PowerLaw ablation) : Regression
{
    /// <summary>The day of the water year on which both laws count equally, and how fast one gives way to the other.</summary>
    private const double PeakDay = 180, BlendPerDay = 0.01;

    public static SweModelKind Kind { get; } = new(
        "hill", "Power laws in depth, date and climate (Hill et al. 2019)", [], WithClimate)
    {
        IsRegression = true,
        SiteInputs = [SiteClimate.WinterPrecipitation, SiteClimate.TemperatureRange],
    };

    public static SweModelKind OneEquationKind { get; } = new(
        "hill-one", "One power law in depth (Hill et al. 2019)", [], _ => new Hill(new(0.146, 1.102), new(0.146, 1.102)))
    {
        IsRegression = true,
    };

    public static SweModelKind TwoEquationKind { get; } = new(
        "hill-two", "Two power laws in depth (Hill et al. 2019)", [], _ => new Hill(new(0.150, 1.082), new(0.239, 1.069)))
    {
        IsRegression = true,
    };

    private protected override double Density(double depthCm, DateOnly date)
    {
        var october = new DateOnly(date.Month >= 10 ? date.Year : date.Year - 1, 10, 1);
        int day = 1 + date.DayNumber - october.DayNumber;
        double depthMm = 10 * depthCm;
        double weight = (1 + Math.Tanh(BlendPerDay * (day - PeakDay))) / 2;
        double sweMm = ((1 - weight) * accumulation.SweMm(depthMm, day)) + (weight * ablation.SweMm(depthMm, day));
        return 1000 * sweMm / depthMm;
    }

    private static Hill WithClimate(SweSettings settings)
    {
        // The lower limit also refuses metres, and a point that parts thousands.
        double precipitation = settings.Number(SiteClimate.WinterPrecipitation, null, 7, 6000);
        double range = settings.Number(SiteClimate.TemperatureRange, null, 1, 70);
        return new(
            new(0.0533 * Math.Pow(precipitation, 0.1701) * Math.Pow(range, -0.1314), 0.9480, 0.2922),
            new(0.0481 * Math.Pow(precipitation, 0.1699) * Math.Pow(range, -0.0461), 1.0395, 0.1804));
    }

    internal readonly record struct PowerLaw(double Factor, double OfDepth, double OfDay = 0)
    {
        public double SweMm(double depthMm, int day) => Factor * Math.Pow(depthMm, OfDepth) * Math.Pow(day, OfDay);
    }
}
