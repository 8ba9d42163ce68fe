using System.Globalization;
using SnowLoad.Files;
using SnowLoad.Geography;
using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Runs;

/// <summary>The publisher's places, from a table or from a file of GeoNames. The largest come first.</summary>
internal sealed record PlacesFile(IReadOnlyList<NamedPlace> Places, bool IsFromGeoNames)
{
    /// <summary>Each place adds some 40 bytes to the page.</summary>
    private const int MostPlaces = 100_000;

    // The columns of GeoNames' main table, which has no header.
    private const int GeoNamesColumns = 19, NameAt = 1, LatitudeAt = 4, LongitudeAt = 5, ClassAt = 6, CodeAt = 7;
    private const int PopulationAt = 14, ElevationAt = 15, TerrainAt = 16;

    /// <summary>GeoNames' class of cities and villages.</summary>
    private const string Populated = "P";

    /// <summary>Its codes for those that are historical, abandoned or destroyed.</summary>
    private static readonly string[] Gone = ["PPLH", "PPLCH", "PPLQ", "PPLW"];

    private static readonly Role Name =
        Role.Of("name", "name place placename town city municipality ort ortsname gemeinde nom lieu commune nome comune");

    private static readonly Role Population = Role.Of("population", "population pop inhabitants einwohner habitants abitanti");

    public static PlacesFile Read(string path, Landscape landscape, RunContext context)
    {
        List<Row>? geoNames = ReadGeoNames(path);
        List<Row> rows = geoNames ?? Table.Read(
            path, TableOptions.None, [Name, Role.Longitude, Role.Latitude], "name, lon and lat", ReadTable, context);
        List<Row> onMap = rows.FindAll(row => IsOnMap(row.Place, landscape));
        if (onMap.Count == 0)
        {
            throw new InputException(
                $"{Paths.Show(path)}: of its {Wording.Count(rows.Count, "place")}, none lies on the map. "
                    + "Check that lon and lat are WGS 84 degrees, and not swapped.");
        }

        NamedPlace[] kept = [.. onMap.OrderByDescending(row => row.Population).Take(MostPlaces).Select(row => row.Place)];
        if (kept.Length < rows.Count)
        {
            context.Warn(new PlacesLeftOut(Paths.Show(path), rows.Count - onMap.Count, onMap.Count - kept.Length));
        }

        return new PlacesFile(kept, geoNames is not null);
    }

    public static bool IsOnMap(NamedPlace place, Landscape landscape)
    {
        (double x, double y) = landscape.FromDegrees.Apply(place.Longitude, place.Latitude);
        return landscape.Grid.CellAt(x, y) is not null && landscape.Boundary?.Holds(x, y) != false;
    }

    private static List<Row> ReadTable(Table table)
    {
        var columns = new StationColumns(table);
        Column? name = table.Header.Find(Name), population = table.Header.Find(Population);
        List<Row> rows = [];
        while (table.MoveNext())
        {
            if (table.IsFootnote())
            {
                continue;
            }

            if (columns.Position() is not { } position || table.Text(name).Length == 0)
            {
                throw table.Error("the row has no name, longitude or latitude. Fill them in, or remove it.");
            }

            var place = new NamedPlace(table.Text(name), position.X, position.Y, columns.ElevationM());
            rows.Add(new Row(place, table.Number(population) ?? 0));
        }

        return rows;
    }

    /// <summary>Null if the file is not of GeoNames. Their archives have a readme beside the table.</summary>
    private static List<Row>? ReadGeoNames(string path)
    {
        foreach (Document document in new InputFile(path).Documents())
        {
            string[] first = document.FirstLine.Split('\t');
            if (first.Length == GeoNamesColumns && long.TryParse(first[0], CultureInfo.InvariantCulture, out _))
            {
                return [.. document.Lines().Select((line, index) => GeoNamesRow(document, line, index + 1)).OfType<Row>()];
            }
        }

        return null;
    }

    private static Row? GeoNamesRow(Document document, string line, int number)
    {
        if (string.IsNullOrWhiteSpace(line))
        {
            return null;
        }

        string[] cells = line.Split('\t');
        double? Number(int column) => NumberParser.Plain(cells[column]);
        if (cells.Length != GeoNamesColumns || Number(LongitudeAt) is not { } longitude || Number(LatitudeAt) is not { } latitude)
        {
            throw document.Error(
                number, $"is no row of GeoNames, with {GeoNamesColumns} columns and a position. Download the file again.");
        }

        if (cells[ClassAt] != Populated || Gone.Contains(cells[CodeAt]))
        {
            return null;
        }

        // Most places have only the height of a terrain model, in which -9999 stands for none.
        double? elevation = Number(ElevationAt) ?? Number(TerrainAt);
        bool isHeight = elevation is >= Heights.LowestM and <= Heights.HighestM;
        var place = new NamedPlace(cells[NameAt], longitude, latitude, isHeight ? elevation : null);
        return new Row(place, Number(PopulationAt) ?? 0);
    }

    private sealed record Row(NamedPlace Place, double Population);
}

internal sealed record PlacesLeftOut(string File, int OffMap, int Smallest) : Notice("places_left_out", Severity.Note)
{
    public override string Message =>
        $"{File}: the look-up page leaves out {Wording.Count(OffMap, "place")} outside the map"
        + (Smallest > 0 ? Invariant($", and the {Smallest:N0} smallest, to keep its size down.") : ".");

    protected override IEnumerable<(string, object?)> Data => [("file", File), ("off_map", OffMap), ("smallest", Smallest)];
}
