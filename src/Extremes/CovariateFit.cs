using SnowLoad.Extremes.Fitting;
using SnowLoad.Extremes.Numerics;

namespace SnowLoad.Extremes;

/// <summary>
/// Fits annual maxima whose distribution changes with a covariate, such as time or global warming, by maximum likelihood.
/// The location, the logarithm of the scale and the logit of the share of zeros are straight lines in it. The shape is constant.
/// </summary>
public static class CovariateFit
{
    private const int FewestEventsWithCovariate = 10, FewestEventsWithout = 4;

    /// <summary>Fits a GEV or a Gumbel distribution. The answer depends neither on the units nor on the order.</summary>
    /// <param name="maxima">One value per year. Zeros are years without an event, unless there are negative values.</param>
    /// <param name="covariate">One value per maximum; or none at all, for a distribution that does not change.</param>
    /// <param name="family">The distribution of the years with an event.</param>
    /// <returns><see cref="ConvergedWithCovariate"/> or <see cref="NotConverged"/>.</returns>
    /// <exception cref="ArgumentException">A value is not finite, or the lengths differ.</exception>
    public static FitOutcome Fit(ReadOnlySpan<double> maxima, ReadOnlySpan<double> covariate, Family family = Family.Gev) =>
        Fit(maxima, covariate, family == Family.Gev ? EventForm.Gev : EventForm.Gumbel);

    /// <summary>
    /// Fits an exponential distribution, which has only a scale. It suits a series in which most years have no event.
    /// </summary>
    /// <param name="maxima">One value per year, none of them negative. Zeros are years without an event.</param>
    /// <param name="covariate">One value per maximum; or none at all, for a distribution that does not change.</param>
    /// <returns><see cref="ConvergedWithCovariate"/> or <see cref="NotConverged"/>.</returns>
    /// <exception cref="ArgumentException">A value is not finite, or the lengths differ.</exception>
    public static FitOutcome FitExponential(ReadOnlySpan<double> maxima, ReadOnlySpan<double> covariate) =>
        Fit(maxima, covariate, EventForm.Exponential);

    private static FitOutcome Fit(ReadOnlySpan<double> maxima, ReadOnlySpan<double> covariate, EventForm form)
    {
        var series = new CovariateSeries(maxima, covariate, form);
        if (Obstacle(series) is { } reason)
        {
            return new NotConverged(reason);
        }

        var events = new EventLikelihood(series);
        var zeros = new ZeroLikelihood(series);
        Optimum? ofEvents = events.Maximise();
        Optimum? ofZeros = series.Zeros > 0 ? zeros.Maximise() : null;
        if (ofEvents is null || (series.Zeros > 0 && ofZeros is null))
        {
            return new NotConverged("the likelihood has no proper maximum");
        }

        return new ConvergedWithCovariate(series, ofEvents, ofZeros);
    }

    private static string? Obstacle(CovariateSeries series)
    {
        bool isExponential = series.Form == EventForm.Exponential;
        int fewest = isExponential ? 1 : FewestEventsWithout;
        if (series.Changes)
        {
            fewest = FewestEventsWithCovariate;
        }

        if (series.Events < fewest)
        {
            return $"a fit needs {fewest} years with an event, and there are {series.Events}";
        }

        if (isExponential && !series.ZerosAreEventFree)
        {
            return "an exponential distribution has no negative values";
        }

        if (series.ValueUnit == 0)
        {
            return series.Zeros > 0 ? "all values other than zero are equal" : "all values are equal";
        }

        return series.CovariateUnit == 0 ? "the covariate is the same in all years with an event" : null;
    }
}
