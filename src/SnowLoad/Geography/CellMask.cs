using NetTopologySuite.Geometries;

namespace SnowLoad.Geography;

/// <summary>The cells whose centres lie inside polygons, found a row at a time from where the outlines cross it.</summary>
internal sealed class CellMask
{
    private readonly Dictionary<int, List<(int From, int To)>> _runs = [];

    public CellMask(Geometry shape, Grid grid)
    {
        for (int part = 0; part < shape.NumGeometries; part++)
        {
            var polygon = (Polygon)shape.GetGeometryN(part);
            Dictionary<int, List<double>> crossings = [];
            foreach (LinearRing ring in polygon.Holes.Append(polygon.Shell))
            {
                Cross(ring.Coordinates, grid, crossings);
            }

            foreach ((int row, List<double> xs) in crossings)
            {
                xs.Sort();
                int FirstColumnFrom(double x) =>
                    (int)Math.Clamp(Math.Ceiling(((x - grid.West) / grid.CellWidth) - 0.5), 0, grid.Width);
                for (int i = 0; i + 1 < xs.Count; i += 2)
                {
                    if (FirstColumnFrom(xs[i]) < FirstColumnFrom(xs[i + 1]))
                    {
                        ListAt(_runs, row).Add((FirstColumnFrom(xs[i]), FirstColumnFrom(xs[i + 1])));
                    }
                }
            }
        }
    }

    public bool IsEmpty => _runs.Count == 0;

    /// <summary>The least window that holds every cell inside.</summary>
    public Window Bounds
    {
        get
        {
            int left = _runs.Values.Min(row => row.Min(run => run.From)), top = _runs.Keys.Min();
            return new Window(left, top, _runs.Values.Max(row => row.Max(run => run.To)) - left, _runs.Keys.Max() - top + 1);
        }
    }

    public bool[] Read(Window window)
    {
        bool[] inside = new bool[window.Cells];
        for (int row = 0; row < window.Height; row++)
        {
            foreach ((int from, int to) in _runs.GetValueOrDefault(window.Row + row) ?? [])
            {
                int first = Math.Clamp(from - window.Column, 0, window.Width),
                    end = Math.Clamp(to - window.Column, 0, window.Width);
                inside.AsSpan((row * window.Width) + first, end - first).Fill(true);
            }
        }

        return inside;
    }

    private static void Cross(Coordinate[] ring, Grid grid, Dictionary<int, List<double>> crossings)
    {
        int FirstRowFrom(double y) => (int)Math.Clamp(Math.Ceiling(((grid.North - y) / grid.CellHeight) - 0.5), 0, grid.Height);
        for (int i = 1; i < ring.Length; i++)
        {
            (Coordinate top, Coordinate bottom) = ring[i].Y > ring[i - 1].Y ? (ring[i], ring[i - 1]) : (ring[i - 1], ring[i]);
            for (int row = FirstRowFrom(top.Y), end = FirstRowFrom(bottom.Y); row < end; row++)
            {
                ListAt(crossings, row).Add(top.X + ((bottom.X - top.X) * (top.Y - grid.CentreY(row)) / (top.Y - bottom.Y)));
            }
        }
    }

    private static List<T> ListAt<T>(Dictionary<int, List<T>> lists, int row) =>
        lists.TryGetValue(row, out List<T>? list) ? list : lists[row] = [];
}
