using SnowLoad.Extremes.Numerics;

namespace SnowLoad.Extremes.Spatial;

/// <summary>A network, checked and made ready for fitting.</summary>
/// <param name="Network">All stations. Those with too few events still count for the share of event-free years.</param>
/// <param name="Stations">The stations that have enough events for a fit.</param>
/// <param name="YearCount">The number of different years in the network.</param>
internal sealed record TrainingSet(Network Network, TrainingStation[] Stations, int YearCount)
{
    // The least share of its shape that a station counts as having learnt from its own maxima, and not from the prior.
    private const double LeastOwnShare = 0.1;

    public static TrainingSet From(Network network, int threads)
    {
        var years = new Dictionary<int, int>();
        foreach (StationRecord station in network.Stations)
        {
            CheckMaxima(station);
            if (!TrainingSummary.IsComplete(station.Site, network.Covariates.Count))
            {
                throw new ArgumentException($"Station {station.Id} has a position or covariate that is not finite.");
            }

            foreach (int year in station.Years)
            {
                years.TryAdd(year, years.Count);
            }
        }

        TrainingStation[] first =
        [
            .. Workers.Map(network.Stations.Count, threads, i => TrainingStation.From(network.Stations[i], years))
                .OfType<TrainingStation>(),
        ];
        double shape = PooledShape(first);
        return new(network, Workers.Map(first.Length, threads, i => first[i].Refit(shape) ?? first[i]), years.Count);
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
