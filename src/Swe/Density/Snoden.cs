namespace SnowLoad.Swe.Density;

/// <summary>SNODEN (Dawson et al. 2017, appendix B): a layer per bin of density, the lightest on top.</summary>
/// <param name="agedDensity">ρmax in g/cm³, the most that snow reaches by age alone.</param>
internal sealed class Snoden(double agedDensity) : DensityModel
{
    // The state is each bin's mass, each bin's density, the liquid water and the whole SWE.
    private const int Bins = 10, Liquid = 2 * Bins, Total = Liquid + 1;

    // In g/cm³, and the overburden in g/cm³ a day per mm of SWE.
    private const double BinWidth = 0.05, Densest = Bins * BinWidth, Overburden = 6e-6;

    // A day thaws 4 mm at 10 °C and above, but 1 % of the pack at most. The pack holds 10 % as water.
    private const double MostThawMm = 4, FullThawC = 10, MostThawedShare = 0.01, MostLiquidShare = 0.1;

    // Snow ages with a time constant of 4 days at 0 °C, which grows by 30 % of that per degree of frost, to 10 days.
    private const double WarmAgeingDays = 4, ColdAgeingDays = 10, AgeingPerDegree = 0.3;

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
        Span<double> mass = state[..Bins];
        Span<double> density = state[Bins..Liquid];
        Settle(mass, density, celsius);
        double changeMm = sweMm - state[Total];
        Add(mass, density, changeMm, NewSnowDensity(celsius));
        RemoveFromTop(mass, -changeMm);

        double thawMm = Math.Min(MostThawMm * Math.Min(celsius / FullThawC, 1), MostThawedShare * sweMm);
        double roomMm = (MostLiquidShare * sweMm) - state[Liquid];
        double thawedMm = Math.Max(0, Math.Min(thawMm, roomMm));
        state[Liquid] = Math.Min(MostLiquidShare * sweMm, state[Liquid] + thawedMm);
        state[Total] = sweMm;

        // The water makes each layer denser, and the layers move to their new bins.
        Span<double> old = stackalloc double[Liquid];
        state[..Liquid].CopyTo(old);
        mass.Clear();
        double wetShare = thawedMm / sweMm;
        for (int bin = 0; bin < Bins; bin++)
        {
            Add(mass, density, old[bin], ((1 - wetShare) * old[Bins + bin]) + wetShare);
        }

        double weighted = 0;
        for (int bin = 0; bin < Bins; bin++)
        {
            weighted += mass[bin] * density[bin];
        }

        return weighted / sweMm;
    }

    private static void RemoveFromTop(Span<double> mass, double lossMm)
    {
        for (int bin = 0; bin < Bins && lossMm > 0; bin++)
        {
            double lostMm = Math.Min(mass[bin], lossMm);
            mass[bin] -= lostMm;
            lossMm -= lostMm;
        }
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
        double ageingDays = Math.Clamp(WarmAgeingDays * (1 - (AgeingPerDegree * celsius)), WarmAgeingDays, ColdAgeingDays);
        double left = Math.Exp(-1 / ageingDays);
        double above = 0;
        for (int bin = 0; bin < Bins; bin++)
        {
            density[bin] = Math.Max(density[bin], agedDensity - ((agedDensity - density[bin]) * left));
            density[bin] += Overburden * (above + (mass[bin] / 2));
            above += mass[bin];
        }
    }
}
