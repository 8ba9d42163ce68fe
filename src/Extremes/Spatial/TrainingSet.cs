using SnowLoad.Extremes.Numerics;

namespace SnowLoad.Extremes.Spatial;

/// <summary>A network made ready for fitting.</summary>
/// <param name="Network">All stations. Those with too few events still count for the share of event-free years.</param>
/// <param name="Stations">The stations that have enough events for a fit.</param>
/// <param name="YearCount">The number of different years in the network.</param>
internal sealed record TrainingSet(Network Network, TrainingStation[] Stations, int YearCount)
{
    // The least share of its shape that a station counts as having learnt from its own maxima, and not from the prior.
    private const double LeastOwnShare = 0.1;

    /// <summary>What was found wrong and left out; null where the records are taken as they stand.</summary>
    public Screening? Screening { get; init; }

    /// <summary>The covariance of the log levels that the screening found. A search for a better one starts there.</summary>
    public Field.Covariance? LevelCovariance { get; init; }

    /// <summary>Takes the maxima as they stand, and ignores lower bounds.</summary>
    public static TrainingSet From(Network network, int threads)
    {
        Dictionary<int, int> years = YearColumns(network, withBounds: false);
        TrainingStation?[] stations =
            FitStations(network.Stations.Count, threads, i => TrainingStation.From(network.Stations[i], years, []));
        return new(network, [.. stations.OfType<TrainingStation>()], years.Count);
    }

    /// <summary>Numbers the different years of a network from 0.</summary>
    public static Dictionary<int, int> YearColumns(Network network, bool withBounds)
    {
        var years = new Dictionary<int, int>();
        foreach (StationRecord station in network.Stations)
        {
            foreach (int year in withBounds ? station.AllYears : station.Years)
            {
                years.TryAdd(year, years.Count);
            }
        }

        return years;
    }

    /// <summary>Fits each station, and then again with the prior on the shape centred on the network's mean.</summary>
    public static TrainingStation?[] FitStations(int count, int threads, Func<int, TrainingStation?> fit)
    {
        TrainingStation?[] first = Workers.Map(count, threads, fit);
        double shape = PooledShape([.. first.OfType<TrainingStation>()]);
        return Workers.Map(count, threads, i => first[i]?.Refit(shape) ?? first[i]);
    }

    /// <exception cref="ArgumentException">The network holds a value that no fit can take.</exception>
    public static void Check(Network network)
    {
        if (network.Ceiling is { IsValid: false })
        {
            throw new ArgumentException("A ceiling starts above zero, and has a greater, finite limit.");
        }

        foreach (StationRecord station in network.Stations)
        {
            CheckMaxima(station);
            if (!TrainingSummary.IsComplete(station.Site, network.Covariates.Count))
            {
                throw new ArgumentException($"Station {station.Id} has a position or covariate that is not finite.");
            }

            if (!station.LowerBounds.All(b => b.Value > 0 && double.IsFinite(b.Value) && b.ObservedShare is >= 0 and <= 1))
            {
                throw new ArgumentException(
                    $"Station {station.Id} has a lower bound that is not positive, or a share outside 0 to 1.");
            }

            if (station.LowerBounds.Select(bound => bound.Year).Except(station.Years).Count() != station.LowerBounds.Count)
            {
                throw new ArgumentException($"Station {station.Id} has a lower bound for a year that it has already.");
            }
        }
    }

    public double[] Column(Func<Site, double> value) => Array.ConvertAll(Stations, station => value(station.Site));

    /// <summary>
    /// The network's mean shape, with the prior's pull taken out. A prior that stayed off this centre would bias all
    /// stations alike, which no smoothing removes.
    /// </summary>
    private static double PooledShape(TrainingStation[] stations)
    {
        double pull = stations.Sum(station => station.Estimate.C - Link.PriorMean);
        double weight = stations.Sum(station =>
            Math.Max(LeastOwnShare, 1 - station.Covariance.CC / Math.Pow(Link.PriorSpread, 2)));
        return Math.Clamp(Link.PriorMean + pull / (weight + 1), Link.LeastShape, Link.GreatestShape);
    }

    public static void CheckMaxima(StationRecord station)
    {
        if (station.Years.Count != station.Maxima.Count)
        {
            throw new ArgumentException($"Station {station.Id} has not as many years as maxima.");
        }

        if (station.Years.Distinct().Count() != station.Years.Count)
        {
            throw new ArgumentException($"Station {station.Id} has the same year twice.");
        }

        if (!station.Maxima.All(value => value >= 0 && double.IsFinite(value)))
        {
            throw new ArgumentException($"Station {station.Id} has a maximum that is negative or not finite.");
        }
    }
}
