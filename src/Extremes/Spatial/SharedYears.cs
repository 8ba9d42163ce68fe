using SnowLoad.Extremes.Numerics;
using SnowLoad.Extremes.Spatial.Smooth;
using SnowLoad.Extremes.Spatial.Surfaces;

namespace SnowLoad.Extremes.Spatial;

/// <summary>The sampling error that neighbouring stations have in common. Smoothing takes it for signal and keeps it.</summary>
/// <param name="Share">The common part of a station's sampling variance.</param>
/// <param name="Covariance">That part of a typical station's covariance, on the scale of <see cref="Link"/>.</param>
internal sealed record SharedYears(double Share, Symmetric3 Covariance)
{
    /// <summary>Stands in for the share before it has been estimated.</summary>
    public const double TypicalShare = 0.5;

    // Each station is compared with its nearest few. They are sought within tiles, which keeps the search linear.
    private const int Neighbours = 3, TileSize = 100;

    // Some of the error always counts as a station's own, even where two stations are copies of each other.
    private const double GreatestShare = 0.9;

    /// <summary>Correlates each station with its nearest neighbours, in how each year moves their levels.</summary>
    public static SharedYears Estimate(TrainingSet training, int threads)
    {
        double[][] places = Array.ConvertAll(training.Stations, station => new[] { station.Site.EastKm, station.Site.NorthKm });
        double[][] directions = Workers.Map(places.Length, threads, i =>
        {
            TrainingStation station = training.Stations[i];
            double[] moves = [.. station.Influence(training.YearCount).Select(ParameterSurfaces.LevelOf(station).Gradient.Dot)];
            double length = Math.Max(1e-12, Math.Sqrt(Dense.Dot(moves, moves)));
            return Array.ConvertAll(moves, move => move / length);
        });
        double Gap(int i, int j) => double.Hypot(places[i][0] - places[j][0], places[i][1] - places[j][1]);
        double correlation = Tile.Split(places, TileSize)
            .SelectMany(tile => tile.Members.SelectMany(i => tile.Members
                .Where(j => j != i).OrderBy(j => Gap(i, j)).Take(Neighbours)
                    .Select(j => Dense.Dot(directions[i], directions[j]))))
            .DefaultIfEmpty().Average();

        double share = Math.Clamp(correlation, 0, GreatestShare);
        Symmetric3 sum = training.Stations.Aggregate(default(Symmetric3), (total, station) => total + station.Covariance);
        return new(share, share / places.Length * sum);
    }
}
