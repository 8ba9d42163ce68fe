namespace SnowLoad.Geography;

/// <summary>A k-d tree for nearest neighbours. It is asked once per cell, so a search allocates nothing.</summary>
internal sealed class PointIndex
{
    private readonly (Point3 Point, int Index)[] _nodes;
    private readonly int _axes;

    public PointIndex(IEnumerable<Point3> points)
    {
        _nodes = [.. points.Select((point, index) => (point, index))];
        _axes = _nodes.Any(node => node.Point.Z != 0) ? 3 : 2;
        Build(_nodes, 0);
    }

    public double DistanceToNearest(Point3 point)
    {
        Span<(double Distance, int Index)> best = [(double.PositiveInfinity, -1)];
        Search(_nodes, 0, point, best);
        return Math.Sqrt(best[0].Distance);
    }

    /// <summary>Up to <paramref name="count"/> points, the nearest first, of those within a distance.</summary>
    public (double Distance, int Index)[] Nearest(Point3 point, int count, double within = double.PositiveInfinity) =>
        [.. Nearest(point, new (double Distance, int Index)[count].AsSpan(), within)];

    /// <summary>The same, for as many points as fit into <paramref name="room"/>. Returns the part that it has filled.</summary>
    public Span<(double Distance, int Index)> Nearest(
        Point3 point, Span<(double Distance, int Index)> room, double within = double.PositiveInfinity)
    {
        room.Fill((within * within, -1));
        Search(_nodes, 0, point, room);
        int found = 0;
        for (; found < room.Length && room[found].Index >= 0; found++)
        {
            room[found].Distance = Math.Sqrt(room[found].Distance);
        }

        return room[..found];
    }

    private void Build(Span<(Point3 Point, int Index)> nodes, int axis)
    {
        if (nodes.Length > 1)
        {
            nodes.Sort((a, b) => (a.Point[axis], a.Index).CompareTo((b.Point[axis], b.Index)));
            Build(nodes[..(nodes.Length / 2)], (axis + 1) % _axes);
            Build(nodes[((nodes.Length / 2) + 1)..], (axis + 1) % _axes);
        }
    }

    private void Search(
        ReadOnlySpan<(Point3 Point, int Index)> nodes, int axis, Point3 point, Span<(double Distance, int Index)> best)
    {
        if (nodes.IsEmpty)
        {
            return;
        }

        int middle = nodes.Length / 2, next = axis + 1 == _axes ? 0 : axis + 1;
        double distance = point.SquaredDistance(nodes[middle].Point), beyond = point[axis] - nodes[middle].Point[axis];
        for (int i = best.Length - 1; i >= 0 && distance < best[i].Distance; i--)
        {
            best[i] = i > 0 && distance < best[i - 1].Distance ? best[i - 1] : (distance, nodes[middle].Index);
        }

        Search(beyond < 0 ? nodes[..middle] : nodes[(middle + 1)..], next, point, best);
        if (beyond * beyond < best[^1].Distance)
        {
            Search(beyond < 0 ? nodes[(middle + 1)..] : nodes[..middle], next, point, best);
        }
    }
}
