using SnowLoad.Extremes.Numerics;

namespace SnowLoad.Extremes.Fitting;

/// <summary>The error of a fit by L-moments, from refits to series drawn from the fitted distribution.</summary>
internal sealed class Bootstrap(Series series, Gev standardised, Family family) : IUncertainty
{
    private const int Draws = 2000;

    private readonly Lazy<AnnualMaximum[]> refits = new(() => Refit(series, standardised, family));

    public ParameterErrors StandardErrors => new(Spread(g => g.Location), Spread(g => g.Scale), Spread(g => g.Shape));

    public (double Lower, double Upper) Limits(double years, double confidence)
    {
        Sample.RequireConfidence(confidence);
        double[] levels = [.. refits.Value.Select(refit => Math.Max(series.Floor, refit.ReturnLevel(years)))];
        return (Sample.Quantile(levels, (1 - confidence) / 2), Sample.Quantile(levels, (1 + confidence) / 2));
    }

    private static AnnualMaximum[] Refit(Series series, Gev standardised, Family family)
    {
        var random = new Random(1);
        var refits = new List<AnnualMaximum>(Draws);
        for (int draw = 0; draw < Draws; draw++)
        {
            int zeros = Enumerable.Range(0, series.Years).Count(_ => random.NextDouble() < series.ZeroShare);
            double[] values = new double[Math.Max(3, series.Years - zeros)];
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = standardised.Quantile(Math.Max(1e-12, random.NextDouble()));
            }

            Array.Sort(values);
            if (LMoments.Fit(values, family) is { } gev)
            {
                refits.Add(new(series.Restore(gev), (double)zeros / series.Years));
            }
        }

        return [.. refits];
    }

    private double Spread(Func<Gev, double> parameter) =>
        Sample.Moments([.. refits.Value.Select(refit => parameter(refit.Positive))]).Spread;
}
