namespace SnowLoad.Swe.Regressions;

/// <summary>Sturm et al. (2010), as in Hill et al. (2019), equation 11 and table 3. It has no ephemeral class.</summary>
internal sealed class Sturm(double maximum, double initial, double perCm, double perDay) : Regression
{
    private static readonly Dictionary<SnowClass, Sturm> Classes = new()
    {
        [SnowClass.Alpine] = new(597.5, 223.7, 0.0012, 0.0038),
        [SnowClass.Maritime] = new(597.9, 257.8, 0.0010, 0.0038),
        [SnowClass.Prairie] = new(594.1, 233.2, 0.0016, 0.0031),
        [SnowClass.Tundra] = new(363.0, 242.5, 0.0029, 0.0049),
        [SnowClass.Taiga] = new(217.0, 217.0, 0, 0),
    };

    public static SweModelKind Kind { get; } = new(
        "sturm", "Density from depth, date and snow class (Sturm et al. 2010)", [], settings => settings.ForClass(Classes))
    {
        IsRegression = true,
        SiteInputs = [SnowClasses.Setting],
    };

    private protected override double Density(double depthCm, DateOnly date) =>
        ((maximum - initial) * (1 - Math.Exp((-perCm * depthCm) - (perDay * DayFromOctoberToJune(date))))) + initial;
}
