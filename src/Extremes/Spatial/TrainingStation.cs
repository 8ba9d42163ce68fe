using SnowLoad.Extremes.Fitting;
using SnowLoad.Extremes.Numerics;
using SnowLoad.Extremes.Spatial.Records;
using SnowLoad.Extremes.Spatial.Smooth;

namespace SnowLoad.Extremes.Spatial;

/// <summary>A station's positive maxima, and what they say alone.</summary>
/// <param name="Record">What it was made from.</param>
/// <param name="Values">The positive maxima.</param>
/// <param name="Years">For each value, the index of its year in the network.</param>
/// <param name="PriorShape">The mean of the prior on the shape.</param>
/// <param name="Estimate">Its own parameters on the scale of <see cref="Link"/>, with a weak prior on the shape.</param>
/// <param name="Covariance">The inverse of their information.</param>
internal sealed record TrainingStation(
    StationRecord Record, double[] Values, int[] Years, double PriorShape, Triple Estimate, Symmetric3 Covariance)
{
    public const int FewestEvents = 5;

    // The search starts from nearly a Gumbel distribution, wide enough to hold the least value.
    private const double FirstShape = 0.05, MostScalesBelowMean = 3;

    // A partly observed year tells about this share of what a whole one does.
    private const double WorthOfPartialYear = 0.5;

    public Site Site => Record.Site;

    /// <summary>The <see cref="PartialYears.ValuesPerYear"/> possible maxima of each partly observed year.</summary>
    public double[] PossibleValues { get; private init; } = [];

    /// <summary>For each of those, the index of its year.</summary>
    public int[] PossibleYears { get; private init; } = [];

    /// <summary>The number of years with a maximum or a bound, event-free ones included.</summary>
    public int YearsSeen { get; private init; }

    /// <summary>What <see cref="ShortRecords"/> adds to <see cref="OwnParameters"/>.</summary>
    public Triple Adjustment { get; init; }

    /// <summary>Added to the variance of its log level, where that lies far from the other stations' prediction.</summary>
    public double ExtraVariance { get; init; }

    /// <summary>What is smoothed: the log 10-year level, log (scale / location), the linked shape.</summary>
    public Triple OwnParameters => Estimate with { A = ParameterSurfaces.LevelOf(this).Value };

    /// <summary>The same, allowing for which years it saw.</summary>
    public Triple Parameters => OwnParameters + Adjustment;

    /// <summary>The length of a complete record that would tell as much.</summary>
    public double EffectiveEvents => Values.Length + WorthOfPartialYear * PossibleValues.Length / PartialYears.ValuesPerYear;

    /// <summary>By the index of a year, whether it is among <see cref="YearsSeen"/>.</summary>
    private bool[] Seen { get; init; } = [];

    /// <summary>Null if the record has too few events, or no proper fit.</summary>
    public static TrainingStation? From(StationRecord record, Dictionary<int, int> yearIndex, PossibleMaximum[] possible)
    {
        int[] events = [.. Enumerable.Range(0, record.Maxima.Count).Where(i => record.Maxima[i] > 0)];
        double[] values = Array.ConvertAll(events, i => record.Maxima[i]);
        if (values.Length < FewestEvents || Sample.Moments(values).Spread == 0)
        {
            return null;
        }

        bool[] seen = new bool[yearIndex.Count];
        foreach (int year in record.Years.Concat(possible.Select(maximum => maximum.Year)))
        {
            seen[yearIndex[year]] = true;
        }

        double[] possibleValues = Array.ConvertAll(possible, maximum => maximum.Value);
        int[] years = Array.ConvertAll(events, i => yearIndex[record.Years[i]]);
        var station = new TrainingStation(record, values, years, Link.PriorMean, Start([.. values, .. possibleValues]), default)
        {
            PossibleValues = possibleValues,
            PossibleYears = Array.ConvertAll(possible, maximum => yearIndex[maximum.Year]),
            Seen = seen,
            YearsSeen = seen.AsSpan().Count(true),
        };
        return station.Refit(Link.PriorMean);
    }

    /// <summary>The fit under another mean of the shape's prior, or null.</summary>
    public TrainingStation? Refit(double priorShape)
    {
        Jet Posterior(Triple linked)
        {
            Jet sum = Link.Likelihood(linked, Values) + Link.ShapePrior(linked, priorShape);
            return PossibleValues.Length == 0
                ? sum
                : sum + 1.0 / PartialYears.ValuesPerYear * Link.Likelihood(linked, PossibleValues);
        }

        return Newton.Maximise(Posterior, Estimate) is var (estimate, peak)
            ? this with { PriorShape = priorShape, Estimate = estimate, Covariance = (-1 * peak.Hessian).Inverse() }
            : null;
    }

    public int YearsSharedWith(TrainingStation other)
    {
        int shared = 0;
        for (int year = 0; year < Seen.Length; year++)
        {
            shared += Seen[year] && other.Seen[year] ? 1 : 0;
        }

        return shared;
    }

    /// <summary>The fit to those years alone that another station saw too, or null.</summary>
    public TrainingStation? InYearsOf(TrainingStation other)
    {
        int[] whole = [.. Enumerable.Range(0, Years.Length).Where(i => other.Seen[Years[i]])];
        int[] partial = [.. Enumerable.Range(0, PossibleYears.Length).Where(i => other.Seen[PossibleYears[i]])];
        TrainingStation part = this with
        {
            Values = Values.Pick(whole),
            Years = Years.Pick(whole),
            PossibleValues = PossibleValues.Pick(partial),
            PossibleYears = PossibleYears.Pick(partial),
        };
        return whole.Length < FewestEvents ? null : part.Refit(PriorShape);
    }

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

    private static Triple Start(double[] values)
    {
        (double mean, double spread) = Sample.Moments(values);
        double location = Sample.Quantile(values, Gumbel.ShareBelowLocation);
        double scale = Math.Max(Gumbel.Scale * spread, (mean - values.Min()) / MostScalesBelowMean);
        return new(Math.Log(location), Math.Log(scale / location), Link.FromShape(FirstShape));
    }
}
