namespace SnowLoad.Extremes;

/// <summary>How one series is fitted.</summary>
public sealed record FitOptions
{
    /// <summary>The estimator; maximum likelihood by default.</summary>
    public FitMethod Method { get; init; }

    /// <summary>The distribution; the GEV by default.</summary>
    public Family Family { get; init; }

    /// <summary>
    /// Whether zeros are years without an event, counted apart from the fitted maxima. In a series that has negative
    /// values, zero is always a value like any other.
    /// </summary>
    public bool ZerosAreEventFree { get; init; } = true;
}

/// <summary>An estimator of a distribution's parameters.</summary>
public enum FitMethod
{
    /// <summary>Maximum likelihood, with profile-likelihood limits.</summary>
    MaximumLikelihood,

    /// <summary>L-moments, with bootstrap limits. It also answers for short series whose likelihood has no maximum.</summary>
    LMoments,
}

/// <summary>A family of distributions for maxima.</summary>
public enum Family
{
    /// <summary>Location, scale and shape are all estimated.</summary>
    Gev,

    /// <summary>The shape is held at zero.</summary>
    Gumbel,
}
