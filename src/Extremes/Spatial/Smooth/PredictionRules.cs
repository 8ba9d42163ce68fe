namespace SnowLoad.Extremes.Spatial.Smooth;

/// <summary>The rules that lead from the smoothed parameters to a site's predictive distribution.</summary>
/// <param name="Remoteness">Where the level is less certain than its surface says.</param>
/// <param name="Tail">The shape of the far tail.</param>
/// <param name="Ceiling">Where levels level off, or null.</param>
internal sealed record PredictionRules(Remoteness Remoteness, Tail Tail, Ceiling? Ceiling)
{
    // The normal scores of the 10-year and 50-year levels, and the reduced variate of the latter.
    private const double Score10 = 1.2816, Score50 = 2.0537, Variate50 = 3.9019;

    // The allowance is at most this many standard errors of the level.
    private const double GreatestAllowance = 1.5;

    // Even at the ceiling, the allowance may add this share to a level.
    private const double LeastRoom = 0.1;

    /// <summary>
    /// What the log level must rise by to be exceeded once in 50 years, though the site's true level is uncertain. In the
    /// upper tail log maxima are about normal, and the variance of the level adds to their variance from year to year.
    /// </summary>
    public static double Allowance(Gev gev, double variance)
    {
        // The standard deviation of log maxima from year to year, as the distance between the two levels implies it.
        double yearly = Math.Log(gev.AtVariate(Variate50) / gev.AtVariate(ParameterSurfaces.Variate)) / (Score50 - Score10);
        return Math.Min(Score50 * (Math.Sqrt(yearly * yearly + variance) - yearly), GreatestAllowance * Math.Sqrt(variance));
    }

    /// <summary>
    /// The part of an allowance that is granted. Uncertainty alone hardly raises a level beyond the start of the ceiling,
    /// since little more than that has ever been seen.
    /// </summary>
    public double Granted(double allowance, Gev gev)
    {
        if (Ceiling is null)
        {
            return allowance;
        }

        double room = Math.Max(LeastRoom, Ceiling.From / gev.AtVariate(Variate50) - 1);
        return Math.Log(1 + room * Math.Tanh((Math.Exp(allowance) - 1) / room));
    }

    /// <summary>The factor, 1 or less, by which the ceiling lowers a distribution.</summary>
    public double LevellingOff(Gev gev)
    {
        double level = gev.AtVariate(Variate50);
        return Ceiling is null || level <= Ceiling.From ? 1 : Ceiling.Apply(level) / level;
    }
}
