using System.Collections.Concurrent;
using SnowLoad.Files;
using SnowLoad.Geography;
using SnowLoad.Geography.Gdal;
using SnowLoad.Mapping;
using SnowLoad.Tables;

namespace SnowLoad.Codes;

/// <summary>The least, mean and greatest of some values; NaN where there are none.</summary>
internal readonly record struct Spread(long Count, double Sum, double Least, double Greatest)
{
    public static Spread None { get; } = new(0, 0, double.NaN, double.NaN);

    public double Mean => Sum / Count;

    public Spread With(double value) => double.IsNaN(value) ? this : With(new Spread(1, value, value, value));

    public Spread With(Spread other) =>
        new(
            Count + other.Count,
            Sum + other.Sum,
            double.MinNumber(Least, other.Least),
            double.MaxNumber(Greatest, other.Greatest));
}

/// <summary>A region's cells, summed up.</summary>
internal sealed record RegionRow(string Name, Spread Elevation, Spread S50, Spread Published);

/// <summary>
/// Sums up the map in each of the user's polygons. One too small to hold a cell's centre gets the cell that it lies in.
/// </summary>
internal sealed class RegionTable
{
    private readonly (string Name, CellMask Mask, Window Bounds)[] _regions;
    private readonly ConcurrentBag<(int Region, Window Tile, RegionRow Part)> _parts = [];

    public RegionTable(string path, string? field, Grid grid)
    {
        List<Area> areas = VectorFile.ReadAreas(path, grid.Crs);
        field ??= areas[0].Fields.Keys.FirstOrDefault(key => Role.StationName.Titles.Contains(Header.Fold(key)))
            ?? areas[0].Fields.Keys.FirstOrDefault();
        string NameOf(Area area, int index) =>
            field is null ? Invariant($"{index + 1}") : area.Field(field, path, "code.regions.field");
        _regions = [.. areas.Select((area, index) => Place(NameOf(area, index), area, grid))];
        if (_regions.All(region => region.Bounds.Cells == 0))
        {
            throw new InputException($"{Paths.Show(path)}: no region overlaps the map. Check its place and CRS.");
        }
    }

    /// <summary>In the file's order. Tiles are added up in the grid's order, so the threads leave no trace in the sums.</summary>
    public IEnumerable<RegionRow> Rows()
    {
        ILookup<int, RegionRow> parts = _parts.OrderBy(part => (part.Tile.Row, part.Tile.Column))
            .ToLookup(part => part.Region, part => part.Part);
        foreach ((int index, (string name, _, _)) in _regions.Index())
        {
            var sum = new RegionRow(name, Spread.None, Spread.None, Spread.None);
            foreach (RegionRow part in parts[index])
            {
                sum = new RegionRow(
                    name, sum.Elevation.With(part.Elevation), sum.S50.With(part.S50), sum.Published.With(part.Published));
            }

            yield return sum;
        }
    }

    public void Add(MappedTile tile, double[] published)
    {
        foreach ((int index, (string name, CellMask mask, Window bounds)) in _regions.Index())
        {
            if (!bounds.Overlaps(tile.Window))
            {
                continue;
            }

            bool[] inside = mask.Read(tile.Window);
            if (mask.IsEmpty)
            {
                inside[tile.Window.IndexOf(bounds.Column, bounds.Row)] = true;
            }

            (Spread elevation, Spread s50, Spread code) = (Spread.None, Spread.None, Spread.None);
            for (int i = 0; i < tile.Cells.Length; i++)
            {
                if (inside[tile.Cells[i]])
                {
                    elevation = elevation.With(tile.Sites[i].ElevationM);
                    s50 = s50.With(tile.Loads.S50(i).Level);
                    code = code.With(published[i]);
                }
            }

            _parts.Add((index, tile.Window, new RegionRow(name, elevation, s50, code)));
        }
    }

    public void Write(Stream stream, bool withPublished)
    {
        string[] quantities = withPublished ? ["elevation", "s50", Publication.Name] : ["elevation", "s50"];
        using var csv = new CsvWriter(
            stream,
            [
                "region",
                "cells",
                "cells_with_value",
                .. quantities.SelectMany(name => new[] { $"{name}_min", $"{name}_mean", $"{name}_max" }),
            ]);
        foreach (RegionRow row in Rows())
        {
            csv.Text(row.Name).Number(row.Elevation.Count).Number(row.S50.Count);
            WriteSpread(csv, row.Elevation, "F0");
            WriteSpread(csv, row.S50, "F3");
            if (withPublished)
            {
                WriteSpread(csv, row.Published, "F3");
            }

            csv.EndRow();
        }
    }

    private static void WriteSpread(CsvWriter csv, Spread spread, string format) =>
        csv.Number(spread.Least, format).Number(spread.Mean, format).Number(spread.Greatest, format);

    /// <summary>The bounds have no cells if the region lies off the grid.</summary>
    private static (string Name, CellMask Mask, Window Bounds) Place(string name, Area area, Grid grid)
    {
        var mask = new CellMask(area.Shape, grid);
        if (!mask.IsEmpty)
        {
            return (name, mask, mask.Bounds);
        }

        NetTopologySuite.Geometries.Point inside = area.Shape.InteriorPoint;
        return (name, mask, grid.CellAt(inside.X, inside.Y) ?? default);
    }
}
