using System.Runtime.CompilerServices;
using SnowLoad.Extremes.Numerics;

namespace SnowLoad.Extremes.Fitting;

/// <summary>
/// The log-likelihood of the years with an event. Its parameters are the location and its slope, the log scale and its slope,
/// and the shape. Those that the form of the distribution lacks stay at zero.
/// </summary>
internal readonly struct EventLikelihood(CovariateSeries series)
{
    public const int Parameters = 5;

    // A Gumbel distribution with mean 0 and variance 1.
    private const double GumbelLocation = -0.45, GumbelLogScale = -0.25;

    public Optimum? Maximise()
    {
        if (series.Form == EventForm.Exponential)
        {
            return Newton.Maximise(Evaluate, new double[Parameters]);
        }

        // Both are standardised, so this is the slope by least squares.
        double slope = 0, least = 0;
        foreach (int year in series.EventYears)
        {
            slope += series.Values[year] * series.Covariate[year] / series.Events;
            least = Math.Min(least, series.Values[year]);
        }

        // The wide start holds every value, however far out.
        double wide = Math.Log(Math.Max(1, -least));
        return Newton.Maximise(Evaluate, [GumbelLocation, slope, GumbelLogScale, 0, 0])
            ?? Newton.Maximise(Evaluate, [0, 0, wide, 0, 0]);
    }

    /// <summary>Adds to each year the derivative of its log-likelihood in a direction.</summary>
    public void AddScores(double[] point, double[] direction, double[] sums)
    {
        foreach (int year in series.EventYears)
        {
            double t = series.Covariate[year];
            Triple alongDirection = new(direction[0] + direction[1] * t, direction[2] + direction[3] * t, direction[4]);
            sums[year] += OfYear(point, year).Gradient.Dot(alongDirection);
        }
    }

    /// <summary>Sets the derivatives by the parameters that are not estimated to zero.</summary>
    public void ClearFixed(Span<double> derivatives)
    {
        for (int i = 0; i < Parameters; i++)
        {
            derivatives[i] = IsEstimated(i) ? derivatives[i] : 0;
        }
    }

    private bool IsEstimated(int parameter) => parameter switch
    {
        0 => series.Form != EventForm.Exponential,
        1 => series.Form != EventForm.Exponential && series.Changes,
        2 => true,
        3 => series.Changes,
        _ => series.Form == EventForm.Gev,
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Evaluate(double[] point, double[] gradient, double[] information)
    {
        // By the chain rule, a slope's derivatives are those of its parameter times the covariate t, or times t².
        Jet sum = default, timesT = default;
        Symmetric3 timesTSquared = default;
        foreach (int year in series.EventYears)
        {
            Jet term = OfYear(point, year);
            if (!double.IsFinite(term.Value))
            {
                return double.NegativeInfinity;
            }

            double t = series.Covariate[year];
            sum += term;
            timesT += t * term;
            timesTSquared += t * t * term.Hessian;
        }

        // Parameter i belongs to location, log scale or shape by i / 2, and is a slope where i is odd.
        ReadOnlySpan<Symmetric3> hessians = [sum.Hessian, timesT.Hessian, timesTSquared];
        for (int i = 0; i < Parameters; i++)
        {
            gradient[i] = (i % 2 == 0 ? sum : timesT).Gradient[i / 2];
            for (int j = 0; j < Parameters; j++)
            {
                double identity = i == j ? 1 : 0;
                bool areEstimated = IsEstimated(i) && IsEstimated(j);
                information[i * Parameters + j] = areEstimated ? -hessians[i % 2 + j % 2].Row(i / 2)[j / 2] : identity;
            }
        }

        ClearFixed(gradient);
        return sum.Value;
    }

    /// <summary>One year's log-likelihood, with its derivatives by its location, log scale and shape.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Jet OfYear(double[] point, int year)
    {
        double t = series.Covariate[year];
        double logScale = point[2] + point[3] * t, perScale = Math.Exp(-logScale);
        double z = (series.Values[year] - point[0] - point[1] * t) * perScale;
        if (series.Form == EventForm.Exponential)
        {
            return new(-logScale - z, new(0, z - 1, 0), new(0, 0, 0, -z, 0, 0));
        }

        (double value, Triple g, Symmetric3 h) = GevLikelihood.Of(new Gev(0, 1, point[4]), new ReadOnlySpan<double>(in z));
        return new(
            value - logScale,
            new(g.A * perScale, g.B, g.C),
            new(h.AA * perScale * perScale, h.AB * perScale, h.AC * perScale, h.BB + g.B, h.BC, h.CC));
    }
}
