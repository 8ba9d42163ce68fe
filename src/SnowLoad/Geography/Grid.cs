using SnowLoad.Geography.Gdal;

namespace SnowLoad.Geography;

/// <summary>A rectangle of cells.</summary>
internal readonly record struct Window(int Column, int Row, int Width, int Height)
{
    public int Cells => Width * Height;

    public bool Overlaps(Window other) =>
        Cells > 0
        && Column < other.Column + other.Width
        && other.Column < Column + Width
        && Row < other.Row + other.Height
        && other.Row < Row + Height;
}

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

    public double CentreX(int column) => West + ((column + 0.5) * CellWidth);

    public double CentreY(int row) => North - ((row + 0.5) * CellHeight);

    /// <summary>The one cell that holds a point; null off the grid.</summary>
    public Window? CellAt(double x, double y) =>
        (Math.Floor((x - West) / CellWidth), Math.Floor((North - y) / CellHeight)) is ( >= 0 and var column, >= 0 and var row)
        && column < Width
        && row < Height
            ? new Window((int)column, (int)row, 1, 1)
            : null;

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
