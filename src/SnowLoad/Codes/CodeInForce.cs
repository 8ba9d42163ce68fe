using NetTopologySuite.Geometries;
using SnowLoad.Extremes.Spatial;
using SnowLoad.Files;
using SnowLoad.Geography;
using SnowLoad.Geography.Gdal;
using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Codes;

/// <summary>The load of the code in force in kN/m², for a cell of one window and an elevation; NaN where it has none.</summary>
internal delegate double LoadInForce(int cell, double elevationM);

/// <summary>Reads the code in force from a raster, from zones or from a table of points.</summary>
internal static class CodeInForce
{
    // That of a raster or column that states none, as in all our own files.
    private const string DefaultUnit = "kN/m2";

    private static readonly Role CodeLoad = new("load", [.. Role.Load.Titles, "s50", "yr50", "pg", "value", "wert"]);

    public static Func<Window, LoadInForce> FromRaster(string path, Landscape landscape)
    {
        RasterFile raster = landscape.Files.Open(path);
        string stated = raster.Unit.Length == 0 ? DefaultUnit : raster.Unit.Replace("-", "", StringComparison.Ordinal);
        Unit unit = Unit.OfWater(stated)
            ?? throw new InputException(
                $"{Paths.Show(path)}: its unit {Wording.Quote(raster.Unit)} is no load. Give a raster in kN/m2 or psf.");
        double factor = GroundLoad.FromSweMillimetres(unit.Factor).KilonewtonsPerSquareMetre;
        Layer layer = landscape.Files.OnGrid(raster, landscape.Grid);
        return window =>
        {
            float[] cells = layer.Read(window);
            return (cell, _) => factor * cells[cell];
        };
    }

    /// <summary>Where zones overlap, the higher holds.</summary>
    public static Func<Window, LoadInForce> FromZones(string path, string field, ZoneFormula formula, Grid grid)
    {
        List<(CellMask Mask, Func<double, double> LoadAt)> zones = [];
        List<Area> areas = VectorFile.ReadAreas(path, grid.Crs);
        foreach (IGrouping<string, Area> zone in areas.GroupBy(area => area.Field(field, path, "code.current.field")))
        {
            Func<double, double> loadAt = formula.Parse(zone.Key)
                ?? throw new InputException(
                    $"{Paths.Show(path)}: the zone {Wording.Quote(zone.Key)} does not fit the formula, "
                        + $"which takes {formula.Text}. Check code.current.field.");
            var shape = new MultiPolygon([.. zone.SelectMany(area => area.Polygons)]);
            zones.Add((new CellMask(shape, grid), loadAt));
        }

        return window =>
        {
            bool[][] inside = [.. zones.Select(zone => zone.Mask.Read(window))];
            return (cell, elevationM) =>
            {
                double highest = double.NaN;
                for (int z = 0; z < zones.Count; z++)
                {
                    if (inside[z][cell])
                    {
                        highest = double.MaxNumber(highest, zones[z].LoadAt(elevationM));
                    }
                }

                return highest;
            };
        };
    }

    /// <summary><paramref name="field"/> is the title of the column of loads, where it has none of the usual ones.</summary>
    public static List<(string Name, Site Site, double Load)> FromPoints(string path, string? field, Landscape landscape)
    {
        TableOptions options = field is null
            ? TableOptions.None
            : new TableOptions { Columns = new Dictionary<string, string> { [CodeLoad.Name] = field } };
        const string Expected = "lon, lat and sk_kn_m2 (or the one in code.current.field), and if possible name and elevation";
        return Table.Read(
            path, options, [Role.Longitude, Role.Latitude, CodeLoad], Expected, table => ReadPoints(table, landscape));
    }

    private static List<(string, Site, double)> ReadPoints(Table table, Landscape landscape)
    {
        var columns = new StationColumns(table);
        Column loads = table.Layout.WithUnit(table.Header.Find(CodeLoad)!);
        Column? names = table.Header.Find(Role.StationName);
        Unit unit = Unit.OfWater(loads.Unit.Length > 0 ? loads.Unit : DefaultUnit)
            ?? throw table.HeaderError($"the unit of {Wording.Quote(loads.Title)} is no load. Write kN/m2 or psf.");
        List<(string, Site, double)> places = [];
        while (table.MoveNext())
        {
            Position at = columns.Position()
                ?? throw table.Error("the row has no longitude or latitude. Fill them in, or remove it.");

            // A negative load is a code for no value.
            double value = table.Number(loads) ?? double.NaN;
            double load = value >= 0 ? GroundLoad.FromSweMillimetres(value * unit.Factor).KilonewtonsPerSquareMetre : double.NaN;
            places.Add((table.Text(names), landscape.SmoothSiteAt(at.X, at.Y, columns.ElevationM()).Site, load));
        }

        return places;
    }
}
