using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Formats;

/// <summary>The Swedish Meteorological and Hydrological Institute. Depth is in metres; unchecked values (Y) are kept.</summary>
internal static class Smhi
{
    public static SeriesFormat Format { get; } =
        new(
            "smhi",
            document =>
                document.FirstLine.StartsWith("Stationsnamn;", StringComparison.Ordinal) && document.Mentions("Parameternamn"),
            Read);

    private static void Read(Intake intake)
    {
        if (!SeriesFormat.HasTitles(intake.Document, "Datum", "Snödjup"))
        {
            throw new NotDailyDepthException(
                intake.Document, "is an SMHI series of another parameter than snow depth (Snödjup).");
        }

        using Table table = intake.OpenTable("Datum", "Snödjup");
        var preamble = new Preamble(intake.Document, table.Layout.HeaderLine, ';');
        List<Location> history = [];
        foreach (List<string> row in preamble.Rows)
        {
            if (row.Count >= 5
                && DateFormat.TryParse(row[0], "yyyy-MM-dd", out DateOnly since)
                && NumberParser.Plain(row[3]) is { } latitude
                && NumberParser.Plain(row[4]) is { } longitude)
            {
                history.Add(new Location(since, new Position(longitude, latitude), NumberParser.Plain(row[2])));
            }
        }

        SeriesBuilder station = preamble.Rows.ElementAtOrDefault(preamble.IndexOf("Stationsnamn") + 1)
            is [var name, { Length: > 0 } id, ..]
            ? intake.Station(
                new Station(id, name, history.LastOrDefault()?.Position, history.LastOrDefault()?.ElevationM)
                {
                    History = history,
                })
            : intake.Unnamed;
        string unit = preamble.Rows.ElementAtOrDefault(preamble.IndexOf("Snödjup"))?.ElementAtOrDefault(2) ?? "";
        var dates = DateColumns.Single(table, table.Header.IndexOf("Datum"), table.Header.IndexOf("Tid"));

        // Its codes for a trace and for patchy snow are -0.01 and -0.02.
        new SeriesTable(intake, table, dates) { Station = station }.Read(
            new ValueColumn(
                table.Header.IndexOf("Snödjup"),
                Quantity.Depth,
                Unit.OfDepth(unit)
                    ?? throw preamble.Error("Snödjup", $"the unit {Wording.Quote(unit)} is no length. Download the file again."))
            {
                ZeroCode = -0.01,
                OtherZeroCode = -0.02,
            });
    }
}
