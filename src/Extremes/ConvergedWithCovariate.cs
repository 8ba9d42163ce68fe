using SnowLoad.Extremes.Fitting;
using SnowLoad.Extremes.Numerics;

namespace SnowLoad.Extremes;

/// <summary>A parameter as a straight line in the covariate.</summary>
/// <param name="Intercept">Its value where the covariate is zero.</param>
/// <param name="Slope">Its change per unit of the covariate.</param>
public readonly record struct LinearParameter(double Intercept, double Slope)
{
    /// <summary>Its value at a value of the covariate.</summary>
    public double At(double covariate) => Intercept + Slope * covariate;
}

/// <summary>A successful fit by <see cref="CovariateFit"/>. Its limits come from the delta method.</summary>
public sealed record ConvergedWithCovariate : FitOutcome
{
    private readonly CovariateSeries series;
    private readonly Optimum events;
    private readonly Optimum? zeros;

    internal ConvergedWithCovariate(CovariateSeries series, Optimum events, Optimum? zeros)
    {
        (this.series, this.events, this.zeros) = (series, events, zeros);
        double[] p = events.Point;
        Location = series.Restore(series.ValueOrigin + series.ValueUnit * p[0], series.ValueUnit * p[1]);
        LogScale = series.Restore(Math.Log(series.ValueUnit) + p[2], p[3]);
        Shape = p[4];
        ZeroLogit = zeros is null ? null : series.Restore(zeros.Point[0], zeros.Point[1]);
        LogLikelihood = events.Value - series.Events * Math.Log(series.ValueUnit);
    }

    /// <summary>The location; zero for an exponential distribution.</summary>
    public LinearParameter Location { get; }

    /// <summary>The natural logarithm of the scale, which for an exponential distribution is the mean.</summary>
    public LinearParameter LogScale { get; }

    /// <summary>The shape, as in <see cref="Gev"/>; zero unless a GEV was fitted.</summary>
    public double Shape { get; }

    /// <summary>The logit of the share of years without an event; null where the series has none.</summary>
    public LinearParameter? ZeroLogit { get; }

    /// <summary>The log-likelihood of the years with an event.</summary>
    public double LogLikelihood { get; }

    /// <summary>The level exceeded once in <paramref name="years"/> on average, if the covariate stayed at one value.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The period is not a finite number above one year.</exception>
    public double LevelAt(double years, double covariate) => Evaluate(years, covariate).Level;

    /// <summary>A return level with its two-sided limits.</summary>
    /// <param name="years">The return period, above 1.</param>
    /// <param name="covariate">The value of the covariate.</param>
    /// <param name="confidence">Between 0 and 1.</param>
    public ReturnLevel Level(double years, double covariate, double confidence)
    {
        (double level, double[] byEvents, double[] byZeros) = Evaluate(years, covariate);
        double variance = Dense.Dot(byEvents, events.Information.Solve(byEvents));
        if (zeros is not null)
        {
            variance += Dense.Dot(byZeros, zeros.Information.Solve(byZeros));
        }

        // A quantity that cannot be negative errs further upwards than downwards, so its limits are set on its logarithm.
        double margin = Sample.CriticalValue(confidence) * Math.Sqrt(variance);
        return series.ZerosAreEventFree && level > 0
            ? new(level, level * Math.Exp(-margin / level), level * Math.Exp(margin / level))
            : new(level, level - margin, level + margin);
    }

    /// <summary>
    /// How much each year moves <see cref="LevelAt"/>, in the order of the maxima. The sum of their squares estimates the level's
    /// variance. To get that of a sum of levels, also of several series over the same years, first add them year by year.
    /// </summary>
    public double[] Influences(double years, double covariate)
    {
        (_, double[] byEvents, double[] byZeros) = Evaluate(years, covariate);
        double[] influences = new double[series.Values.Length];
        new EventLikelihood(series).AddScores(events.Point, events.Information.Solve(byEvents), influences);
        if (zeros is not null)
        {
            new ZeroLikelihood(series).AddScores(zeros.Point, zeros.Information.Solve(byZeros), influences);
        }

        return influences;
    }

    /// <summary>The level, and its derivatives by the parameters of the two likelihoods.</summary>
    private (double Level, double[] ByEvents, double[] ByZeros) Evaluate(double years, double covariate)
    {
        AnnualMaximum.RequirePeriod(years);
        double zeroShare = ZeroLogit is { } logit ? ZeroLikelihood.Share(logit.At(covariate)) : 0;
        double exceedance = 1 / (years * (1 - zeroShare));
        var noEvent = (0.0, new double[EventLikelihood.Parameters], new double[2]);
        if (exceedance >= 1)
        {
            return noEvent;
        }

        // An exponential distribution's quantile is that of a Gumbel distribution at the location 0, with another variate.
        bool isExponential = series.Form == EventForm.Exponential;
        double logBelow = Math.Log(1 - exceedance);
        double variate = isExponential ? -Math.Log(exceedance) : -Math.Log(-logBelow);
        double variateByExceedance = isExponential ? -1 / exceedance : 1 / ((1 - exceedance) * logBelow);
        var gev = new Gev(Location.At(covariate), Math.Exp(LogScale.At(covariate)), Shape);
        double level = gev.AtVariate(variate);
        if (level < 0 && series.ZerosAreEventFree)
        {
            return noEvent;
        }

        double t = series.Standardise(covariate);
        Triple gradient = gev.GradientAtVariate(variate);
        double byLocation = gradient.A * series.ValueUnit, byLogScale = gradient.B * gev.Scale;
        double[] byEvents = [byLocation, byLocation * t, byLogScale, byLogScale * t, gradient.C];
        new EventLikelihood(series).ClearFixed(byEvents);
        double byLogit = gev.Scale * Math.Exp(Shape * variate) * variateByExceedance * exceedance * zeroShare;
        return (level, byEvents, [byLogit, byLogit * t]);
    }
}
