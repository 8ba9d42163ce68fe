namespace SnowLoad.Extremes.Spatial.Surfaces;

/// <summary>A rectangle and the points in it. The tiles of one split cover the whole plane.</summary>
internal sealed record Tile(Extent East, Extent North, int[] Members)
{
    /// <summary>Halves the points across their longer side until no tile holds more than <paramref name="most"/>.</summary>
    /// <param name="points">Each begins with east and north.</param>
    /// <param name="most">One or more.</param>
    public static List<Tile> Split(double[][] points, int most)
    {
        Extent everywhere = new(-1e12, 1e12);
        List<Tile> tiles = [new(everywhere, everywhere, [.. Enumerable.Range(0, points.Length)])];
        for (int size = points.Length; size > most; size = (size + 1) / 2)
        {
            tiles = [.. tiles.SelectMany(tile => tile.Cut(points, tile.Members.Length / 2))];
        }

        return tiles;
    }

    /// <summary>Cuts across the points' longer side, so that the first part holds <paramref name="count"/> of them.</summary>
    public Tile[] Cut(double[][] points, int count)
    {
        double Width(int axis) => Extent.Of(Array.ConvertAll(Members, i => points[i][axis])).Width;
        int axis = Width(Axis.East) >= Width(Axis.North) ? Axis.East : Axis.North;
        int[] sorted = [.. Members.OrderBy(i => points[i][axis])];
        double cut = (points[sorted[count - 1]][axis] + points[sorted[count]][axis]) / 2;
        return axis == Axis.East
            ? [new(East with { Greatest = cut }, North, sorted[..count]), new(East with { Least = cut }, North, sorted[count..])]
            : [new(East, North with { Greatest = cut }, sorted[..count]), new(East, North with { Least = cut }, sorted[count..])];
    }

    /// <summary>Zero inside.</summary>
    public double DistanceTo(ReadOnlySpan<double> point)
    {
        double east = point[Axis.East] - East.Clamp(point[Axis.East]), north = point[Axis.North] - North.Clamp(point[Axis.North]);
        return Math.Sqrt(east * east + north * north);
    }
}
