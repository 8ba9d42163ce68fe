using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.OverlayNG;
using SnowLoad.Files;
using SnowLoad.Geography.Gdal;

namespace SnowLoad.Geography;

/// <summary>The outline of the map, in the grid's coordinates.</summary>
internal sealed class Boundary(Geometry shape, Grid grid)
{
    // A site near the border may need the cells this far around it.
    private const int MarginCells = 16;

    // An index of the outline pays only for many sites. A single one asks a few times, and is answered by a walk along it.
    private const int QuestionsBeforeIndexing = 20;

    private readonly Lazy<CellMask> _cells = new(() => new CellMask(shape, grid));
    private readonly IndexedPointInAreaLocator _locator = new(shape);
    private int _questions;

    public Geometry Shape => shape;

    public CellMask Cells => _cells.Value;

    public static Boundary Read(string path, Grid grid)
    {
        List<Area> areas = VectorFile.ReadAreas(path, grid.Crs);
        Geometry shape = areas is [var only]
            ? only.Shape
            : OverlayNGRobust.Union(areas.Select(area => GeometryFixer.Fix(area.Shape)));
        var boundary = new Boundary(new MultiPolygon([.. PolygonExtracter.GetPolygons(shape).Cast<Polygon>()]), grid);
        return boundary.Cells.IsEmpty
            ? throw new InputException(
                $"{Paths.Show(path)}: the boundary does not overlap the elevation model. Check both files' places and CRS.")
            : boundary;
    }

    /// <summary>Whether a window holds a cell of the map, or comes within some cells of one.</summary>
    public bool Touches(Window window) => Cells.Read(window.Widened(MarginCells)).Contains(true);

    public double ShareOffGrid()
    {
        var extent = new Envelope(grid.West, grid.East, grid.South, grid.North);
        return extent.Covers(shape.EnvelopeInternal)
            ? 0
            : OverlayNGRobust.Overlay(GeometryFixer.Fix(shape), shape.Factory.ToGeometry(extent), OverlayNG.DIFFERENCE).Area
                / shape.Area;
    }

    /// <summary>A site is on the map if it lies inside the outline, or in a cell that belongs to the map.</summary>
    public bool Holds(double x, double y) =>
        Encloses(x, y) || (grid.CellAt(x, y) is { } cell && Encloses(grid.CentreX(cell.Column), grid.CentreY(cell.Row)));

    private bool Encloses(double x, double y)
    {
        var point = new Coordinate(x, y);
        bool isEarly = _questions < QuestionsBeforeIndexing && Interlocked.Increment(ref _questions) <= QuestionsBeforeIndexing;
        return (isEarly ? SimplePointInAreaLocator.Locate(point, shape) : _locator.Locate(point)) != Location.Exterior;
    }
}
