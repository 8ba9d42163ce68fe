using NetTopologySuite.Geometries;
using SnowLoad.Files;
using SnowLoad.Geography;
using SnowLoad.Geography.Gdal;
using SnowLoad.Mapping;

namespace SnowLoad.Codes;

/// <summary>One zone, which is never lower than a cell in it.</summary>
internal sealed record Zone(int Number, double Value, double AreaKm2, MultiPolygon Shape);

/// <summary>Classes the map's cells into zones, and draws those as polygons along the cells' edges.</summary>
internal sealed class ZoneMap
{
    public const string RasterName = "zones";

    // A finer grid is zoned in blocks, each with the greatest value of its cells.
    private const double MostCells = 4e6;

    // The zone that is added above the last configured one has its value rounded up to tenths.
    private const double StepsPerUnit = 10;

    // So that a least area of exactly n cells does not ask for n + 1.
    private const double ArithmeticErrorInCells = 1e-9;

    private readonly ZoneSettings _settings;
    private readonly int _block;
    private readonly float[] _greatest;
    private readonly Lock _gate = new();
    private readonly Lazy<(byte[] Cells, double[] Values)> _classes;

    public ZoneMap(ZoneSettings settings, Grid grid)
    {
        (_settings, _block) = (settings, (int)Math.Ceiling(Math.Sqrt(grid.Cells / MostCells)));
        Grid = grid.Coarser(_block);
        _greatest = new float[Grid.Cells];
        _greatest.AsSpan().Fill(float.NaN);
        _classes = new(Classify);
    }

    public Grid Grid { get; }

    public ZoneFormula Formula => _settings.Formula;

    /// <summary>Each cell's zone from 1, and 0 outside. Ask only once all tiles are in.</summary>
    public byte[] Cells => _classes.Value.Cells;

    /// <summary>Each zone's value. Where cells lie above the last configured one, one more zone reaches to the highest.</summary>
    public IReadOnlyList<double> Values => _classes.Value.Values;

    public ZoneRule Rule => new(Formula.Name, Values, _block);

    public double[] ValuesOf(MappedTile tile, double[] loads) =>
        [.. loads.Select((load, i) => Formula.ZoneValue!(load, tile.Sites[i].ElevationM))];

    public void Add(MappedTile tile, double[] loads)
    {
        double[] values = ValuesOf(tile, loads);
        lock (_gate)
        {
            for (int i = 0; i < values.Length; i++)
            {
                (int row, int column) = Math.DivRem(tile.Cells[i], tile.Window.Width);
                int blockRow = (tile.Window.Row + row) / _block, blockColumn = (tile.Window.Column + column) / _block;
                ref float greatest = ref _greatest[(blockRow * Grid.Width) + blockColumn];
                greatest = float.MaxNumber(greatest, (float)values[i]);
            }
        }
    }

    public void Write(RunStaging staging, double maxElevationM)
    {
        Zone[] zones =
        [
            .. VectorWriter.Polygonize(Cells, Grid)
                .GroupBy(patch => patch.Value)
                .OrderBy(zone => zone.Key)
                .Select(zone => new Zone(
                    zone.Key,
                    Values[zone.Key - 1],
                    Math.Round(Cells.AsSpan().Count((byte)zone.Key) * Grid.CellKm * Grid.CellKm, 3),
                    new MultiPolygon([.. zone.Select(patch => patch.Shape)]))),
        ];
        (string Name, object? Value)[] Fields(Zone zone) =>
            [
                ("zone", zone.Number),
                ("value", zone.Value),
                ("unit", Formula == ZoneFormula.Load ? RasterProduct.LoadUnit : "1"),
                ("meaning", Formula.Text),
                ("area_km2", zone.AreaKm2),
                .. double.IsFinite(maxElevationM) ? [("max_elevation", maxElevationM)] : Array.Empty<(string, object?)>(),
            ];
        RasterWriter.Save(
            staging.PathOf($"{RasterName}.tif"),
            Grid,
            new RasterInfo("Each cell's zone, as numbered in zones.gpkg", "") { IsCategorical = true }.OfRun(staging.RunId),
            Array.ConvertAll(Cells, zone => zone > 0 ? zone : float.NaN));
        VectorWriter.SaveGeoPackage(
            staging.PathOf("zones.gpkg"), "zones", Grid.Crs, [.. zones.Select(zone => (zone.Shape, Fields(zone)))]);
        staging.Write("zones.geojson", stream =>
            GeoJsonWriter.Write(stream, "zones", Grid, zones.Select(zone => (zone.Shape, Fields(zone)))));
    }

    private (byte[], double[]) Classify()
    {
        double highest = _greatest.Where(float.IsFinite).DefaultIfEmpty().Max();
        List<double> values = [.. _settings.Bounds];
        if (highest > (float)values[^1])
        {
            values.Add(Math.Ceiling(highest * StepsPerUnit) / StepsPerUnit);
        }

        // In single precision, as the cells are, so that a cell with a zone's own value falls in that zone.
        float[] bounds = [.. values.Select(value => (float)value)];
        byte[] cells = Array.ConvertAll(_greatest, value => ZoneOf(value, bounds));
        int leastCells = (int)Math.Ceiling((_settings.LeastAreaKm2 / Grid.CellKm / Grid.CellKm) - ArithmeticErrorInCells);
        ZonePatches.RemoveSmall(cells, Grid.Width, leastCells);
        return (cells, [.. values]);
    }

    /// <summary>The first zone that is not lower than the value, counted from 1; 0 for no value.</summary>
    private static byte ZoneOf(float value, float[] bounds)
    {
        if (float.IsNaN(value))
        {
            return 0;
        }

        int lowerZones = 0;
        while (lowerZones < bounds.Length && bounds[lowerZones] < value)
        {
            lowerZones++;
        }

        return (byte)(lowerZones + 1);
    }
}
