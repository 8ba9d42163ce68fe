namespace SnowLoad.Swe.Density;

/// <summary>SNODEN (Dawson et al. 2017, appendix B): a layer per bin of density, the lightest on top.</summary>
/// <param name="agedDensity">ρmax in g/cm³, the most that snow reaches by age alone.</param>
internal sealed class Snoden(double agedDensity) : DensityModel
{
    private const int Bins = 10, Liquid = 2 * Bins, Total = Liquid + 1;
    private const double BinWidth = 0.05, Densest = Bins * BinWidth, Overburden = 6e-6;

    // The paper prints none. These follow its definition: mean SNOTEL density from December to February, 2012 to 2014.
    private static readonly Dictionary<SnowClass, double> AgedDensities = new()
    {
        [SnowClass.Tundra] = 223,
        [SnowClass.Taiga] = 214,
        [SnowClass.Maritime] = 317,
        [SnowClass.Ephemeral] = 287,
        [SnowClass.Prairie] = 232,
        [SnowClass.Alpine] = 242,
    };

    public static SweModelKind Kind { get; } = new(
        "snoden",
        "SNODEN, inverted; needs temperature (Dawson et al. 2017)",
        ["rho_max"],
        settings => new Snoden(
            (settings.Has("rho_max") ? settings.Number("rho_max", null, 50, 500) : settings.ForClass(AgedDensities)) / 1000))
    {
        SiteInputs = [SnowClasses.Setting],
    };

    private protected override int StateSize => Total + 1;

    private protected override double Step(Span<double> state, double sweMm, double celsius)
    {
        Span<double> mass = state[..Bins], density = state[Bins..Liquid];
        Settle(mass, density, celsius);
        double change = sweMm - state[Total];
        Add(mass, density, change, NewSnowDensity(celsius));
        for (int bin = 0; bin < Bins && change < 0; bin++)
        {
            double lost = Math.Min(mass[bin], -change);
            (mass[bin], change) = (mass[bin] - lost, change + lost);
        }

        double thawed =
            Math.Max(0, Math.Min(Math.Min(4 * Math.Min(celsius / 10, 1), 0.01 * sweMm), (0.1 * sweMm) - state[Liquid]));
        (state[Liquid], state[Total]) = (Math.Min(0.1 * sweMm, state[Liquid] + thawed), sweMm);

        Span<double> old = stackalloc double[Liquid];
        state[..Liquid].CopyTo(old);
        mass.Clear();
        double wet = thawed / sweMm, weighted = 0;
        for (int bin = 0; bin < Bins; bin++)
        {
            Add(mass, density, old[bin], ((1 - wet) * old[Bins + bin]) + wet);
        }

        for (int bin = 0; bin < Bins; bin++)
        {
            weighted += mass[bin] * density[bin];
        }

        return weighted / sweMm;
    }

    /// <summary>Puts snow into the bin of its density, so that the depths add (equation B5).</summary>
    private static void Add(Span<double> mass, Span<double> density, double addedMm, double itsDensity)
    {
        if (addedMm > 0)
        {
            itsDensity = Math.Clamp(itsDensity, BinWidth, Densest);
            int bin = Math.Clamp((int)Math.Ceiling(itsDensity / BinWidth) - 1, 0, Bins - 1);
            double depth = (mass[bin] > 0 ? mass[bin] / density[bin] : 0) + (addedMm / itsDensity);
            mass[bin] += addedMm;
            density[bin] = mass[bin] / depth;
        }
    }

    /// <summary>Ageing and overburden (equations B1 to B3).</summary>
    private void Settle(Span<double> mass, Span<double> density, double celsius)
    {
        double left = Math.Exp(-1 / Math.Clamp(4 * (1 - (0.3 * celsius)), 4, 10)), above = 0;
        for (int bin = 0; bin < Bins; bin++)
        {
            density[bin] = Math.Max(density[bin], agedDensity - ((agedDensity - density[bin]) * left));
            density[bin] += Overburden * (above + (mass[bin] / 2));
            above += mass[bin];
        }
    }
}
