using SnowLoad.Extremes.Fitting;
using SnowLoad.Extremes.Numerics;
using SnowLoad.Extremes.Spatial.Surfaces;

namespace SnowLoad.Extremes.Spatial.Smooth;

/// <summary>
/// Lets the variance of the log level depend on the level. A smoother assumes one variance everywhere, but in one country
/// the sites with low levels are the hardest to predict, and in another those with high ones.
/// </summary>
/// <param name="Range">The stations' predicted log levels. Beyond them the factor stays as it is.</param>
/// <param name="Intercept">The logarithm of the factor on the variance, at the least level.</param>
/// <param name="Slope">Its rise per unit of log level.</param>
internal sealed record Spread(Extent Range, double Intercept, double Slope)
{
    // The prior on the change in the log factor per standard deviation of the level, and on the mean log factor.
    private const double SlopeSpread = 0.3, MeanSpread = 0.1;

    // The degrees of freedom of a robust fit, whose errors follow Student's t.
    private const double Freedom = 8;

    /// <summary>Fits the factor to the errors at left-out stations, by likelihood.</summary>
    public static Spread Fit(SurfaceData data, Estimate[] leftOut, bool robust = false)
    {
        double[] levels = Array.ConvertAll(leftOut, estimate => estimate.Mean);
        (double mean, double unit) = Sample.Moments(levels);
        unit = Math.Max(unit, 0.1);
        Jet Likelihood(Triple p)
        {
            Jet centre = Jet.Variable(0, p.A), slope = Jet.Variable(1, p.B);
            Jet sum = Math.Pow(MeanSpread, -2) * centre * centre + Math.Pow(SlopeSpread, -2) * slope * slope;
            for (int i = 0; i < levels.Length; i++)
            {
                Jet variance = data.Noise[i] + leftOut[i].Variance * (centre + (levels[i] - mean) / unit * slope).Exp();
                Jet square = Math.Pow(data.Values[i] - levels[i], 2) * variance.Reciprocal();
                sum += variance.Log() + (robust ? (Freedom + 1) * (1 + 1 / (Freedom - 2) * square).Log() : square);
            }

            return -0.5 * sum + GevLikelihood.Pin(2, p.C);
        }

        Triple best = (Newton.Maximise(Likelihood, default) ?? throw SurfaceData.NotConverged()).Point;
        var range = Extent.Of(levels);
        return new(range, best.A + best.B * (range.Least - mean) / unit, best.B / unit);
    }

    public Estimate Apply(Estimate logLevel) =>
        logLevel with { Variance = logLevel.Variance * Math.Exp(Intercept + Slope * (Range.Clamp(logLevel.Mean) - Range.Least)) };
}
