using SnowLoad.Extremes.Spatial;
using SnowLoad.Extremes.Spatial.Surfaces;

namespace SnowLoad.Extremes.Validation;

/// <summary>Ways to divide stations for cross-validation. Each gives a fold number, from 1, for every station in order.</summary>
public static class Folds
{
    /// <summary>Folds of equal size, drawn at random. They measure the skill between stations.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There are fewer than two folds, or more folds than stations.</exception>
    public static int[] Random(Network network, int count, int seed)
    {
        Require(network, count);
        int[] folds = [.. Enumerable.Range(0, network.Stations.Count).Select(i => 1 + i % count)];
        new Random(seed).Shuffle(folds);
        return folds;
    }

    /// <summary>Compact regions with equally many stations. They measure the skill far from any station.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There are fewer than two folds, or more folds than stations.</exception>
    public static int[] SpatialBlocks(Network network, int count)
    {
        Require(network, count);
        double[][] points = [.. network.Stations.Select(station => new[] { station.Site.EastKm, station.Site.NorthKm })];
        int[] folds = new int[points.Length];
        void Divide(Tile tile, int first, int parts)
        {
            if (parts == 1)
            {
                Array.ForEach(tile.Members, i => folds[i] = first);
                return;
            }

            Tile[] halves = tile.Cut(points, tile.Members.Length * (parts / 2) / parts);
            Divide(halves[0], first, parts / 2);
            Divide(halves[1], first + parts / 2, parts - parts / 2);
        }

        Divide(Tile.Split(points, points.Length)[0], 1, count);
        return folds;
    }

    private static void Require(Network network, int count)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(count, 2);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, network.Stations.Count);
    }
}
