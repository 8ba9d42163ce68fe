namespace SnowLoad.Swe.Layered;

/// <summary>What regional Δsnow needs to know of a site.</summary>
/// <param name="VapourPressureKpa">The mean from December to February.</param>
/// <param name="MeanMaximumDepthM">The mean of the winters' greatest depths.</param>
/// <param name="TemperatureIndex">T*, the mean annual temperature over the amplitude of its annual cycle.</param>
public sealed record RegionalClimate(double VapourPressureKpa, double MeanMaximumDepthM, double TemperatureIndex)
{
    /// <summary>Reads the site inputs of <c>delta-snow-regional</c>.</summary>
    /// <exception cref="SweSettingException">One is missing or wrong.</exception>
    public static RegionalClimate Read(SweSettings settings) => new(
        settings.Number(SiteClimate.VapourPressure, null, 0, 1.5),
        settings.Number(SiteClimate.MeanMaximumDepth, null, 0, 12),
        settings.Number(SiteClimate.TemperatureIndex, null, -10, 10));
}

/// <summary>Δsnow's two densities from the climate (Fontrodona-Bach et al. 2023, equations 2 and 3 with their limits).</summary>
internal sealed record RegionalEquations(
    double NewSnowIntercept, double PerKpa, double MaximumIntercept, double PerMetre, double PerIndex, DeltaSnowParameters Others)
{
    /// <summary>The paper's limits of the two densities, in kg/m³.</summary>
    private const double LeastNewDensity = 54, MostNewDensity = 197, LeastMaximumDensity = 309, MostMaximumDensity = 580;

    public static RegionalEquations Published { get; } = new(51.547, 206.71, 324.76, 42.82, 85.82, DeltaSnowParameters.Original);

    /// <summary>Refitted to 80 SNOTEL sites; docs/choosing-a-snow-model.md has the command.</summary>
    public static RegionalEquations Snotel { get; } = new(
        NewSnowIntercept: 34.9762,
        PerKpa: 147.561,
        MaximumIntercept: 374.099,
        PerMetre: 23.3583,
        PerIndex: 106.383,
        DeltaSnowParameters.Original with
        {
            Viscosity = 11833900,
            ViscosityExponent = 0.0277365,
            ToleranceM = 0.0160808,
            OverburdenFactor = 0.000335234,
            OverburdenExponent = 0.0176103,
        });

    public static SweModelKind Kind { get; } = new(
        "delta-snow-regional",
        "Δsnow with densities from the site's climate (Fontrodona-Bach et al. 2023)",
        [
            "set", "rho0_intercept", "rho0_per_kpa", "rho_max_intercept", "rho_max_per_m", "rho_max_per_t_star",
            "eta0", "k", "tau", "c_ov", "k_ov",
        ],
        settings => new DeltaSnow(Read(settings).At(RegionalClimate.Read(settings))))
    {
        SiteInputs = [SiteClimate.VapourPressure, SiteClimate.MeanMaximumDepth, SiteClimate.TemperatureIndex],
    };

    public DeltaSnowParameters At(RegionalClimate site) => Others with
    {
        NewSnowDensity = Math.Clamp(NewSnowIntercept + (PerKpa * site.VapourPressureKpa), LeastNewDensity, MostNewDensity),
        MaximumDensity = Math.Clamp(
            MaximumIntercept + (PerMetre * site.MeanMaximumDepthM) + (PerIndex * site.TemperatureIndex),
            LeastMaximumDensity,
            MostMaximumDensity),
    };

    private static RegionalEquations Read(SweSettings settings)
    {
        RegionalEquations set = settings.Choice("set", [("published", Published), ("snotel", Snotel)], "published");
        double Coefficient(string name, double fallback) => settings.Number(name, fallback, -1000, 1000);
        return new(
            Coefficient("rho0_intercept", set.NewSnowIntercept),
            Coefficient("rho0_per_kpa", set.PerKpa),
            Coefficient("rho_max_intercept", set.MaximumIntercept),
            Coefficient("rho_max_per_m", set.PerMetre),
            Coefficient("rho_max_per_t_star", set.PerIndex),
            DeltaSnow.Read(settings, set.Others));
    }
}
