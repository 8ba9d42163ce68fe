using SnowLoad.Extremes;
using SnowLoad.Extremes.Spatial;
using SnowLoad.Files;
using SnowLoad.Geography;
using SnowLoad.Geography.Gdal;
using SnowLoad.Mapping;
using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Codes;

/// <summary>The code in force and the new map at one place. Loads are NaN where there are none.</summary>
internal sealed record ComparedPlace(string Name, Site Site, double Current, double New, ReturnLevel S50)
{
    public double Difference => New - Current;

    public ComparisonCounts Counts => ComparisonCounts.Of(Current, New, S50);

    /// <summary>"too_low" where the code lies below even the lower limit of the 50-year load.</summary>
    public string Verdict => Counts switch
    {
        { All: 0 } => "no_value",
        { TooLow: > 0 } => "too_low",
        { Lower: > 0 } => "lower",
        _ => "not_lower",
    };
}

/// <summary>
/// Compares the map with the code in force: at its points, or cell by cell and at the stations for a raster or zones.
/// </summary>
internal sealed class CodeComparison
{
    public const string RasterName = "difference";

    private static readonly Role CodeLoad = new("load", [.. Role.Load.Titles, "s50", "yr50", "pg", "value", "wert"]);

    private readonly CodeValues _values;
    private readonly Func<Window, Func<int, double, double>>? _currentIn;
    private readonly Lock _gate = new();
    private ComparisonCounts _counts;

    public CodeComparison(CurrentCodeSettings settings, MapInputs inputs, CodeValues values, RunContext context)
    {
        Landscape landscape = inputs.Landscape;
        _values = values;
        Source = Path.GetFileName((settings.Raster ?? settings.Points ?? settings.Zones)!);
        _currentIn =
            settings.Raster is { } raster ? FromRaster(raster, landscape)
            : settings.Zones is null ? null
            : FromZones(settings, landscape.Grid);
        IEnumerable<(string Name, Site Site, double Current)> places = settings.Points is { } points
            ? ReadPoints(points, settings.Field, landscape)
            : inputs.Used.Select(s => (s.Station.Label, s.Site!.Value, CurrentAt(s.Site.Value, landscape)));
        Places =
        [
            .. places.Select(place => Compare(place.Name, place.Site, place.Current, landscape))
                .OrderByDescending(place => place.New / place.Current),
        ];
        if (Places.All(place => double.IsNaN(place.Difference)))
        {
            context.Warn(
                $"{Source}: the code in force has no value at any {(HasRaster ? "station" : "place on the map")}. "
                    + "Check its place and CRS.");
        }
    }

    public string Source { get; }

    public bool HasRaster => _currentIn is not null;

    /// <summary>Where the code falls furthest short first.</summary>
    public IReadOnlyList<ComparedPlace> Places { get; }

    /// <summary>Of the cells, or else the places, that have both values.</summary>
    public ComparisonCounts Counts =>
        HasRaster ? _counts : Places.Aggregate(default(ComparisonCounts), (sum, place) => sum + place.Counts);

    /// <summary>Call it once per tile, since it also counts.</summary>
    public float[] Difference(MappedTile tile)
    {
        Func<int, double, double> current = _currentIn!(tile.Window);
        double[] differences = _values.Published(tile);
        ComparisonCounts counts = default;
        for (int i = 0; i < differences.Length; i++)
        {
            double code = current(tile.Cells[i], tile.Sites[i].ElevationM);
            counts += ComparisonCounts.Of(code, differences[i], tile.Loads.S50(i));
            differences[i] -= code;
        }

        lock (_gate)
        {
            _counts += counts;
        }

        return tile.Paint(differences);
    }

    public void Write(Stream stream)
    {
        using var csv = new CsvWriter(
            stream, "name", "lon", "lat", "elevation", "current", "new", "difference", "s50", "s50_lower", "s50_upper",
            "verdict");
        foreach (ComparedPlace p in Places)
        {
            csv.Text(p.Name)
                .Number(p.Site.Longitude)
                .Number(p.Site.Latitude)
                .Number(p.Site.ElevationM)
                .Number(p.Current, "F3")
                .Number(p.New, "F3")
                .Number(p.Difference, "F3")
                .Load(p.S50)
                .Text(p.Verdict)
                .EndRow();
        }
    }

    private static Func<Window, Func<int, double, double>> FromRaster(string path, Landscape landscape)
    {
        RasterFile raster = landscape.Files.Open(path);
        string unit = raster.Unit;
        Unit water = Unit.OfWater(unit.Length == 0 ? "kN/m2" : unit.Replace("-", "", StringComparison.Ordinal))
            ?? throw new InputException(
                $"{Paths.Show(path)}: its unit {Wording.Quote(unit)} is no load. Give a raster in kN/m2 or psf.");
        double factor = GroundLoad.FromSweMillimetres(water.Factor).KilonewtonsPerSquareMetre;
        Layer layer = landscape.Files.OnGrid(raster, landscape.Grid);
        return window =>
        {
            float[] cells = layer.Read(window);
            return (cell, _) => factor * cells[cell];
        };
    }

    /// <summary>Where zones overlap, the higher holds.</summary>
    private static Func<Window, Func<int, double, double>> FromZones(CurrentCodeSettings settings, Grid grid)
    {
        (CellMask Mask, Func<double, double> Load)[] zones =
        [
            .. VectorFile.ReadAreas(settings.Zones!, grid.Crs)
                .GroupBy(area => area.Field(settings.Field!, settings.Zones!, "code.current.field"))
                .Select(zone =>
                    (
                        new CellMask(
                            new NetTopologySuite.Geometries.MultiPolygon([.. zone.SelectMany(area => area.Polygons)]), grid),
                        settings.Formula.Parse(zone.Key)
                            ?? throw new InputException(
                                $"{Paths.Show(settings.Zones!)}: the zone {Wording.Quote(zone.Key)} does not fit the formula, "
                                    + $"which takes {settings.Formula.Text}. Check code.current.field."))),
        ];
        return window =>
        {
            bool[][] inside = Array.ConvertAll(zones, zone => zone.Mask.Read(window));
            return (cell, elevation) =>
            {
                double load = double.NaN;
                for (int z = 0; z < zones.Length; z++)
                {
                    load = inside[z][cell] ? double.MaxNumber(load, zones[z].Load(elevation)) : load;
                }

                return load;
            };
        };
    }

    private static List<(string, Site, double)> ReadPoints(string path, string? field, Landscape landscape)
    {
        var options = field is null
            ? TableOptions.None
            : new TableOptions { Columns = new Dictionary<string, string> { [CodeLoad.Name] = field } };
        return Table.Read(
            path,
            options,
            [Role.Longitude, Role.Latitude, CodeLoad],
            "lon, lat and sk_kn_m2 (or the one in code.current.field), and if possible name and elevation",
            table =>
            {
                var columns = new StationColumns(table);
                Column load = table.Layout.WithUnit(table.Header.Find(CodeLoad)!);
                Column? name = table.Header.Find(Role.StationName);

                // Loads without a unit in their title are in kN/m², as in all our own tables.
                Unit unit = Unit.OfWater(load.Unit.Length > 0 ? load.Unit : "kN/m2")
                    ?? throw table.HeaderError($"the unit of {Wording.Quote(load.Title)} is no load. Write kN/m2 or psf.");
                List<(string, Site, double)> places = [];
                while (table.MoveNext())
                {
                    Position at = columns.Position()
                        ?? throw table.Error("the row has no longitude or latitude. Fill them in, or remove it.");
                    double current = table.Number(load) is >= 0 and var value
                        ? GroundLoad.FromSweMillimetres(value * unit.Factor).KilonewtonsPerSquareMetre
                        : double.NaN;
                    places.Add((table.Text(name), landscape.SiteAt(at.X, at.Y, columns.ElevationM()), current));
                }

                return places;
            });
    }

    private double CurrentAt(Site site, Landscape landscape)
    {
        (double x, double y) = landscape.OnGrid(site);
        return _currentIn!(landscape.Grid.CellAt(x, y)!.Value)(0, site.ElevationM);
    }

    private ComparedPlace Compare(string name, Site site, double current, Landscape landscape)
    {
        if (!landscape.IsOnMap(site))
        {
            return new(name, site, current, double.NaN, new(double.NaN, double.NaN, double.NaN));
        }

        Loads loads = _values.Model.Evaluate([site]);
        (double x, double y) = landscape.OnGrid(site);
        return new(
            name,
            site,
            current,
            _values.At(site, x, y, loads).GetValueOrDefault(Publication.Name, loads.S50(0).Level),
            loads.S50(0));
    }
}
