using SnowLoad.Extremes.Fitting;
using SnowLoad.Extremes.Numerics;

namespace SnowLoad.Extremes.Spatial;

/// <summary>A station's positive maxima, and what they say alone.</summary>
/// <param name="Site">Where it stands.</param>
/// <param name="Values">The positive maxima.</param>
/// <param name="Years">For each value, the index of its year in the network.</param>
/// <param name="PriorShape">The mean of the prior on the shape.</param>
/// <param name="Estimate">Its own parameters on the scale of <see cref="Link"/>, with a weak prior on the shape.</param>
/// <param name="Covariance">The inverse of their information.</param>
internal sealed record TrainingStation(
    Site Site, double[] Values, int[] Years, double PriorShape, Triple Estimate, Symmetric3 Covariance)
{
    private const int FewestEvents = 5;

    // The search starts from nearly a Gumbel distribution, wide enough to hold the least value.
    private const double FirstShape = 0.05, MostScalesBelowMean = 3;

    /// <summary>Null if the record has too few events, or no proper fit.</summary>
    public static TrainingStation? From(StationRecord record, Dictionary<int, int> yearIndex)
    {
        int[] events = [.. Enumerable.Range(0, record.Maxima.Count).Where(i => record.Maxima[i] > 0)];
        double[] values = Array.ConvertAll(events, i => record.Maxima[i]);
        (double mean, double spread) = Sample.Moments(values);
        if (values.Length < FewestEvents || spread == 0)
        {
            return null;
        }

        double location = Sample.Quantile(values, Gumbel.ShareBelowLocation);
        double scale = Math.Max(Gumbel.Scale * spread, (mean - values.Min()) / MostScalesBelowMean);
        var start = new Triple(Math.Log(location), Math.Log(scale / location), Link.FromShape(FirstShape));
        int[] years = Array.ConvertAll(events, i => yearIndex[record.Years[i]]);
        return new TrainingStation(record.Site, values, years, Link.PriorMean, start, default).Refit(Link.PriorMean);
    }

    /// <summary>The fit under another mean of the shape's prior, or null.</summary>
    public TrainingStation? Refit(double priorShape) =>
        Newton.Maximise(p => Link.Likelihood(p, Values) + Link.ShapePrior(p, priorShape), Estimate) is var (estimate, peak)
            ? this with { PriorShape = priorShape, Estimate = estimate, Covariance = (-1 * peak.Hessian).Inverse() }
            : null;

    /// <summary>How far each year of the network moves the estimate. Years are independent, and stations are not.</summary>
    public Triple[] Influence(int yearCount)
    {
        var influence = new Triple[yearCount];
        Triple prior = 1.0 / Values.Length * Link.ShapePrior(Estimate, PriorShape).Gradient;
        Gev gev = Link.ToGev(Estimate);
        for (int i = 0; i < Values.Length; i++)
        {
            influence[Years[i]] = Covariance * (Link.Pull(gev, GevLikelihood.Of(gev, Values.AsSpan(i, 1)).Gradient) + prior);
        }

        return influence;
    }
}
