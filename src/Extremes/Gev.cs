using SnowLoad.Extremes.Numerics;

namespace SnowLoad.Extremes;

/// <summary>The generalised extreme-value distribution, Coles (2001) eq. (3.2); accurate as the shape passes zero.</summary>
/// <param name="Location">The value that 63 % of maxima exceed.</param>
/// <param name="Scale">Positive, in the unit of the location. Otherwise every function gives NaN.</param>
/// <param name="Shape">Positive for a heavy tail, zero for Gumbel's distribution, negative for an upper bound.</param>
public readonly record struct Gev(double Location, double Scale, double Shape)
{
    /// <summary>The value that a maximum stays below with probability <paramref name="p"/>, Coles eq. (3.4).</summary>
    /// <exception cref="ArgumentOutOfRangeException">The probability is not between 0 and 1.</exception>
    public double Quantile(double p)
    {
        RequireProbability(p);
        return AtVariate(-Math.Log(-Math.Log(p)));
    }

    /// <summary>The probability of a maximum of <paramref name="x"/> or less.</summary>
    public double Cdf(double x) => Math.Exp(-Math.Exp(-Variate(x)));

    /// <summary>The probability density; zero outside the support.</summary>
    public double Density(double x) => Math.Exp(LogDensity(x));

    /// <summary>The logarithm of the density; negative infinity outside the support.</summary>
    public double LogDensity(double x)
    {
        double variate = Variate(x);
        return double.IsInfinity(variate)
            ? double.NegativeInfinity
            : -Math.Log(Scale) - (1 + Shape) * variate - Math.Exp(-variate);
    }

    internal static void RequireProbability(double p)
    {
        if (p is not (>= 0 and <= 1))
        {
            throw new ArgumentOutOfRangeException(nameof(p), p, "A probability lies between 0 and 1.");
        }
    }

    /// <summary>The distribution of a positive multiple of the maximum.</summary>
    internal Gev Times(double factor) => new(factor * Location, factor * Scale, Shape);

    /// <summary>The quantile at Gumbel's reduced variate, −log(−log p).</summary>
    internal double AtVariate(double variate)
    {
        if (!(Scale > 0))
        {
            return double.NaN;
        }

        if (double.IsInfinity(variate))
        {
            return Shape * variate < 0 ? Location - Scale / Shape : variate;
        }

        return Location + Scale * variate * Ratios.Exp(Shape * variate).Value;
    }

    /// <summary>The derivatives of <see cref="AtVariate"/> by location, scale and shape.</summary>
    internal Triple GradientAtVariate(double variate)
    {
        (double value, double slope, _) = Ratios.Exp(Shape * variate);
        return new(1, variate * value, Scale * variate * variate * slope);
    }

    /// <summary>The inverse of <see cref="AtVariate"/>; infinite outside the support.</summary>
    internal double Variate(double x)
    {
        if (!(Scale > 0))
        {
            return double.NaN;
        }

        double z = (x - Location) / Scale;
        return double.IsInfinity(z) || Shape * z <= -1 ? z * double.PositiveInfinity : z * Ratios.Log(Shape * z).Value;
    }
}
