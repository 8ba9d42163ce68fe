using SnowLoad.Geography;

namespace SnowLoad.Runs;

/// <summary>A north-up grid. Places on it are in km, in the map's projected coordinate system, as those of a site are.</summary>
public sealed class MapGrid
{
    private readonly Grid _grid;

    internal MapGrid(Grid grid) => _grid = grid;

    /// <summary>The name of the coordinate system.</summary>
    public string CrsName => _grid.Crs.Name;

    /// <summary>The number of columns.</summary>
    public int Width => _grid.Width;

    /// <summary>The number of rows. The first is the northernmost.</summary>
    public int Height => _grid.Height;

    /// <summary>The western edge.</summary>
    public double WestKm => _grid.West * _grid.KmPerUnit;

    /// <summary>The northern edge.</summary>
    public double NorthKm => _grid.North * _grid.KmPerUnit;

    /// <summary>The side of a cell from west to east.</summary>
    public double CellWidthKm => _grid.CellWidth * _grid.KmPerUnit;

    /// <summary>The side of a cell from north to south.</summary>
    public double CellHeightKm => _grid.CellHeight * _grid.KmPerUnit;

    /// <summary>The side of a square with the area of a cell.</summary>
    public double CellKm => _grid.CellKm;

    internal Grid Source => _grid;
}
