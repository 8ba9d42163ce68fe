using System.Runtime.CompilerServices;

namespace SnowLoad.Geography;

/// <summary>One quantity on a grid, read a window at a time.</summary>
/// <param name="grid">Its grid.</param>
/// <param name="read">Gives a window's values row by row, with NaN for no data. Any thread may call it.</param>
internal sealed class Layer(Grid grid, Func<Window, float[]> read)
{
    public Grid Grid => grid;

    public static Layer Of(Grid grid, float[] cells) => new(grid, window =>
        {
            float[] values = new float[window.Cells];
            Window.Copy(cells, grid.Whole, values, window);
            return values;
        });

    public float[] Read(Window window) => read(window);

    /// <summary>The value of the cell that holds a point.</summary>
    public double At(double x, double y) => grid.CellAt(x, y) is { } cell ? read(cell)[0] : double.NaN;

    /// <summary>The means of the cells that have a value, on a grid that <see cref="Grid.Coarser"/> made of this one.</summary>
    public Layer Averaged(Grid coarse)
    {
        int factor = (int)Math.Round(coarse.CellWidth / grid.CellWidth);
        if (factor == 1)
        {
            return this;
        }

        double[] sums = new double[coarse.Cells];
        int[] counts = new int[coarse.Cells];
        foreach (Window window in grid.Tiles(2 * Grid.TileSize))
        {
            float[] values = read(window);
            int[] columns = [.. Enumerable.Range(window.Column, window.Width).Select(column => column / factor)];
            for (int row = 0, i = 0; row < window.Height; row++)
            {
                int first = (window.Row + row) / factor * coarse.Width;
                foreach (int column in columns)
                {
                    if (values[i++] is var value && !float.IsNaN(value))
                    {
                        sums[first + column] += value;
                        counts[first + column]++;
                    }
                }
            }
        }

        return Of(coarse, [.. sums.Select((sum, i) => (float)(sum / counts[i]))]);
    }

    /// <summary>Interpolates between those of the four nearest cell centres that have a value.</summary>
    public void Interpolate(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> target, int stride)
    {
        double Column(double east) => Math.Clamp(((east - grid.West) / grid.CellWidth) - 0.5, 0, grid.Width - 1);
        double Row(double north) => Math.Clamp(((grid.North - north) / grid.CellHeight) - 0.5, 0, grid.Height - 1);
        ((double west, double east), (double south, double north)) = (Range(x), Range(y));
        int left = (int)Column(west), top = (int)Row(north);
        var window = new Window(left, top, (int)Math.Ceiling(Column(east)) - left + 1, (int)Math.Ceiling(Row(south)) - top + 1);
        float[] cells = read(window);
        for (int i = 0; i < x.Length; i++)
        {
            double column = Column(x[i]) - left, row = Row(y[i]) - top;
            int northWest = ((int)row * window.Width) + (int)column;
            double toEast = column - (int)column, toSouth = row - (int)row;
            double sum = 0, weights = 0;
            Add(northWest, (1 - toEast) * (1 - toSouth));
            Add(northWest + 1, toEast * (1 - toSouth));
            Add(northWest + window.Width, (1 - toEast) * toSouth);
            Add(northWest + window.Width + 1, toEast * toSouth);
            target[i * stride] = sum / weights;

            // A cell without weight may lie beyond the window.
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            void Add(int cell, double weight)
            {
                if (weight > 0 && !float.IsNaN(cells[cell]))
                {
                    sum += weight * cells[cell];
                    weights += weight;
                }
            }
        }
    }

    private static (double Least, double Most) Range(ReadOnlySpan<double> values)
    {
        (double least, double most) = (values[0], values[0]);
        foreach (double value in values)
        {
            (least, most) = (double.MinNative(least, value), double.MaxNative(most, value));
        }

        return (least, most);
    }
}
