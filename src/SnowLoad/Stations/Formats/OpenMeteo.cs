using SnowLoad.Files;
using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Formats;

/// <summary>
/// Open-Meteo's CSV: a table of places, then one each of current, hourly and daily values. They come from weather models.
/// </summary>
internal static class OpenMeteo
{
    private const string LocationId = "location_id";

    public static SeriesFormat Format { get; } =
        new("openmeteo", document => SeriesFormat.HasTitles(document, "utc_offset_seconds", "latitude", "longitude"), Read);

    private static void Read(Intake intake)
    {
        Document document = intake.Document;
        TableLayout placesLayout = SeriesFormat.Layout(document, "utc_offset_seconds", "latitude", "longitude")!;
        char separator = placesLayout.Separator;

        // Each further table begins with its own header, which has a column of times.
        List<TableLayout> tables = [];
        foreach ((int line, string text) in document.Lines().Index().Skip(placesLayout.FirstDataLine))
        {
            if (text.AsSpan().TrimStart('"') is [>= 'a' and <= 'z', ..] && text.Contains("time", StringComparison.Ordinal))
            {
                tables.Add(TableLayout.At(document, TableOptions.None, line, separator, Cells.Split(text, separator)));
            }
        }

        int chosen = tables.FindLastIndex(layout => layout.Header.Titles.Any(TitleWords.NamesDepth));
        if (chosen < 0 || tables[chosen].Header.IndexOf("time") < 0)
        {
            throw new NotDailyDepthException(
                document, "is an Open-Meteo file without snow depth; snowfall is new snow. Download it with snow_depth.");
        }

        Dictionary<string, Station> places = Places(intake, placesLayout, tables[0].HeaderLine);
        using Table table = intake.OpenTable(tables[chosen]);
        Header header = table.Header;
        int idColumn = header.IndexOf(LocationId);
        if (idColumn < 0)
        {
            intake.Unnamed.Station = places.GetValueOrDefault("", intake.Unnamed.Station);
        }

        intake.Notes.Add("these are values of a weather model, and no observations");
        var rows = new SeriesTable(intake, table, DateColumns.Single(table, header.IndexOf("time")))
        {
            StationColumn = idColumn,
            Station = idColumn < 0 ? intake.Unnamed : null,
            Describe = id => places.GetValueOrDefault(id) ?? new Station(IdOf(document, id)),
            LastLine = chosen + 1 < tables.Count ? tables[chosen + 1].HeaderLine : int.MaxValue,
        };
        rows.Read(Columns(intake, table));
    }

    /// <summary>The places are numbered from 0 in every download, so the file's name is a part of the id.</summary>
    private static string IdOf(Document document, string number) =>
        number.Length == 0 ? document.Stem : $"{document.Stem}:{number}";

    /// <summary>By their number, which is empty where there is only one.</summary>
    private static Dictionary<string, Station> Places(Intake intake, TableLayout layout, int lastLine)
    {
        Dictionary<string, Station> places = [];
        IEnumerable<string> lines = intake.Document.Lines().Take(lastLine).Skip(layout.FirstDataLine);
        foreach (List<string> row in lines.Select(line => Cells.Split(line, layout.Separator)))
        {
            string Cell(string title) => row.ElementAtOrDefault(layout.Header.IndexOf(title)) ?? "";
            if (StationColumns.PositionOf(Cell("longitude"), Cell("latitude")) is { } position)
            {
                string id = IdOf(intake.Document, Cell(LocationId));
                places[Cell(LocationId)] = new Station(id, "", position, NumberParser.Plain(Cell("elevation")));
            }
        }

        return places;
    }

    private static IEnumerable<ValueColumn> Columns(Intake intake, Table table)
    {
        Header header = table.Header;
        Column depth = header.At(DepthIndex(intake, table));
        yield return new ValueColumn(depth.Index, Quantity.Depth, ColumnUnits.OfDepth(intake, table, depth));

        if (header.Find(Role.Swe) is { } swe && Unit.OfWater(swe.Unit) is { } water)
        {
            yield return new ValueColumn(swe.Index, Quantity.Swe, water);
        }

        int temperature = header.IndexOf("temperature_2m", "temperature_2m_mean");
        if (temperature >= 0 && Unit.OfTemperature(header.At(temperature).Unit) is { } degrees)
        {
            yield return new ValueColumn(temperature, Quantity.Temperature, degrees);
        }

        int precipitation = header.IndexOf("precipitation", "precipitation_sum");
        if (precipitation >= 0 && Unit.OfWater(header.At(precipitation).Unit) is { } rain)
        {
            yield return new ValueColumn(precipitation, Quantity.Precipitation, rain);
        }
    }

    /// <summary>Where several models were ordered, each has a column, and the user must choose.</summary>
    private static int DepthIndex(Intake intake, Table table)
    {
        IReadOnlyList<string> titles = table.Header.Titles;
        int usual = intake.DepthColumn(table.Header, Unit.Centimetres, "snow_depth", "snow_depth_max", "snow_depth_mean").Index;
        int[] naming = [.. Enumerable.Range(0, titles.Count).Where(index => TitleWords.NamesDepth(titles[index]))];
        if (usual < 0 && naming.Length > 1)
        {
            throw table.HeaderError(
                $"the columns {Wording.Some(naming.Select(index => titles[index]))} could each be the depth. "
                    + "Name one in stations.columns.depth.");
        }

        return usual >= 0 ? usual : naming[0];
    }
}
