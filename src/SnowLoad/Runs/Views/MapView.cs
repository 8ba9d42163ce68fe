using NetTopologySuite.Geometries;
using NetTopologySuite.Simplify;
using SnowLoad.Geography;

namespace SnowLoad.Runs;

/// <summary>A map, or a part of it, in memory and small enough to draw. Of a large grid it has every n-th cell.</summary>
public sealed class MapView
{
    private readonly Grid _grid;
    private readonly Landscape _landscape;

    /// <summary>Of the landscape only the outline and the coordinates are used, which outlive its files.</summary>
    internal MapView(Grid grid, Landscape landscape, MapLayer elevation, IReadOnlyList<MapLayer> layers)
    {
        (_grid, _landscape) = (grid, landscape);
        Grid = new MapGrid(grid);
        Elevation = elevation;
        Layers = layers;
    }

    /// <summary>The grid of all its layers.</summary>
    public MapGrid Grid { get; }

    /// <summary>Whether its cells are those of the map, with none skipped.</summary>
    public bool HasEveryCell => _grid.CellWidth == _landscape.Grid.CellWidth;

    /// <summary>In metres, also outside the boundary.</summary>
    public MapLayer Elevation { get; }

    /// <summary>The map's rasters. Loads are in kN/m².</summary>
    public IReadOnlyList<MapLayer> Layers { get; }

    /// <summary>The rasters that the spatial model reads, in the order of its covariates.</summary>
    public IReadOnlyList<MapLayer> Covariates { get; internal init; } = [];

    /// <summary>Each cell's zone, numbered from 1; null if the view has no zones.</summary>
    public MapLayer? Zones { get; internal init; }

    /// <summary>The one of <see cref="Layers"/> with that name.</summary>
    /// <exception cref="KeyNotFoundException">There is none.</exception>
    public MapLayer this[string name] =>
        Layers.FirstOrDefault(layer => layer.Name == name) ?? throw new KeyNotFoundException($"The map has no layer {name}.");

    /// <summary>A rectangle of its cells, of which every <paramref name="step"/>-th column and row is kept.</summary>
    public MapView Crop(int column, int row, int width, int height, int step)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(Math.Min(column, row));
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Math.Min(step, Math.Min(width, height)));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(width, _grid.Width - column);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(height, _grid.Height - row);
        Grid grid = Part(_grid, new Window(column, row, width, height)).Coarser(step);
        return new MapView(grid, _landscape, Elevation.On(grid), [.. Layers.Select(layer => layer.On(grid))])
        {
            Covariates = [.. Covariates.Select(layer => layer.On(grid))],
            Zones = Zones?.On(grid),
        };
    }

    /// <summary>The closed rings of the map's boundary, without detail finer than the tolerance; none if it has none.</summary>
    public IEnumerable<IReadOnlyList<(double EastKm, double NorthKm)>> Outline(double toleranceKm)
    {
        if (_landscape.Boundary?.Shape is not MultiPolygon shape)
        {
            yield break;
        }

        foreach (Polygon polygon in shape.Geometries.Cast<Polygon>())
        {
            foreach (LinearRing ring in polygon.Holes.Prepend(polygon.Shell))
            {
                Coordinate[] points = DouglasPeuckerLineSimplifier.Simplify(ring.Coordinates, toleranceKm / _grid.KmPerUnit);
                yield return Array.ConvertAll(points, point => (point.X * _grid.KmPerUnit, point.Y * _grid.KmPerUnit));
            }
        }
    }

    /// <summary>WGS 84 degrees, or NaN. Across the date line, longitude runs on beyond 180°.</summary>
    public (double Longitude, double Latitude) ToDegrees(double eastKm, double northKm)
    {
        (double longitude, double latitude) = _landscape.ToDegrees.Apply(eastKm / _grid.KmPerUnit, northKm / _grid.KmPerUnit);
        return (_landscape.Unwrapped(longitude), latitude);
    }

    /// <summary>The place of WGS 84 degrees on the grid, or NaN.</summary>
    public (double EastKm, double NorthKm) FromDegrees(double longitude, double latitude)
    {
        (double x, double y) = _landscape.FromDegrees.Apply(longitude, latitude);
        return (x * _grid.KmPerUnit, y * _grid.KmPerUnit);
    }

    internal static Grid Part(Grid grid, Window window) => grid with
    {
        West = grid.West + (window.Column * grid.CellWidth),
        North = grid.North - (window.Row * grid.CellHeight),
        Width = window.Width,
        Height = window.Height,
    };
}
