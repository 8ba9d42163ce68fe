using SnowLoad.Extremes.Numerics;

namespace SnowLoad.Extremes.Fitting;

/// <summary>
/// The log-likelihood of which years have no event. Its parameters are the logit of their share, and its slope.
/// </summary>
internal readonly struct ZeroLikelihood(CovariateSeries series)
{
    // Where all zeros lie at one end of the covariate, the likelihood grows for ever with the slope. A normal prior of this
    // width, in logits per standard deviation of the covariate, keeps it finite, and moves other slopes by about a thousandth.
    private const double SlopePriorWidth = 10;

    public static double Share(double logit) => 1 / (1 + Math.Exp(-logit));

    public Optimum? Maximise() => Newton.Maximise(Evaluate, [Math.Log((double)series.Zeros / series.Events), 0]);

    /// <summary>Adds to each year the derivative of its log-likelihood in a direction.</summary>
    public void AddScores(double[] point, double[] direction, double[] sums)
    {
        for (int year = 0; year < sums.Length; year++)
        {
            double t = series.Covariate[year];
            sums[year] += (IsZero(year) - Share(point[0] + point[1] * t)) * (direction[0] + direction[1] * t);
        }
    }

    private double IsZero(int year) => double.IsNaN(series.Values[year]) ? 1 : 0;

    private double Evaluate(double[] point, double[] gradient, double[] information)
    {
        const double Precision = 1 / (SlopePriorWidth * SlopePriorWidth);
        double value = -Precision * point[1] * point[1] / 2;
        gradient[1] = -Precision * point[1];
        information[3] = Precision;
        for (int year = 0; year < series.Values.Length; year++)
        {
            double t = series.Covariate[year], logit = point[0] + point[1] * t;
            double share = Share(logit), residual = IsZero(year) - share, weight = share * (1 - share);
            value += Math.Log(IsZero(year) == 1 ? share : Share(-logit));
            gradient[0] += residual;
            gradient[1] += residual * t;
            information[0] += weight;
            information[1] += weight * t;
            information[3] += weight * t * t;
        }

        information[2] = information[1];
        return value;
    }
}
