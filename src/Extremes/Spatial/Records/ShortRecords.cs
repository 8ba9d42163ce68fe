using SnowLoad.Extremes.Numerics;

namespace SnowLoad.Extremes.Spatial.Records;

/// <summary>
/// Allows for which years a station saw. Neighbours with longer records are fitted again on just those years. What that
/// does to their parameters is taken to have happened to the station's too, and is undone.
/// </summary>
internal static class ShortRecords
{
    private const int References = 5;

    // A reference has this share of the station's years, and this many times as many years in all.
    private const double LeastOverlap = 0.8, LeastLengthRatio = 1.2;

    // References whose years correlate with the station's this well are followed in full, and others in proportion.
    private const double FullCorrelation = 0.7;

    /// <param name="stations">One for each station of the network; null where it has no fit.</param>
    /// <param name="neighbours">Those of each station.</param>
    /// <param name="index">Gives the correlations.</param>
    /// <param name="threads">The most threads to use.</param>
    public static TrainingStation?[] Adjust(TrainingStation?[] stations, int[][] neighbours, YearIndex index, int threads)
    {
        Reference[][] references = Workers.Map(stations.Length, threads, i => Compare(i, stations, neighbours[i], index));

        // From the longest record down, so that each reference has been adjusted itself.
        TrainingStation?[] adjusted = [.. stations];
        foreach (int i in Enumerable.Range(0, stations.Length).OrderByDescending(i => stations[i]?.YearsSeen))
        {
            Triple sum = default;
            double weights = 0, correlation = 0;
            foreach (Reference reference in references[i])
            {
                sum += reference.Weight * (reference.Difference + adjusted[reference.Station]!.Adjustment);
                correlation += reference.Weight * reference.Correlation;
                weights += reference.Weight;
            }

            if (weights > 0)
            {
                double followed = Math.Min(1, correlation / weights / FullCorrelation);
                adjusted[i] = stations[i]! with { Adjustment = followed / weights * sum };
            }
        }

        return adjusted;
    }

    private static Reference[] Compare(int i, TrainingStation?[] stations, int[] neighbours, YearIndex index)
    {
        List<Reference> references = [];
        if (stations[i] is not { } station)
        {
            return [];
        }

        for (int rank = 0; rank < neighbours.Length && references.Count < References; rank++)
        {
            TrainingStation? other = stations[neighbours[rank]];
            if (other is null || other.YearsSeen < LeastLengthRatio * station.YearsSeen)
            {
                continue;
            }

            int shared = station.YearsSharedWith(other);
            if (shared < LeastOverlap * station.YearsSeen)
            {
                continue;
            }

            double correlation = index.Correlation(i, neighbours[rank]);
            if (correlation > 0 && other.InYearsOf(station) is { } part)
            {
                // A reference counts for more the better it follows the station, and the more other years it has.
                double weight = Math.Pow(correlation, 2) * (1 - (double)shared / other.YearsSeen);
                references.Add(new(neighbours[rank], other.OwnParameters - part.OwnParameters, correlation, weight));
            }
        }

        return [.. references];
    }

    /// <summary>The difference is its parameters from all its years, less those from the shared ones.</summary>
    private readonly record struct Reference(int Station, Triple Difference, double Correlation, double Weight);
}
