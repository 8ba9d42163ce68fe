namespace SnowLoad.Swe.Layered;

/// <summary>The seven parameters of Δsnow (Winkler, Schellander and Gruber 2021, table 1).</summary>
/// <param name="NewSnowDensity">ρ0, kg/m³.</param>
/// <param name="MaximumDensity">ρmax, kg/m³; null to let it rise with a layer's age.</param>
/// <param name="Viscosity">η0, Pa·s.</param>
/// <param name="ViscosityExponent">k, m³/kg.</param>
/// <param name="ToleranceM">τ, the difference in depth that is put down to measurement error.</param>
/// <param name="OverburdenFactor">c_ov, 1/Pa.</param>
/// <param name="OverburdenExponent">k_ov.</param>
public sealed record DeltaSnowParameters(
    double NewSnowDensity,
    double? MaximumDensity,
    double Viscosity,
    double ViscosityExponent,
    double ToleranceM,
    double OverburdenFactor,
    double OverburdenExponent)
{
    /// <summary>The paper's calibration.</summary>
    public static DeltaSnowParameters Original { get; } =
        new(81.19417, 401.2588, 8523356, 0.02993175, 0.02362476, 0.0005104722, 0.37856737);

    /// <summary>The authors' later variant, in which old snow can grow denser.</summary>
    public static DeltaSnowParameters Dynamic { get; } =
        new(80.73706, null, 8543502, 0.029297, 0.02356521, 0.0005170964, 0.3782312);

    internal bool ArePossible =>
        this is { NewSnowDensity: >= 5 and <= 1000, MaximumDensity: null or (>= 5 and <= 1000), Viscosity: > 0 }
            and { ViscosityExponent: >= 0, ToleranceM: >= 0, OverburdenFactor: >= 0, OverburdenExponent: >= 0 };

    /// <summary>ρmax of the dynamic variant, in kg/m³.</summary>
    internal static double MaximumDensityAtAge(int days) => 490 + (220 / Math.PI * Math.Atan(0.03 * (days - 80)));
}
