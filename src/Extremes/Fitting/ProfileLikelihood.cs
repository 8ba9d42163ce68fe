using SnowLoad.Extremes.Numerics;

namespace SnowLoad.Extremes.Fitting;

/// <summary>The error of a maximum-likelihood fit: observed information, and profile limits after Coles (2001) 3.3.4.</summary>
internal sealed class ProfileLikelihood(Series series, Gev standardised, Jet peak, Family family) : IUncertainty
{
    private const int MostSteps = 300;

    // In standard deviations of the data. A profile that has not fallen by then is taken to be flat.
    private const double Unbounded = 1e6;

    public ParameterErrors StandardErrors
    {
        get
        {
            Triple variance = (-1 * peak.Hessian).Inverse().Diagonal;
            double shape = family == Family.Gev ? Math.Sqrt(variance.C) : 0;
            return new(series.Spread * Math.Sqrt(variance.A), series.Spread * Math.Sqrt(variance.B), shape);
        }
    }

    public (double Lower, double Upper) Limits(double years, double confidence)
    {
        double critical = Sample.CriticalValue(confidence), drop = critical * critical / 2;
        double variate = new AnnualMaximum(standardised, series.ZeroShare).VariateAt(1 / years);
        double target = peak.Value + EventLikelihood(Jet.Constant(1 - series.ZeroShare)).Value - drop;
        double Limit(int direction) => series.Mean + series.Spread * Walk(years, variate, target, direction);
        if (!double.IsNegativeInfinity(variate))
        {
            return (Math.Max(series.Floor, Limit(-1)), Math.Max(series.Floor, Limit(1)));
        }

        // The level is zero, and can be more only if events may be frequent enough. Then the walk starts just above that.
        if (EventLikelihood(Jet.Constant(1 / years)).Value + peak.Value < target)
        {
            return (0, 0);
        }

        variate = -2;
        return (0, Math.Max(0, Limit(1)));
    }

    /// <summary>Follows the profile outwards, each maximisation starting from the last, then bisects the crossing.</summary>
    private double Walk(double years, double variate, double target, int direction)
    {
        // Far in the tail the level fixes the scale much better than it does the location, and near the mode the reverse.
        bool scaleIsFree = variate < 1;
        double inside = standardised.AtVariate(variate), step = direction * standardised.Scale / 4;
        var free = new Triple(
            scaleIsFree ? standardised.Scale : standardised.Location, standardised.Shape, series.Zeros > 0 ? variate : 0);
        bool crossed = false;
        for (int i = 0; i < MostSteps && Math.Abs(inside) < Unbounded; i++)
        {
            double level = inside + step;
            var best = Newton.Maximise(p => Constrained(p, level, years, variate, scaleIsFree), free);
            if (best is var (point, profile) && profile.Value >= target)
            {
                (inside, free) = (level, point);
                step *= crossed ? 0.5 : 1.5;
            }
            else
            {
                crossed |= best is not null;
                step /= 2;
            }

            if (Math.Abs(step) < 1e-8 * (1 + Math.Abs(inside)))
            {
                return crossed ? inside : direction * double.PositiveInfinity;
            }
        }

        return direction * double.PositiveInfinity;
    }

    /// <summary>The log-likelihood at a given level, by location or scale, shape, and the level's reduced variate.</summary>
    private Jet Constrained(Triple free, double level, double years, double fixedVariate, bool scaleIsFree)
    {
        Jet first = Jet.Variable(0, free.A);
        Jet shape = family == Family.Gev ? Jet.Variable(1, free.B) : default;
        Jet variate = series.Zeros > 0 ? Jet.Variable(2, free.C) : Jet.Constant(fixedVariate);
        Jet product = shape * variate;
        (double ratio, double slope, double curvature) = Ratios.Exp(product.Value);
        Jet growth = variate * product.Apply(ratio, slope, curvature);
        Jet sum = scaleIsFree
            ? GevLikelihood.Of(level - first * growth, first, shape, series.Values)
            : GevLikelihood.Of(first, (level - first) * growth.Reciprocal(), shape, series.Values);
        sum += family == Family.Gev ? default : GevLikelihood.Pin(1, free.B);

        // The variate stands for the share of years with an event, 1 / (T·(1 − G)).
        return sum + (series.Zeros > 0
            ? EventLikelihood((years * (1 - (-1 * (-1 * variate).Exp()).Exp())).Reciprocal())
            : GevLikelihood.Pin(2, free.C));
    }

    private Jet EventLikelihood(in Jet eventShare) =>
        series.Zeros == 0 ? default : series.Values.Length * eventShare.Log() + series.Zeros * (1 - eventShare).Log();
}
