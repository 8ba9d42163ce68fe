using System.Text.Json;
using SnowLoad.Extremes.Numerics;
using SnowLoad.Extremes.Spatial.Surfaces;

namespace SnowLoad.Extremes.Spatial;

/// <summary>Why a site's value rests on less than the stations support.</summary>
[Flags]
public enum Extrapolation
{
    /// <summary>The site is like the stations.</summary>
    None = 0,

    /// <summary>A supplied covariate is outside the stations' range, or the site lies well below the lowest station.</summary>
    CovariateOutsideRange = 1,

    /// <summary>The site lies above the highest station, or well above the highest of its region.</summary>
    AboveStations = 2,
}

/// <summary>A fitted spatial model. It is immutable, and any number of threads may use it at once.</summary>
public abstract class SpatialModel
{
    private readonly ISurface[] _surfaces;

    /// <summary>The <paramref name="surfaces"/> are the costly part of a prediction, and are read for the kind.</summary>
    private protected SpatialModel(string kind, TrainingSummary summary, ISurface[] surfaces) =>
        (Kind, Summary, _surfaces) = (kind, summary, surfaces);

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

    /// <summary>What the fit found wrong and left out. Null for a restored model, or a kind that leaves nothing out.</summary>
    public Screening? Screening { get; internal set; }

    /// <summary>Each fitted record, with the distribution that the other stations give its events; null if not known.</summary>
    internal (StationRecord Record, Gev Positive)[]? LeftOut { get; init; }

    private protected TrainingSummary Summary { get; }

    /// <summary>The distribution whose quantiles <see cref="Predict"/> gives; null where the model has no valid one.</summary>
    public AnnualMaximum? Distribution(in Site site) =>
        Summary.Accepts(site) ? DistributionAt(site, Read(site, stackalloc Estimate[_surfaces.Length])) : null;

    /// <summary>Return levels with limits that hold for a site without a station; NaN where there is no valid one.</summary>
    /// <param name="sites">The places.</param>
    /// <param name="returnPeriods">In years, each above 1.</param>
    /// <param name="confidence">The two-sided confidence of the limits, between 0 and 1.</param>
    /// <param name="levels">Receives all periods of the first site, then those of the second, and so on.</param>
    public void Predict(
        ReadOnlySpan<Site> sites, ReadOnlySpan<double> returnPeriods, double confidence, Span<ReturnLevel> levels
    ) => PredictFrom(sites, null, returnPeriods, confidence, levels);

    /// <summary>
    /// The same for the centres of a raster's cells, in single precision. Where these are of 200 m or less, the model's
    /// surfaces are interpolated between some of them, which is several times faster and nearly always good to half a per cent.
    /// </summary>
    /// <param name="sites">The places.</param>
    /// <param name="cells">Where each lies in the raster.</param>
    /// <param name="returnPeriods">In years, each above 1.</param>
    /// <param name="confidence">The two-sided confidence of the limits, between 0 and 1.</param>
    /// <param name="levels">Receives all periods of the first site, then those of the second, and so on.</param>
    public void PredictCells(
        ReadOnlySpan<Site> sites,
        CellLayout cells,
        ReadOnlySpan<double> returnPeriods,
        double confidence,
        Span<ReturnLevel> levels)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(cells.Indices.Length, sites.Length);
        int block = (int)Math.Min(Math.Round(Lattice.BlockKm / cells.CellKm), Lattice.GreatestBlock);
        var readings = new Estimate[sites.Length * _surfaces.Length];
        if (block >= Lattice.LeastBlock && sites.Length > 0)
        {
            int[] siteOfCell = new int[cells.Width * cells.Height];
            siteOfCell.AsSpan().Fill(-1);
            for (int i = 0; i < sites.Length; i++)
            {
                siteOfCell[cells.Indices.Span[i]] = Summary.Accepts(sites[i]) ? i : -1;
            }

            for (int s = 0; s < _surfaces.Length; s++)
            {
                new Lattice(_surfaces[s], Covariates, siteOfCell, cells.Width, block).Read(
                    sites, readings.AsSpan(s), _surfaces.Length);
            }
        }
        else
        {
            ReadEveryCell(sites, readings);
        }

        PredictFrom(sites, readings, returnPeriods, confidence, levels);
    }

    /// <summary>Whether the site lies beyond what the stations cover.</summary>
    public Extrapolation Assess(in Site site) =>
        Summary.Assess(site) | (IsAboveRegion(site) ? Extrapolation.AboveStations : Extrapolation.None);

    /// <summary>A few plain sentences on what was selected and estimated, for a report.</summary>
    public abstract IReadOnlyList<string> Describe();

    /// <summary>Writes the model as properties of a JSON object that the caller has opened and will close.</summary>
    public void Write(Utf8JsonWriter writer)
    {
        writer.WriteString("kind", Kind);
        Summary.Write(writer);
        WriteParameters(writer);
    }

    private protected virtual bool IsAboveRegion(in Site site) => false;

    private protected abstract AnnualMaximum? DistributionAt(in Site site, ReadOnlySpan<Estimate> readings);

    /// <summary>Overwrites those levels that are valid. The limits lie <paramref name="critical"/> standard errors out.</summary>
    private protected abstract void PredictAt(
        in Site site, ReadOnlySpan<Estimate> readings, ReadOnlySpan<double> periods, double critical, Span<ReturnLevel> levels);

    private protected abstract void WriteParameters(Utf8JsonWriter writer);

    private void PredictFrom(
        ReadOnlySpan<Site> sites,
        Estimate[]? readings,
        ReadOnlySpan<double> periods,
        double confidence,
        Span<ReturnLevel> levels)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(levels.Length, sites.Length * periods.Length);
        double critical = Sample.CriticalValue(confidence);
        foreach (double years in periods)
        {
            AnnualMaximum.RequirePeriod(years);
        }

        Span<Estimate> own = stackalloc Estimate[_surfaces.Length];
        levels[..(sites.Length * periods.Length)].Fill(new(double.NaN, double.NaN, double.NaN));
        for (int i = 0; i < sites.Length; i++)
        {
            if (Summary.Accepts(sites[i]))
            {
                Span<Estimate> read = readings is null ? Read(sites[i], own) : readings.AsSpan(i * own.Length, own.Length);
                PredictAt(sites[i], read, periods, critical, levels.Slice(i * periods.Length, periods.Length));
            }
        }
    }

    /// <summary>One surface at a time, so that its stations stay in the processor's cache.</summary>
    private void ReadEveryCell(ReadOnlySpan<Site> sites, Estimate[] readings)
    {
        for (int s = 0; s < _surfaces.Length; s++)
        {
            for (int i = 0; i < sites.Length; i++)
            {
                readings[i * _surfaces.Length + s] = Summary.Accepts(sites[i]) ? _surfaces[s].AtCell(sites[i]) : default;
            }
        }
    }

    private Span<Estimate> Read(in Site site, Span<Estimate> readings)
    {
        for (int s = 0; s < readings.Length; s++)
        {
            readings[s] = _surfaces[s].At(site);
        }

        return readings;
    }
}
