namespace SnowLoad.Codes;

/// <summary>Ground loads by EN 1991-1-3:2003, as third parties describe it.</summary>
public static class Eurocode
{
    // As annex D prints them: Euler's constant, and how many standard deviations the 50-year load lies above the mean.
    private const double EulerConstant = 0.57722, FiftyYearFactor = 2.5923;

    /// <summary>The standard does not apply to sites above this elevation, unless a national annex says so.</summary>
    public static double HighestSiteM => 1500;

    /// <summary>The coefficient for exceptional loads that the standard recommends.</summary>
    public static double AccidentalCoefficient => 2;

    /// <summary>Accidental ground load, eq. (4.1). The national annex sets the coefficient.</summary>
    public static GroundLoad Accidental(GroundLoad characteristic, double? coefficient = null) =>
        new((coefficient ?? AccidentalCoefficient) * characteristic.KilonewtonsPerSquareMetre);

    /// <summary>s_n / s_k of annex D: the load of another return period over the 50-year load, for Gumbel maxima.</summary>
    /// <param name="years">The return period, 5 or more.</param>
    /// <param name="variation">The coefficient of variation of the annual maxima.</param>
    public static double ReturnPeriodRatio(double years, double variation)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(years, 5);
        ArgumentOutOfRangeException.ThrowIfNegative(variation);
        double gumbelTerm = Math.Log(-Math.Log(1 - (1 / years))) + EulerConstant;
        return (1 - (variation * Math.Sqrt(6) / Math.PI * gumbelTerm)) / (1 + (FiftyYearFactor * variation));
    }
}
