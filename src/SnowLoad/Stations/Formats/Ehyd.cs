using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Formats;

/// <summary>
/// Austria's Hydrographischer Dienst (eHYD). Days without a row stay missing, though the header lets a value hold.
/// </summary>
internal static class Ehyd
{
    // Its positions are on the Bessel ellipsoid of the MGI datum, some 80 m from WGS 84.
    private const int Mgi = 4312;

    private const double TraceCode = 0.001;

    public static SeriesFormat Format { get; } =
        new(
            "ehyd",
            document => document.FirstLine.StartsWith("Messstelle:", StringComparison.Ordinal) && document.Mentions("Werte:"),
            Read);

    private static void Read(Intake intake)
    {
        int values = intake.Document.Head.ToList().FindIndex(line => line.StartsWith("Werte:", StringComparison.Ordinal));
        var preamble = new Preamble(intake.Document, values, ';');
        string series = preamble["Exportzeitreihe"]?.Split(',')[0] ?? "";
        if (!Header.Fold(series).StartsWith("schneeh", StringComparison.Ordinal))
        {
            throw series.StartsWith("Neuschnee", StringComparison.Ordinal)
                ? NotDailyDepthException.Snowfall(intake.Document, series)
                : new NotDailyDepthException(
                    intake.Document, $"is an eHYD series of {Wording.Quote(series)}, not of snow depth (Schneehöhe).");
        }

        Unit unit = Unit.OfDepth(preamble["Einheit"] ?? "")
            ?? throw preamble.Error("Einheit", "the unit (Einheit) is no length. Download the file again.");
        List<Location> history = History(preamble);
        SeriesBuilder station = preamble["HZB-Nummer"] is { } id ? intake.Station(id) : intake.Unnamed;
        station.Station = station.Station with
        {
            Name = preamble["Messstelle"] ?? "",
            Position = history.LastOrDefault()?.Position,
            ElevationM = history.LastOrDefault()?.ElevationM,
            History = history,
        };
        TableOptions options = intake.Options with { DecimalMark = null };
        using var table = Table.Open(
            intake.Document, TableLayout.At(intake.Document, options, values, ';', ["Zeit", series]), options);
        new SeriesTable(intake, table, DateColumns.Single(table, 0)) { Station = station }.Read(
            new ValueColumn(1, Quantity.Depth, unit) { ZeroCode = TraceCode });
    }

    /// <summary>Joins the two dated lists, of elevations and of positions.</summary>
    private static List<Location> History(Preamble preamble)
    {
        List<Location> changes = [];
        foreach (List<string> row in preamble.Rows)
        {
            if (row.Count < 2 || !DateFormat.TryParse(row[0], "dd.MM.yyyy", out DateOnly since))
            {
                continue;
            }

            if (row.Count > 2 && StationColumns.Sexagesimal(row[1]) is { } lon && StationColumns.Sexagesimal(row[2]) is { } lat)
            {
                changes.Add(new Location(since, new Position(lon, lat, Mgi), null));
            }
            else
            {
                changes.Add(new Location(since, null, NumberParser.Plain(row[1])));
            }
        }

        List<Location> history = [];
        Position? position = null;
        double? elevation = null;
        foreach (IGrouping<DateOnly, Location> day in changes.OrderBy(change => change.Since).GroupBy(change => change.Since))
        {
            foreach (Location change in day)
            {
                position = change.Position ?? position;
                elevation = change.ElevationM ?? elevation;
            }

            history.Add(new Location(day.Key, position, elevation));
        }

        return history;
    }
}
