namespace SnowLoad.Extremes;

/// <summary>The distribution of a year's maximum, where some years pass without an event and count as zero.</summary>
/// <param name="Positive">The distribution in the years with an event.</param>
/// <param name="ZeroShare">The share of years without one.</param>
public readonly record struct AnnualMaximum(Gev Positive, double ZeroShare)
{
    // The least probability that a score gives to an observation.
    private const double LeastProbability = 1e-5;

    /// <summary>Stands in where a model has no distribution, so that a score counts every event as a surprise.</summary>
    internal static AnnualMaximum NoEvents => new(new(0, 1, 0), 1);

    /// <summary>
    /// The level exceeded once in <paramref name="years"/> on average: G⁻¹(1 − 1/(T·(1 − p0))), and 0 where events are
    /// rarer than that.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The period is not a finite number above one year.</exception>
    public double ReturnLevel(double years)
    {
        RequirePeriod(years);
        return Exceeded(1 / years);
    }

    /// <summary>The value that a year's maximum stays at or below with probability <paramref name="p"/>.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The probability is not between 0 and 1.</exception>
    public double Quantile(double p)
    {
        Gev.RequireProbability(p);
        return ZeroShare > 0 ? Exceeded(1 - p) : Positive.Quantile(p);
    }

    /// <summary>The probability of <paramref name="x"/> or less. With event-free years, nothing lies below zero.</summary>
    public double Cdf(double x) => ZeroShare > 0 && x < 0 ? 0 : ZeroShare + (1 - ZeroShare) * Positive.Cdf(x);

    /// <summary>
    /// The log-probability of an event-free year, or the log-density of an event, but no less than that of a
    /// one-in-100,000 surprise, so that a single value beyond a bound cannot make a sum infinite.
    /// </summary>
    internal double BoundedLogDensity(double x)
    {
        if (x == 0)
        {
            return Math.Log(Math.Max(LeastProbability, ZeroShare));
        }

        return Math.Log(Math.Max(LeastProbability / x, (1 - ZeroShare) * Positive.Density(x)));
    }

    internal static void RequirePeriod(double years)
    {
        if (!(years > 1 && double.IsFinite(years)))
        {
            throw new ArgumentOutOfRangeException(nameof(years), years, "A return period is longer than one year.");
        }
    }

    /// <summary>The reduced variate of <see cref="Positive"/> at a yearly exceedance; −∞ where events are rarer.</summary>
    internal double VariateAt(double exceedance)
    {
        double amongEvents = exceedance / (1 - ZeroShare);
        return amongEvents < 1 ? -Math.Log(amongEvents * Numerics.Ratios.Log(-amongEvents).Value) : double.NegativeInfinity;
    }

    private double Exceeded(double exceedance)
    {
        double variate = VariateAt(exceedance);
        if (ZeroShare == 0)
        {
            return Positive.AtVariate(variate);
        }

        return double.IsNegativeInfinity(variate) ? 0 : Math.Max(0, Positive.AtVariate(variate));
    }
}
