namespace SnowLoad.Swe.Regressions;

/// <summary>Pistocchi (2016), as in Hill et al. (2019), equation 12: density rises steadily from 1 November.</summary>
internal sealed class Pistocchi(double initial, double perDay) : Regression
{
    public static SweModelKind Kind { get; } = new(
        "pistocchi",
        "Density linear in the date (Pistocchi 2016)",
        ["rho0", "k"],
        settings => new Pistocchi(settings.Number("rho0", 200, 125, 400), settings.Number("k", 1, 0, 2)))
    {
        IsRegression = true,
    };

    private protected override double Density(double depthCm, DateOnly date)
    {
        int daysFromNewYear = date.Month >= 9 ? date.DayOfYear - 365 : date.DayOfYear;
        return initial + (perDay * (daysFromNewYear + DaysBeforeNewYear));
    }
}
