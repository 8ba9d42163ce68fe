using SnowLoad.Geography;

namespace SnowLoad.Mapping;

/// <summary>
/// The rasters of a run at a size fit for pictures, whatever the size of the grid: every n-th cell of a large one.
/// </summary>
internal sealed class MapOverview
{
    public const string ElevationName = "elevation";

    private const int LongestSide = 1200;

    private readonly Dictionary<string, float[]> _layers;
    private readonly int _step;

    public MapOverview(Grid grid, IEnumerable<string> names)
    {
        _step = (Math.Max(grid.Width, grid.Height) + LongestSide - 1) / LongestSide;
        Grid = grid.Coarser(_step);
        _layers = names.Append(ElevationName)
            .ToDictionary(
                name => name,
                _ =>
                {
                    float[] cells = new float[Grid.Cells];
                    cells.AsSpan().Fill(float.NaN);
                    return cells;
                });
    }

    public Grid Grid { get; }

    public static string CovariateName(int index) => Invariant($"covariate {index}");

    /// <summary>Row by row, with NaN for no value.</summary>
    public float[] this[string name] => _layers[name];

    /// <summary>Takes a tile's share. Tiles do not overlap, so threads need no lock.</summary>
    public void Add(string name, Window window, float[] values)
    {
        float[] cells = _layers[name];
        int First(int start) => ((_step / 2) + _step - (start % _step)) % _step;
        for (int row = First(window.Row); row < window.Height; row += _step)
        {
            for (int column = First(window.Column); column < window.Width; column += _step)
            {
                cells[((window.Row + row) / _step * Grid.Width) + ((window.Column + column) / _step)] = values[
                    (row * window.Width) + column
                ];
            }
        }
    }
}
