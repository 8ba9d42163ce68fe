using SnowLoad.Extremes.Spatial;

namespace SnowLoad.Extremes.Validation;

/// <summary>What a cross-validation scores, and how it runs.</summary>
public sealed record ValidationOptions
{
    /// <summary>The return period of the scored level, in years.</summary>
    public double ReturnPeriod { get; init; } = 50;

    /// <summary>The two-sided confidence of the limits.</summary>
    public double Confidence { get; init; } = 0.9;

    /// <summary>Further stations that help to fit every fold, and are never scored.</summary>
    public IReadOnlyList<StationRecord> TrainingOnly { get; init; } = [];

    /// <summary>The most threads to use. The result does not depend on it.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>
    /// Called for each fold with the training and the held-out stations, to learn derived covariates from the former
    /// alone. It returns both, with the held-out stations in their order. Several folds may call it at once.
    /// </summary>
    public Func<Network, Network, (Network Training, Network HeldOut)>? Prepare { get; init; }
}
