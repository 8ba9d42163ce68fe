namespace SnowLoad.Swe.Density;

/// <summary>The one layer of the Noah land surface model (Dawson et al. 2017, appendix A).</summary>
internal sealed class Noah : DensityModel
{
    // In g/cm³.
    private const double Lightest = 0.05, Densest = 0.4;

    // Compaction: its rate per cm of SWE and hour, its growth per °C, and its fall per g/cm³.
    private const double CompactionPerHour = 0.01, PerDegree = 0.08, PerDensity = 21;
    private const double LeastLoadCm = 0.01;

    // Below this, (eˣ − 1)/x is 1 and cannot be computed.
    private const double NoCompaction = 1e-8;

    // The state.
    private const int Swe = 0, Density = 1;

    // 13 % of the SWE a day, for the four hours that a day above freezing is taken to thaw.
    private const double MeltShare = 0.13 * 4 / 24;

    public static SweModelKind Kind { get; } = new(
        "noah", "Noah's snow density, inverted; needs temperature (Dawson et al. 2017)", [], _ => new Noah());

    private protected override int StateSize => 2;

    private protected override double Step(Span<double> state, double sweMm, double celsius)
    {
        double beforeMm = state[Swe];
        double density = state[Density];
        if (sweMm > beforeMm)
        {
            // Equation A2 multiplies by the density, in error.
            double oldDepthMm = beforeMm > 0 ? beforeMm / density : 0;
            double newDepthMm = (sweMm - beforeMm) / NewSnowDensity(celsius);
            density = sweMm / (oldDepthMm + newDepthMm);
        }

        double loadCm = Math.Max(sweMm / 10, LeastLoadCm);
        double x = 24 * CompactionPerHour * Math.Exp((PerDegree * celsius) - (PerDensity * density)) * loadCm;
        double compaction = x < NoCompaction ? 1 : (Math.Exp(x) - 1) / x;
        density = Math.Clamp(density * compaction, Lightest, Densest);
        if (celsius > 0)
        {
            density = Math.Min(Densest, (density * (1 - MeltShare)) + MeltShare);
        }

        state[Swe] = sweMm;
        state[Density] = density;
        return density;
    }
}
