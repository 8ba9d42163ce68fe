namespace SnowLoad.Geography;

/// <summary>
/// A layer's value at a point, which changes without a jump from one cell to the next. At a cell's centre it is the cell's.
/// </summary>
/// <param name="Value">NaN where neither the point's cell nor one of the eight around it has a value.</param>
/// <param name="IsBorrowed">Whether the point's own cell has no value, so that those around it gave it.</param>
internal readonly record struct PointReading(double Value, bool IsBorrowed)
{
    /// <summary>
    /// Interpolates between the four nearest centres. A cell without a value first gets the mean of those around it. Merely
    /// leaving it out would make a jump at its centre, between the neighbours on one side and those on the other.
    /// </summary>
    public static PointReading Of(Layer layer, double x, double y)
    {
        // The four centres lie within one cell of the point's own, which may itself be one cell from the nearest value.
        const int FillRounds = 2, ReadCells = 1 + FillRounds;
        Grid grid = layer.Grid;
        if (grid.CellAt(x, y) is not { } cell)
        {
            return new PointReading(double.NaN, IsBorrowed: false);
        }

        Window window = cell.Widened(ReadCells).Within(grid.Whole);
        float[] values = layer.Read(window);
        int own = window.IndexOf(cell.Column, cell.Row);
        bool isVoid = float.IsNaN(values[own]);
        values = WithVoidsNarrowed(values, window);
        if (float.IsNaN(values[own]))
        {
            return new PointReading(double.NaN, IsBorrowed: false);
        }

        values = WithVoidsNarrowed(values, window);
        double column = Math.Clamp(((x - grid.West) / grid.CellWidth) - 0.5, 0, grid.Width - 1);
        double row = Math.Clamp(((grid.North - y) / grid.CellHeight) - 0.5, 0, grid.Height - 1);
        int left = (int)column, right = (int)Math.Ceiling(column);
        int top = (int)row, bottom = (int)Math.Ceiling(row);
        double north = double.Lerp(values[window.IndexOf(left, top)], values[window.IndexOf(right, top)], column - left);
        double south = double.Lerp(values[window.IndexOf(left, bottom)], values[window.IndexOf(right, bottom)], column - left);
        return new PointReading(double.Lerp(north, south, row - top), isVoid);
    }

    /// <summary>Gives each cell without a value the mean of those beside it that have one.</summary>
    private static float[] WithVoidsNarrowed(float[] values, Window window)
    {
        float[]? filled = null;
        for (int i = 0; i < values.Length; i++)
        {
            if (float.IsNaN(values[i]))
            {
                filled ??= [.. values];
                var cell = new Window(window.Column + (i % window.Width), window.Row + (i / window.Width), 1, 1);
                filled[i] = MeanOf(values, window, cell.Widened(1).Within(window));
            }
        }

        return filled ?? values;
    }

    private static float MeanOf(float[] values, Window window, Window part)
    {
        float sum = 0;
        int count = 0;
        for (int row = part.Row; row < part.Bottom; row++)
        {
            foreach (float value in values.AsSpan(window.IndexOf(part.Column, row), part.Width))
            {
                if (!float.IsNaN(value))
                {
                    sum += value;
                    count++;
                }
            }
        }

        return count == 0 ? float.NaN : sum / count;
    }
}
