using SnowLoad.Extremes.Fitting;
using SnowLoad.Extremes.Numerics;

namespace SnowLoad.Extremes;

/// <summary>Fits a distribution to one series of annual maxima.</summary>
public static class SeriesFit
{
    private const int FewestEvents = 4;

    // See Converged.IsUnstable.
    private const double GreatestStableShape = 0.5, GreatestStableRatio = 2;

    /// <summary>Fits the series. The answer does not depend on its unit or order.</summary>
    /// <param name="maxima">One value per year; leave out the years that are missing.</param>
    /// <param name="options">By default a GEV by maximum likelihood, with zeros as event-free years.</param>
    /// <exception cref="ArgumentException">A value is NaN or infinite.</exception>
    public static FitOutcome Fit(ReadOnlySpan<double> maxima, FitOptions? options = null)
    {
        options ??= new();
        var series = Series.From(maxima, options.ZerosAreEventFree);
        if (series.Values.Length < FewestEvents)
        {
            return new NotConverged($"a fit needs {FewestEvents} years with an event, and there are {series.Values.Length}");
        }

        if (series.Spread == 0)
        {
            return new NotConverged(series.Zeros > 0 ? "all values other than zero are equal" : "all values are equal");
        }

        return options.Method == FitMethod.LMoments
            ? ByLMoments(series, options.Family)
            : ByLikelihood(series, options.Family);
    }

    private static FitOutcome ByLMoments(Series series, Family family) => LMoments.Fit(series.Values, family) is { } gev
        ? Success(series, gev, new Bootstrap(series, gev, family))
        : new NotConverged("the values are too skewed for a GEV; nearly all of them are equal");

    private static FitOutcome ByLikelihood(Series series, Family family)
    {
        // The wide Gumbel start holds every value, however far out.
        Gev wide = new(0, Math.Max(1, -series.Values[0]), 0);
        Gev?[] starts = [LMoments.Fit(series.Values, family), wide, wide with { Shape = 0.3 }, wide with { Shape = -0.1 }];
        Jet Likelihood(Triple p) => family == Family.Gev
            ? GevLikelihood.Of(new(p.A, p.B, p.C), series.Values)
            : GevLikelihood.Of(new(p.A, p.B, 0), series.Values).Compose(Jet.Variable(0, p.A), Jet.Variable(1, p.B), default)
                + GevLikelihood.Pin(2, p.C);

        foreach (Gev? start in starts)
        {
            if (start is { } from && Newton.Maximise(Likelihood, new(from.Location, from.Scale, from.Shape)) is var (best, peak))
            {
                var gev = new Gev(best.A, best.B, family == Family.Gev ? best.C : 0);
                return Success(series, gev, new ProfileLikelihood(series, gev, peak, family));
            }
        }

        return new NotConverged("the likelihood has no proper maximum");
    }

    private static Converged Success(Series series, Gev standardised, IUncertainty uncertainty)
    {
        double logLikelihood = -series.Values.Length * Math.Log(series.Spread);
        foreach (double value in series.Values)
        {
            logLikelihood += standardised.LogDensity(value);
        }

        var distribution = new AnnualMaximum(series.Restore(standardised), series.ZeroShare);
        double greatest = series.Mean + series.Spread * series.Values[^1];
        bool beyondRecord = greatest > 0 && distribution.ReturnLevel(50) > GreatestStableRatio * greatest;
        return new(distribution, logLikelihood, uncertainty)
        {
            IsUnstable = standardised.Shape > GreatestStableShape || beyondRecord,
        };
    }
}
