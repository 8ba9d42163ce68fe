using System.Text.Json;
using SnowLoad.Extremes.Numerics;

namespace SnowLoad.Extremes.Spatial;

/// <summary>Why a site's value rests on less than the stations support.</summary>
[Flags]
public enum Extrapolation
{
    /// <summary>The site is like the stations.</summary>
    None = 0,

    /// <summary>A supplied covariate is outside the stations' range, or the site lies well below the lowest station.</summary>
    CovariateOutsideRange = 1,

    /// <summary>The site lies above the highest station.</summary>
    AboveStations = 2,
}

/// <summary>A fitted spatial model. It is immutable, and any number of threads may use it at once.</summary>
public abstract class SpatialModel
{
    private protected SpatialModel(string kind, TrainingSummary summary) => (Kind, Summary) = (kind, summary);

    /// <summary>The <see cref="SpatialModelKind.Name"/> of the kind that made it.</summary>
    public string Kind { get; }

    /// <summary>
    /// The sum of the log-densities of all positive maxima, as if they were independent. Kinds that do not maximise it
    /// count a maximum x with a density of at least 0.00001 / x.
    /// </summary>
    public double LogLikelihood => Summary.LogLikelihood;

    /// <summary>The number of stations whose positive maxima were fitted.</summary>
    public int StationCount => Summary.Stations;

    /// <summary>The number of those maxima.</summary>
    public int Observations => Summary.Observations;

    /// <summary>What a site must bring in <see cref="Site.Covariates"/>: all of the network's, in its order.</summary>
    public IReadOnlyList<Covariate> Covariates => Summary.Covariates;

    private protected TrainingSummary Summary { get; }

    /// <summary>The distribution whose quantiles <see cref="Predict"/> gives; null where the model has no valid one.</summary>
    public AnnualMaximum? Distribution(in Site site) => Summary.Accepts(site) ? DistributionAt(site) : null;

    /// <summary>Return levels with limits that hold for a site without a station; NaN where there is no valid one.</summary>
    /// <param name="sites">The places.</param>
    /// <param name="returnPeriods">In years, each above 1.</param>
    /// <param name="confidence">The two-sided confidence of the limits, between 0 and 1.</param>
    /// <param name="levels">Receives all periods of the first site, then those of the second, and so on.</param>
    public void Predict(ReadOnlySpan<Site> sites, ReadOnlySpan<double> returnPeriods, double confidence, Span<ReturnLevel> levels)
    {
        int periods = returnPeriods.Length;
        ArgumentOutOfRangeException.ThrowIfLessThan(levels.Length, sites.Length * periods);
        double critical = Sample.CriticalValue(confidence);
        foreach (double years in returnPeriods)
        {
            AnnualMaximum.RequirePeriod(years);
        }

        for (int i = 0; i < sites.Length; i++)
        {
            Span<ReturnLevel> slot = levels.Slice(i * periods, periods);
            slot.Fill(new(double.NaN, double.NaN, double.NaN));
            if (Summary.Accepts(sites[i]))
            {
                PredictAt(sites[i], returnPeriods, critical, slot);
            }
        }
    }

    /// <summary>Whether the site lies beyond what the stations cover.</summary>
    public Extrapolation Assess(in Site site) => Summary.Assess(site);

    /// <summary>A few plain sentences on what was selected and estimated, for a report.</summary>
    public abstract IReadOnlyList<string> Describe();

    /// <summary>Writes the model as properties of a JSON object that the caller has opened and will close.</summary>
    public void Write(Utf8JsonWriter writer)
    {
        writer.WriteString("kind", Kind);
        Summary.Write(writer);
        WriteParameters(writer);
    }

    private protected abstract AnnualMaximum? DistributionAt(in Site site);

    /// <summary>Overwrites those levels that are valid. The limits lie <paramref name="critical"/> standard errors out.</summary>
    private protected abstract void PredictAt(
        in Site site, ReadOnlySpan<double> periods, double critical, Span<ReturnLevel> levels);

    private protected abstract void WriteParameters(Utf8JsonWriter writer);
}
