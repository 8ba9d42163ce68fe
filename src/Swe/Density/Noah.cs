namespace SnowLoad.Swe.Density;

/// <summary>The one layer of the Noah land surface model (Dawson et al. 2017, appendix A).</summary>
internal sealed class Noah : DensityModel
{
    private const double Lightest = 0.05, Densest = 0.4;

    // 13 % of the SWE a day, for the four hours that a day above freezing is taken to thaw.
    private const double MeltShare = 0.13 * 4 / 24;

    public static SweModelKind Kind { get; } = new(
        "noah", "Noah's snow density, inverted; needs temperature (Dawson et al. 2017)", [], _ => new Noah());

    private protected override int StateSize => 2;

    private protected override double Step(Span<double> state, double sweMm, double celsius)
    {
        (double before, double density) = (state[0], state[1]);
        if (sweMm > before)
        {
            // Equation A2 multiplies by the density, in error.
            density = sweMm / ((before > 0 ? before / density : 0) + ((sweMm - before) / NewSnowDensity(celsius)));
        }

        double x = 24 * 0.01 * Math.Exp((0.08 * celsius) - (21 * density)) * Math.Max(sweMm / 10, 0.01);
        density = Math.Clamp(density * (x < 1e-8 ? 1 : (Math.Exp(x) - 1) / x), Lightest, Densest);
        density = celsius > 0 ? Math.Min(Densest, (density * (1 - MeltShare)) + MeltShare) : density;
        (state[0], state[1]) = (sweMm, density);
        return density;
    }
}
