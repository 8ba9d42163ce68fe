using SnowLoad.Extremes.Numerics;

namespace SnowLoad.Extremes.Spatial.Linear;

/// <summary>How much the true levels of single sites differ from the linear surface.</summary>
/// <param name="Variance">Of log (level + shift).</param>
/// <param name="Shift">Lets the scatter stay finite where the surface runs towards zero, as linear forms do in plains.</param>
internal sealed record SiteScatter(double Variance, double Shift)
{
    // The reduced variates of 5 and 50 years. The first is measured more sharply, and the scatter seldom shrinks beyond it.
    private const double Common = 1.5, Rare = 3.9;

    // The shifts that are tried, as shares of the median level: 0, 1/64, 4/64, … 1.
    private static readonly double[] ShiftShares = [.. Enumerable.Range(0, 9).Select(i => i * i / 64.0)];

    /// <summary>The stations' mean square difference from the surface, less what sampling error explains.</summary>
    public static SiteScatter Estimate(
        TrainingSet training, JointLikelihood joint, double[] coefficients, double[][] influence, int terms, int threads)
    {
        Comparison[][] stations = Workers.Map(training.Stations.Length, threads, s =>
        {
            Triple fitted = joint.Parameters(s, coefficients);
            Triple[] ofSurface = Array.ConvertAll(influence, year => joint.Parameters(s, year));
            Triple[] ofOwn = training.Stations[s].Influence(training.YearCount);
            Gev surface = new(fitted.A, fitted.B, fitted.C), own = Link.ToGev(training.Stations[s].Estimate);
            Comparison At(double variate)
            {
                Triple ownSlope = Link.LogLevel(own, variate).Gradient;
                Triple surfaceSlope = 1 / surface.AtVariate(variate) * surface.GradientAtVariate(variate);
                double noise = ofOwn.Select((year, t) => Math.Pow(ownSlope.Dot(year) - surfaceSlope.Dot(ofSurface[t]), 2)).Sum();
                return new(own.AtVariate(variate), surface.AtVariate(variate), noise);
            }

            return new[] { At(Common), At(Rare) };
        });

        int n = stations.Length;
        double typical = Sample.Quantile(stations.Select(station => station[1].Own), 0.5);
        double NegativeLogLikelihood(double shift) =>
            n / 2.0 * Math.Log(stations.Average(station => station[1].SquaredGap(shift)))
            + stations.Sum(station => Math.Log(station[1].Own + shift));
        double shift = ShiftShares.Select(share => share * typical).MinBy(NegativeLogLikelihood);

        // The surface has bent towards these stations, and is off by as much again at a new site.
        double optimism = (n + terms) / (double)(n - terms);
        double Excess(int level) =>
            optimism * stations.Average(station => station[level].SquaredGap(shift) - station[level].Noise(shift));
        return new(Math.Max(0, Math.Max(Excess(0), Excess(1))), shift);
    }

    /// <summary>Limits around a level of the surface, whose own sampling variance is given.</summary>
    public ReturnLevel Around(double level, double variance, double critical)
    {
        double shifted = level + Shift;
        double factor = Math.Exp(critical * Math.Sqrt(Variance + (variance > 0 ? variance / (shifted * shifted) : 0)));

        // Where the surface nears zero its relative error has no bound, but its absolute one has.
        double most = (shifted + 2 * critical * Math.Sqrt(Math.Max(0, variance))) * Math.Exp(critical * Math.Sqrt(Variance));
        return new(
            level, Math.Clamp(shifted / factor - Shift, 0, level), Math.Max(level, Math.Min(shifted * factor, most) - Shift));
    }

    private readonly record struct Comparison(double Own, double Surface, double RelativeNoise)
    {
        public double SquaredGap(double shift) => Math.Pow(Math.Log((Own + shift) / (Math.Max(Surface, Own / 100) + shift)), 2);

        public double Noise(double shift) => RelativeNoise * Math.Pow(Own / (Own + shift), 2);
    }
}
