using System.Text.Json;

namespace SnowLoad.Extremes.Spatial;

/// <summary>A method that learns, from stations, the distribution of the annual maximum at every site.</summary>
/// <remarks>To add one, derive from <see cref="CustomSpatialKind"/>.</remarks>
public abstract class SpatialModelKind
{
    private protected SpatialModelKind()
    {
    }

    /// <summary>The name in configurations and stored models.</summary>
    public abstract string Name { get; }

    /// <summary>What the method is, in one line.</summary>
    public abstract string Description { get; }

    /// <summary>The least number of stations, each with five positive maxima or more that are not all equal.</summary>
    public abstract int MinimumStations { get; }

    /// <summary>Whether it reads the covariates from <see cref="CovariateSource.Terrain"/>.</summary>
    public abstract bool UsesTerrain { get; }

    /// <summary>Whether a prior holds each station's shape, so that it can use a series that has no proper fit alone.</summary>
    public virtual bool HasShapePrior => true;

    /// <summary>Fits the model. The result does not depend on <paramref name="threads"/>.</summary>
    /// <param name="network">The stations.</param>
    /// <param name="threads">The most threads to use, 1 or more.</param>
    /// <exception cref="SpatialFitException">The network is too small, or the fit does not converge.</exception>
    /// <exception cref="ArgumentException">A station has a value that is not finite, or a negative maximum.</exception>
    public SpatialModel Fit(Network network, int threads)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(threads, 1);
        TrainingSet.Check(network);
        TrainingSet training = Prepare(network, threads);

        // A station that was found wrong still counts here, so that a finding cannot make a small network fail.
        int count = Math.Max(training.Stations.Length, training.Screening?.Stations.Count ?? 0);
        if (count < MinimumStations)
        {
            SpatialModelKind? other = SpatialModels.All.FirstOrDefault(kind => kind.MinimumStations <= count);
            string remedy = other is null
                ? $"No kind works with fewer than {SpatialModels.All.Min(kind => kind.MinimumStations)}: add stations."
                : $"The kind '{other.Name}' would do; it needs {other.MinimumStations}.";
            throw new SpatialFitException(
                $"The '{Name}' model needs at least {MinimumStations} usable stations, and there are {count}. {remedy}");
        }

        SpatialModel model = Fit(training, threads);
        model.Screening = training.Screening;
        return model;
    }

    internal abstract SpatialModel Read(JsonElement json, TrainingSummary summary);

    private protected virtual TrainingSet Prepare(Network network, int threads) => TrainingSet.From(network, threads);

    private protected abstract SpatialModel Fit(TrainingSet training, int threads);
}
