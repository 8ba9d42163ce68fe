namespace SnowLoad.Geography;

/// <summary>A rectangle of cells.</summary>
internal readonly record struct Window(int Column, int Row, int Width, int Height)
{
    public int Cells => Width * Height;

    /// <summary>The first column beyond it.</summary>
    public int Right => Column + Width;

    /// <summary>The first row beyond it.</summary>
    public int Bottom => Row + Height;

    /// <summary>Copies the cells that two windows share. Each array holds its window row by row.</summary>
    public static void Copy(float[] source, Window from, float[] target, Window to)
    {
        Window shared = from.Within(to);
        for (int row = shared.Row; row < shared.Bottom; row++)
        {
            source.AsSpan(from.IndexOf(shared.Column, row), shared.Width).CopyTo(target.AsSpan(to.IndexOf(shared.Column, row)));
        }
    }

    public bool Overlaps(Window other) =>
        Cells > 0 && Column < other.Right && other.Column < Right && Row < other.Bottom && other.Row < Bottom;

    /// <summary>The part that lies within another window, which it must overlap.</summary>
    public Window Within(Window other)
    {
        int left = Math.Max(Column, other.Column), top = Math.Max(Row, other.Row);
        return new Window(left, top, Math.Min(Right, other.Right) - left, Math.Min(Bottom, other.Bottom) - top);
    }

    /// <summary>With more cells on every side.</summary>
    public Window Widened(int cells) => new(Column - cells, Row - cells, Width + (2 * cells), Height + (2 * cells));

    /// <summary>Where a cell of the grid lies in an array that holds this window row by row.</summary>
    public int IndexOf(int column, int row) => ((row - Row) * Width) + column - Column;
}
