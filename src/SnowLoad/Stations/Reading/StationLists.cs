using System.Text.RegularExpressions;
using SnowLoad.Files;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Reading;

/// <summary>Reads lists of stations: any table with id and position, DWD's list, and ghcnd-stations.txt.</summary>
internal static partial class StationLists
{
    // In capitals, which the key of no column has.
    private const string ServiceKey = "SERVICE";

    private static readonly Role[] Required = [Role.Id, Role.Longitude, Role.Latitude];

    /// <summary>The service whose list a station is from, as its formats' names begin; empty for a user's own table.</summary>
    public static string ServiceOf(Station listed) => listed.Attributes.GetValueOrDefault(ServiceKey, "");

    public static Station OfService(Station station, string service) =>
        station with { Attributes = new Dictionary<string, string> { [ServiceKey] = service } };

    /// <summary>Reads the file that a configuration names as its station table.</summary>
    public static List<Station> Read(string path, TableOptions options) =>
        new InputFile(path).Documents().Select(document => TryRead(document, options)).FirstOrDefault(list => list is not null)
        ?? Table.Read(path, options, Required, "id, lon and lat, and if possible name and elevation", FromTable);

    /// <summary>The stations of a text that is a list of them; null for any other text.</summary>
    public static List<Station>? TryRead(Document document, TableOptions options)
    {
        if (document.FirstLine.StartsWith("Stations_id von_datum", StringComparison.OrdinalIgnoreCase))
        {
            return FromLines(document, DwdLine(), headerLines: 2, "dwd");
        }

        if (GhcnLine().IsMatch(document.FirstLine))
        {
            return FromLines(document, GhcnLine(), headerLines: 0, "ghcn");
        }

        if (TableLayout.Find(document, options, header => Required.All(header.Has)) is not { } layout)
        {
            return null;
        }

        using Table table = Table.Open(document, layout, options);
        return FromTable(table);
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
        foreach (
            (int index, string line) in document.Lines().Index().Skip(headerLines).Where(line => !Cells.Clean(line.Item).IsEmpty))
        {
            GroupCollection parts = pattern.Match(line) is { Success: true } match
                ? match.Groups
                : throw document.Error(
                    index + 1, $"{Wording.Quote(line)} is no line of this station list. Download the list again.");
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

    private static List<Station> FromTable(Table table)
    {
        int idColumn = table.Header.Find(Role.Id)!.Index;
        var columns = new StationColumns(table);
        string service =
            table.Header.IndexOf("STAID") >= 0 && table.Header.IndexOf("STANAME") >= 0 ? "ecad"
            : table.Header.IndexOf("Synopstationsnummer") >= 0 ? "geosphere"
            : "";
        OrderedDictionary<string, (Station Station, int Line)> stations = [];
        while (table.MoveNext())
        {
            string id = table.Text(idColumn);
            if (table.IsFootnote() || id == table.Header.Titles[idColumn])
            {
                continue;
            }

            Station station =
                id.Length > 0 ? columns.Describe(id) : throw table.Error("the station has no id. Fill it in, or remove the row.");
            Dictionary<string, string> attributes = new() { [ServiceKey] = service };
            for (int i = 0; i < table.Header.Titles.Count; i++)
            {
                attributes[table.Header.Titles[i].ToLowerInvariant()] = table.Text(i);
            }

            if (!stations.TryAdd(id, (station with { Attributes = attributes }, table.Line))
                && stations[id] is var (first, line)
                && (first.Position != station.Position || first.ElevationM != station.ElevationM))
            {
                throw table.Error($"station {id} is also on line {line}, at another place. Keep one row for each station.");
            }
        }

        return [.. stations.Values.Select(entry => entry.Station)];
    }
}
