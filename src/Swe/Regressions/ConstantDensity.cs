namespace SnowLoad.Swe.Regressions;

/// <summary>One density for all snow; 278 kg/m³ is the best for the Alps by Winkler et al. (2021).</summary>
internal sealed class ConstantDensity(double density) : Regression
{
    public static SweModelKind Kind { get; } = new(
        "constant", "One bulk density", ["density"], settings => new ConstantDensity(settings.Number("density", 278, 10, 917)))
    {
        IsRegression = true,
    };

    private protected override double Density(double depthCm, DateOnly date) => density;
}
