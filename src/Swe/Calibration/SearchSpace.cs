using MathNet.Numerics;
using SnowLoad.Swe.Layered;

namespace SnowLoad.Swe.Calibration;

/// <summary>The range of one parameter, mapped onto 0 to 1.</summary>
internal sealed record Dimension(string Name, double Least, double Most, double Published, bool Logarithmic = false)
{
    public double At(double unit) => Math.Clamp(
        Logarithmic ? Least * Math.Pow(Most / Least, unit) : Least + ((Most - Least) * unit), Least, Most);

    public double Start => Logarithmic ? Math.Log(Published / Least, Most / Least) : (Published - Least) / (Most - Least);
}

/// <summary>The parameters that a method searches, and how they make Δsnow's seven for a winter.</summary>
internal sealed record SearchSpace(
    SweModelKind Kind, Dimension[] Dimensions, Func<double[], PairedWinter, DeltaSnowParameters> Build)
{
    private static readonly DeltaSnowParameters Original = DeltaSnowParameters.Original;

    /// <summary>The ranges of Winkler et al. (2021), section 2.4.</summary>
    public static SearchSpace Seven { get; } = new(
        DeltaSnow.OriginalKind,
        [
            new("rho0", 50, 200, Original.NewSnowDensity),
            new("rho_max", 300, 600, Original.MaximumDensity!.Value),
            new("eta0", 1e6, 2e7, Original.Viscosity, Logarithmic: true),
            new("k", 0.01, 0.2, Original.ViscosityExponent, Logarithmic: true),
            new("tau", 0.01, 0.2, Original.ToleranceM, Logarithmic: true),
            new("c_ov", 0, 1e-3, Original.OverburdenFactor),
            new("k_ov", 0.01, 10, Original.OverburdenExponent, Logarithmic: true),
        ],
        (v, _) => new(v[0], v[1], v[2], v[3], v[4], v[5], v[6]));

    public static SearchSpace Densities { get; } = new(
        DeltaSnow.OriginalKind, Seven.Dimensions[..2], (v, _) => Original with { NewSnowDensity = v[0], MaximumDensity = v[1] });

    public static SearchSpace Regional { get; } = new(
        RegionalEquations.Kind,
        [
            new("rho0_intercept", 20, 160, RegionalEquations.Published.NewSnowIntercept),
            new("rho0_per_kpa", -50, 300, RegionalEquations.Published.PerKpa),
            new("rho_max_intercept", 250, 600, RegionalEquations.Published.MaximumIntercept),
            new("rho_max_per_m", -50, 100, RegionalEquations.Published.PerMetre),
            new("rho_max_per_t_star", -100, 200, RegionalEquations.Published.PerIndex),
            .. Seven.Dimensions[2..],
        ],
        (v, winter) => new RegionalEquations(v[0], v[1], v[2], v[3], v[4], new(0, 0, v[5], v[6], v[7], v[8], v[9]))
            .At(winter.Climate!));

    public double[] Values(double[] point) => [.. Dimensions.Select((dimension, i) => dimension.At(point[i]))];

    /// <summary>Points of the unit cube, one in each of <paramref name="count"/> equal slices of every dimension.</summary>
    public double[][] LatinHypercube(int count, Random random)
    {
        int[][] slices = [.. Dimensions.Select(_ => Combinatorics.GeneratePermutation(count, random))];
        return [.. Enumerable.Range(0, count).Select(i => slices.Select(of => (of[i] + random.NextDouble()) / count).ToArray())];
    }
}
