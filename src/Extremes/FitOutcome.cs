namespace SnowLoad.Extremes;

/// <summary>The result of fitting one series: <see cref="Converged"/> or <see cref="NotConverged"/>.</summary>
public abstract record FitOutcome;

/// <summary>A failed fit. It has no parameters to misuse.</summary>
/// <param name="Reason">Why, as a clause in plain words.</param>
public sealed record NotConverged(string Reason) : FitOutcome;

/// <summary>The standard error of each parameter of a <see cref="Gev"/>.</summary>
/// <param name="Location">Of the location.</param>
/// <param name="Scale">Of the scale.</param>
/// <param name="Shape">Of the shape; zero where it is held fixed.</param>
public readonly record struct ParameterErrors(double Location, double Scale, double Shape);

/// <summary>A successful fit.</summary>
public sealed record Converged : FitOutcome
{
    private readonly Fitting.IUncertainty uncertainty;

    internal Converged(AnnualMaximum distribution, double logLikelihood, Fitting.IUncertainty uncertainty) =>
        (Distribution, LogLikelihood, this.uncertainty) = (distribution, logLikelihood, uncertainty);

    /// <summary>The fitted distribution.</summary>
    public AnnualMaximum Distribution { get; }

    /// <summary>
    /// The log-likelihood of the years with an event. After a fit by L-moments it is negative infinity if a value lies
    /// beyond the fitted distribution's bound.
    /// </summary>
    public double LogLikelihood { get; }

    /// <summary>
    /// Whether the fit runs far beyond its data: its shape is above 0.5, where the variance is infinite, or its 50-year level
    /// is over twice the greatest maximum. One large value in a short series can do that. Do not rely on its levels.
    /// </summary>
    public bool IsUnstable { get; internal init; }

    /// <summary>From the observed information, or for L-moments from the bootstrap.</summary>
    public ParameterErrors StandardErrors => uncertainty.StandardErrors;

    /// <summary>A return level with its limits. A limit that the data do not bound is infinite.</summary>
    /// <param name="years">The return period, above 1.</param>
    /// <param name="confidence">The two-sided confidence, between 0 and 1.</param>
    public ReturnLevel Level(double years, double confidence)
    {
        double level = Distribution.ReturnLevel(years);
        (double lower, double upper) = uncertainty.Limits(years, confidence);
        return new(level, Math.Min(lower, level), Math.Max(upper, level));
    }
}
