using SnowLoad.Files;
using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Formats;

/// <summary>The files that DWD packs beside the observations. Only that of the station's places is needed.</summary>
internal static class DwdMetadata
{
    private static readonly string[] PlaceTitles =
        ["Geogr.Breite", "Geogr.Laenge", "Stations_id", "Stationshoehe", "von_datum", "Stationsname"];

    /// <summary>Whether this is a list of instruments, parameters, names or missing days, as text or as a web page.</summary>
    public static bool IsDescription(Document document)
    {
        bool isPage = document.FirstLine.StartsWith("<html><font face=\"ARIAL\">", StringComparison.OrdinalIgnoreCase);
        bool isTable = document.FirstLine.StartsWith("Stations_ID;", StringComparison.OrdinalIgnoreCase)
            && document.FirstLine.Contains(";Von_Datum;Bis_Datum", StringComparison.OrdinalIgnoreCase);
        return isPage || isTable;
    }

    /// <summary>The stations of a file Metadaten_Geographie, each at its latest place. Null for any other text.</summary>
    public static List<Station>? TryReadPlaces(Document document)
    {
        if (SeriesFormat.Layout(document, PlaceTitles) is not { } layout)
        {
            return null;
        }

        using var table = Table.Open(document, layout, TableOptions.None with { DecimalMark = '.' });
        Header header = table.Header;
        var dates = DateColumns.Single(table, header.IndexOf("von_datum"));
        OrderedDictionary<string, Station> stations = [];
        while (table.MoveNext())
        {
            if (table.IsFootnote() || !dates.TryRead(out int day, out _, out _))
            {
                continue;
            }

            string id = Dwd.FullId(table.Text(header.IndexOf("Stations_id")));
            double longitude = table.Number(header.IndexOf("Geogr.Laenge"));
            double latitude = table.Number(header.IndexOf("Geogr.Breite"));
            double elevation = table.Number(header.IndexOf("Stationshoehe"));
            var place = new Location(
                DateOnly.FromDayNumber(day),
                double.IsNaN(longitude + latitude) ? null : new Position(longitude, latitude),
                double.IsNaN(elevation) ? null : elevation);
            Station earlier = stations.GetValueOrDefault(id) ?? StationLists.OfService(new Station(id), "dwd");
            stations[id] = earlier with
            {
                Name = table.Text(header.IndexOf("Stationsname")),
                Position = place.Position ?? earlier.Position,
                ElevationM = place.ElevationM ?? earlier.ElevationM,
                History = [.. earlier.History, place],
            };
        }

        return [.. stations.Values];
    }
}
