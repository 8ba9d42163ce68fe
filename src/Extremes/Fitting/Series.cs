using SnowLoad.Extremes.Numerics;

namespace SnowLoad.Extremes.Fitting;

/// <summary>A series made ready for fitting, so that no tolerance or step depends on its unit.</summary>
/// <param name="Values">The years with an event: ascending, less their mean and divided by their spread.</param>
/// <param name="Zeros">The number of years without one.</param>
/// <param name="Mean">The mean of the original values.</param>
/// <param name="Spread">Their standard deviation.</param>
/// <param name="Floor">The least level that has a meaning: zero where zero is "no event".</param>
internal sealed record Series(double[] Values, int Zeros, double Mean, double Spread, double Floor)
{
    public int Years => Values.Length + Zeros;

    public double ZeroShare => (double)Zeros / Years;

    public static Series From(ReadOnlySpan<double> maxima, bool zerosAreEventFree)
    {
        double[] values = maxima.ToArray();
        if (!Array.TrueForAll(values, double.IsFinite))
        {
            throw new ArgumentException("Every maximum must be a finite number. Leave missing years out.", nameof(maxima));
        }

        Array.Sort(values);
        zerosAreEventFree &= values is [>= 0, ..];
        int zeros = zerosAreEventFree ? Array.FindLastIndex(values, value => value == 0) + 1 : 0;
        values = values[zeros..];
        (double mean, double spread) = Sample.Moments(values);
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = (values[i] - mean) / spread;
        }

        return new(values, zeros, mean, spread, zerosAreEventFree ? 0 : double.NegativeInfinity);
    }

    public Gev Restore(Gev standardised) =>
        new(Mean + Spread * standardised.Location, Spread * standardised.Scale, standardised.Shape);
}

/// <summary>What an estimator knows of its own error, in the series' original unit.</summary>
internal interface IUncertainty
{
    ParameterErrors StandardErrors { get; }

    (double Lower, double Upper) Limits(double years, double confidence);
}
