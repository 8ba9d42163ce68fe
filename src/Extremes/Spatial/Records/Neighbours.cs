using SnowLoad.Extremes.Numerics;

namespace SnowLoad.Extremes.Spatial.Records;

/// <summary>Finds the stations that are most likely to have the same years as a given one.</summary>
internal static class Neighbours
{
    // Enough to hold several long records where only one station in eight has one.
    private const int Count = 48;

    // Stations that differ by 100 m in elevation are as unlike as ones that lie 10 km apart.
    private const double KmPerMetreOfHeight = 0.1;

    /// <summary>For each site, the indices of its nearest others, the nearest first.</summary>
    public static int[][] Of(Site[] sites, int threads)
    {
        int[] byEast = [.. Enumerable.Range(0, sites.Length).OrderBy(i => sites[i].EastKm)];
        int[][] found = Workers.Map(sites.Length, threads, position => Around(position, byEast, sites));
        int[][] neighbours = new int[sites.Length][];
        for (int position = 0; position < byEast.Length; position++)
        {
            neighbours[byEast[position]] = found[position];
        }

        return neighbours;
    }

    public static double SquaredDistance(in Site a, in Site b)
    {
        double east = a.EastKm - b.EastKm, north = a.NorthKm - b.NorthKm;
        double height = KmPerMetreOfHeight * (a.ElevationM - b.ElevationM);
        return east * east + north * north + height * height;
    }

    /// <summary>Walks east and west in turn, until the difference in easting alone exceeds the farthest distance kept.</summary>
    private static int[] Around(int position, int[] byEast, Site[] sites)
    {
        Site site = sites[byEast[position]];
        var farthestFirst = new PriorityQueue<int, double>(Count + 1);
        double farthest = double.PositiveInfinity;
        bool Visit(int other)
        {
            if (other < 0 || other >= byEast.Length)
            {
                return false;
            }

            ref readonly Site candidate = ref sites[byEast[other]];
            double square = SquaredDistance(site, candidate), east = candidate.EastKm - site.EastKm;
            if (square < farthest)
            {
                farthestFirst.Enqueue(byEast[other], -square);
                if (farthestFirst.Count > Count)
                {
                    farthestFirst.Dequeue();
                    farthest = SquaredDistance(site, sites[farthestFirst.Peek()]);
                }
            }

            return east * east < farthest;
        }

        bool westOpen = true, eastOpen = true;
        for (int step = 1; westOpen || eastOpen; step++)
        {
            westOpen = westOpen && Visit(position - step);
            eastOpen = eastOpen && Visit(position + step);
        }

        int[] nearest = new int[farthestFirst.Count];
        for (int i = nearest.Length - 1; i >= 0; i--)
        {
            nearest[i] = farthestFirst.Dequeue();
        }

        return nearest;
    }
}
