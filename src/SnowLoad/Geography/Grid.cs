using SnowLoad.Geography.Gdal;

namespace SnowLoad.Geography;

/// <summary>A north-up grid in a projected coordinate system, with lengths in that system's unit.</summary>
internal sealed record Grid(Crs Crs, double West, double North, double CellWidth, double CellHeight, int Width, int Height)
{
    public const int TileSize = 128;

    /// <summary>The length on the ground of one unit.</summary>
    public double KmPerUnit { get; init; } = (Crs.MetresPerUnit ?? 1) / 1000;

    public double East => West + (Width * CellWidth);

    public double South => North - (Height * CellHeight);

    public long Cells => (long)Width * Height;

    public double CellKm => Math.Sqrt(CellWidth * CellHeight) * KmPerUnit;

    public Window Whole => new(0, 0, Width, Height);

    /// <summary>GDAL's six numbers from column and row to coordinates.</summary>
    public double[] Transform => [West, CellWidth, 0, North, 0, -CellHeight];

    public double CentreX(int column) => West + ((column + 0.5) * CellWidth);

    public double CentreY(int row) => North - ((row + 0.5) * CellHeight);

    /// <summary>The one cell that holds a point; null off the grid.</summary>
    public Window? CellAt(double x, double y)
    {
        double column = Math.Floor((x - West) / CellWidth), row = Math.Floor((North - y) / CellHeight);
        bool inside = column >= 0 && row >= 0 && column < Width && row < Height;
        return inside ? new Window((int)column, (int)row, 1, 1) : null;
    }

    /// <summary>Points spread evenly over a window, its edges included, to see where it lies in another CRS.</summary>
    public (double[] X, double[] Y) SamplePoints(Window window)
    {
        const int PerSide = 21;
        double[] x = new double[PerSide * PerSide], y = new double[x.Length];
        for (int i = 0; i < x.Length; i++)
        {
            (int down, int across) = Math.DivRem(i, PerSide);
            x[i] = West + (CellWidth * double.Lerp(window.Column, window.Right, across / (PerSide - 1.0)));
            y[i] = North - (CellHeight * double.Lerp(window.Row, window.Bottom, down / (PerSide - 1.0)));
        }

        return (x, y);
    }

    public List<Window> Tiles(int size = TileSize)
    {
        List<Window> tiles = [];
        for (int row = 0; row < Height; row += size)
        {
            for (int column = 0; column < Width; column += size)
            {
                tiles.Add(new Window(column, row, Math.Min(size, Width - column), Math.Min(size, Height - row)));
            }
        }

        return tiles;
    }

    /// <summary>The grid whose cells are blocks of this one's.</summary>
    public Grid Coarser(int factor) =>
        this with
        {
            CellWidth = CellWidth * factor,
            CellHeight = CellHeight * factor,
            Width = (Width + factor - 1) / factor,
            Height = (Height + factor - 1) / factor,
        };
}
