using System.Text.Json;
using SnowLoad.Extremes.Numerics;
using SnowLoad.Extremes.Spatial.Smooth;
using SnowLoad.Extremes.Spatial.Surfaces;

namespace SnowLoad.Extremes.Spatial;

/// <summary>The sampling error that neighbouring stations have in common. Smoothing takes it for signal and keeps it.</summary>
/// <param name="Share">The common part of a station's sampling variance.</param>
/// <param name="Covariance">That part of a typical station's covariance, on the scale of <see cref="Link"/>.</param>
internal sealed record SharedYears(double Share, Symmetric3 Covariance)
{
    private const int Neighbours = 3, TileSize = 100;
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

    public static SharedYears Read(JsonElement json)
    {
        double[] c = json.Numbers("covariance", 6);
        return new(json.Number("share", 0), new(c[0], c[1], c[2], c[3], c[4], c[5]));
    }

    public void Write(Utf8JsonWriter writer)
    {
        writer.WriteNumber("share", Share);
        writer.WriteNumbers(
            "covariance", [Covariance.AA, Covariance.AB, Covariance.AC, Covariance.BB, Covariance.BC, Covariance.CC]);
    }
}
