using System.Text.RegularExpressions;
using SnowLoad.Files;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Reading;

/// <summary>Reads lists of stations: any table with id and position, DWD's list, and ghcnd-stations.txt.</summary>
internal static partial class StationLists
{
    // In capitals, which the key of no column has.
    private const string ServiceKey = "SERVICE";

    /// <summary>So many rows show whether a table has one for each station, or one for each day.</summary>
    private const int SampleRows = 100;

    private const string Expected = "id, lon and lat, and if possible name and elevation";

    private static readonly Role[] KeyedById = [Role.Id, Role.Longitude, Role.Latitude];
    private static readonly Role[] KeyedByName = [Role.StationName, Role.Longitude, Role.Latitude];

    /// <summary>The service whose list a station is from, as its formats' names begin; empty for a user's own table.</summary>
    public static string ServiceOf(Station listed) => listed.Attributes.GetValueOrDefault(ServiceKey, "");

    public static Station OfService(Station station, string service) =>
        station with { Attributes = new Dictionary<string, string> { [ServiceKey] = service } };

    /// <summary>Reads the file that a configuration names as its station table.</summary>
    public static List<Station> Read(string path, TableOptions options, RunContext? context = null)
    {
        foreach (Document document in new InputFile(path, options.Encoding).Documents())
        {
            List<Station>? stations = FromServicesLines(document);
            if (stations is null && LayoutOf(document, options) is { } layout)
            {
                stations = FromTable(document, layout, options, isStated: true);
            }

            if (stations is not null)
            {
                context?.Warn(EncodingNotices(document, stations));
                return stations;
            }
        }

        // No text has the columns, and this says which is lacking.
        return Table.Read<List<Station>>(path, options, KeyedById, Expected, _ => []);
    }

    /// <summary>The stations of a text that lies among depth files and is a list of them; null for any other text.</summary>
    public static List<Station>? TryRead(Document document, TableOptions options)
    {
        if (FromServicesLines(document) is { } stations)
        {
            return stations;
        }

        TableLayout? layout = LayoutOf(document, options);
        return layout is null || HasRowsOfDays(document, layout) ? null : FromTable(document, layout, options, isStated: false);
    }

    /// <summary>The services whose lists are known by their layout write Windows-1252.</summary>
    public static IEnumerable<Notice> EncodingNotices(Document document, List<Station> stations) =>
        stations.Exists(station => ServiceOf(station).Length > 0) ? [] : document.EncodingNotices;

    private static TableLayout? LayoutOf(Document document, TableOptions options) =>
        TableLayout.WithRoles(document, options, KeyedById) ?? TableLayout.WithRoles(document, options, KeyedByName);

    private static Column KeyOf(Header header) => header.Find(Role.Id) ?? header.Find(Role.StationName)!;

    /// <summary>A daily file may have the position on every row. It shows itself by a depth, or by repeated ids.</summary>
    private static bool HasRowsOfDays(Document document, TableLayout layout)
    {
        Header header = layout.Header;
        if (header.Has(Role.Since))
        {
            return false;
        }

        int key = KeyOf(header).Index;
        List<List<string>> rows = layout.FirstRows(document, SampleRows);
        int differentRows = rows.DistinctBy(row => string.Join('\n', row)).Count();
        int stations = rows.DistinctBy(row => row.ElementAtOrDefault(key)).Count();
        bool hasDays = header.Has(Role.Date) || header.Has(Role.Month) || header.Has(Role.DayOfYear);
        bool repeatsAnId = differentRows > stations;
        bool repeatsMostIds = differentRows >= 2 * stations && stations > 0;
        return header.Has(Role.Depth) || (hasDays && repeatsAnId) || repeatsMostIds;
    }

    private static List<Station>? FromServicesLines(Document document)
    {
        if (document.FirstLine.StartsWith("Stations_id von_datum", StringComparison.OrdinalIgnoreCase))
        {
            return FromLines(document, DwdLine(), headerLines: 2, "dwd");
        }

        return GhcnLine().IsMatch(document.FirstLine) ? FromLines(document, GhcnLine(), headerLines: 0, "ghcn") : null;
    }

    // The name may hold single spaces; two or more end it.
    [GeneratedRegex(
        @"^\s*(?<id>[0-9]+)\s+[0-9]{8}\s+[0-9]{8}\s+(?<z>-?[0-9]+)\s+(?<lat>-?[0-9]+\.[0-9]+)\s+(?<lon>-?[0-9]+\.[0-9]+)"
            + @"\s+(?<name>\S+( \S+)*)")]
    private static partial Regex DwdLine();

    [GeneratedRegex(
        @"^(?<id>[A-Z]{2}[0-9A-Za-z_-]{9}) +(?<lat>-?[0-9]+\.[0-9]+) +(?<lon>-?[0-9]+\.[0-9]+) +(?<z>-?[0-9]+\.[0-9])"
            + @"( .. (?<name>.{1,30}))?")]
    private static partial Regex GhcnLine();

    private static List<Station> FromLines(Document document, Regex pattern, int headerLines, string service)
    {
        Dictionary<string, string> attributes = new() { [ServiceKey] = service };
        List<Station> stations = [];
        foreach ((int index, string line) in document.Lines().Index().Skip(headerLines))
        {
            if (Cells.Clean(line).IsEmpty)
            {
                continue;
            }

            Match match = pattern.Match(line);
            if (!match.Success)
            {
                throw document.Error(
                    index + 1, $"{Wording.Quote(line)} is no line of this station list. Download the list again.");
            }

            GroupCollection parts = match.Groups;
            double Number(string group) => NumberParser.Plain(parts[group].Value) ?? double.NaN;
            stations.Add(
                new Station(
                    parts["id"].Value,
                    parts["name"].Value.Trim(),
                    new Position(Number("lon"), Number("lat")),
                    NumberParser.IsMissingCode(Number("z")) ? null : Number("z"))
                {
                    Attributes = attributes,
                });
        }

        return stations;
    }

    private static string ServiceOf(Header header)
    {
        if (header.IndexOf("STAID") >= 0 && header.IndexOf("STANAME") >= 0)
        {
            return "ecad";
        }

        return header.IndexOf("Synopstationsnummer") >= 0 ? "geosphere" : "";
    }

    /// <param name="document">The text.</param>
    /// <param name="layout">Of its table.</param>
    /// <param name="options">What the user has stated.</param>
    /// <param name="isStated">Whether the user calls it a station table. If not, names in it may be those of towns.</param>
    private static List<Station> FromTable(Document document, TableLayout layout, TableOptions options, bool isStated)
    {
        using Table table = Table.Open(document, layout, options);
        Column? since = layout.Header.Find(Role.Since);
        bool namesMayRepeat = !isStated && !layout.Header.Has(Role.Id);
        List<Station> stations = [];
        foreach (IGrouping<string, Entry> entries in Entries(table, since).GroupBy(entry => entry.Station.Id))
        {
            Entry first = entries.First();
            Entry? elsewhere = entries.FirstOrDefault(entry => !entry.IsAtPlaceOf(first));
            if (elsewhere is null)
            {
                stations.Add(first.Station);
            }
            else if (entries.All(entry => entry.Since is not null))
            {
                stations.Add(AtLatestPlace(entries));
            }
            else if (!namesMayRepeat)
            {
                throw document.Error(
                    elsewhere.Line,
                    $"station {entries.Key} is also on line {first.Line}, at another place. Keep one row for each station.");
            }
        }

        return stations;
    }

    private static IEnumerable<Entry> Entries(Table table, Column? since)
    {
        IReadOnlyList<string> titles = table.Header.Titles;
        int idColumn = KeyOf(table.Header).Index;
        var columns = new StationColumns(table);
        string service = ServiceOf(table.Header);
        while (table.MoveNext())
        {
            string id = table.Text(idColumn);
            if (table.IsFootnote() || id == titles[idColumn])
            {
                continue;
            }

            if (id.Length == 0)
            {
                throw table.Error("the station has no id. Fill it in, or remove the row.");
            }

            Dictionary<string, string> attributes = new() { [ServiceKey] = service };
            for (int i = 0; i < titles.Count; i++)
            {
                attributes[titles[i].ToLowerInvariant()] = table.Text(i);
            }

            yield return new Entry(columns.Describe(id) with { Attributes = attributes }, table.Line, DateOf(table.Text(since)));
        }
    }

    private static DateOnly? DateOf(string text)
    {
        foreach (string format in (string[])["yyyy-M-d", "yyyyMMdd", "d.M.yyyy"])
        {
            if (DateFormat.TryParse(text, format, out DateOnly date))
            {
                return date;
            }
        }

        return null;
    }

    /// <summary>A station that has moved has a row for each place.</summary>
    private static Station AtLatestPlace(IEnumerable<Entry> entries)
    {
        Entry[] inOrder = [.. entries.OrderBy(entry => entry.Since)];
        return inOrder[^1].Station with
        {
            History = [.. inOrder.Select(e => new Location(e.Since!.Value, e.Station.Position, e.Station.ElevationM))],
        };
    }

    private sealed record Entry(Station Station, int Line, DateOnly? Since)
    {
        public bool IsAtPlaceOf(Entry other) =>
            Station.Position == other.Station.Position && Station.ElevationM == other.Station.ElevationM;
    }
}
