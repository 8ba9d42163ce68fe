namespace SnowLoad.Swe.Regressions;

/// <summary>Guyennon et al. (2019): density is quadratic in the days from 1 November, by region of the Italian Alps.</summary>
internal sealed class Guyennon(double constant, double linear, double quadratic) : Regression
{
    private static readonly (string, Guyennon)[] Regions =
    [
        ("italy", new(294, -0.83, 0.0077)),
        ("southwest", new(285.9, 0.13, -0.0001)),
        ("central", new(288.9, -0.93, 0.0082)),
        ("southeast", new(332.5, -1.68, 0.0135)),
    ];

    public static SweModelKind Kind { get; } = new(
        "guyennon", "Density quadratic in the date (Guyennon et al. 2019)", [], settings => settings.Choice("region", Regions))
    {
        IsRegression = true,
        SiteInputs = ["region"],
    };

    private protected override double Density(double depthCm, DateOnly date)
    {
        double days = DayFromOctoberToJune(date) + DaysBeforeNewYear;
        return constant + (linear * days) + (quadratic * days * days);
    }
}
