using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Formats;

/// <summary>The Swedish Meteorological and Hydrological Institute. Depth is in metres; unchecked values (Y) are kept.</summary>
internal static class Smhi
{
    private const double TraceCode = -0.01, PatchyCode = -0.02;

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
        string unitText = preamble.Rows.ElementAtOrDefault(preamble.IndexOf("Snödjup"))?.ElementAtOrDefault(2) ?? "";
        Unit unit = Unit.OfDepth(unitText)
            ?? throw preamble.Error("Snödjup", $"the unit {Wording.Quote(unitText)} is no length. Download the file again.");
        Header header = table.Header;
        var dates = DateColumns.Single(table, header.IndexOf("Datum"), header.IndexOf("Tid"));
        var rows = new SeriesTable(intake, table, dates) { Station = StationOf(intake, preamble) };
        var depth = new ValueColumn(header.IndexOf("Snödjup"), Quantity.Depth, unit);
        rows.Read(depth with { ZeroCode = TraceCode, OtherZeroCode = PatchyCode });
    }

    /// <summary>Name and id stand under "Stationsnamn". Further down, each period has a row with its place.</summary>
    private static SeriesBuilder StationOf(Intake intake, Preamble preamble)
    {
        if (preamble.Rows.ElementAtOrDefault(preamble.IndexOf("Stationsnamn") + 1) is not [var name, { Length: > 0 } id, ..])
        {
            return intake.Unnamed;
        }

        List<Location> history = [];
        foreach (List<string> row in preamble.Rows)
        {
            if (row is [var from, _, var elevation, var latitude, var longitude, ..]
                && DateFormat.TryParse(from, "yyyy-MM-dd", out DateOnly since)
                && StationColumns.PositionOf(longitude, latitude) is { } position)
            {
                history.Add(new Location(since, position, NumberParser.Plain(elevation)));
            }
        }

        Location? latest = history.LastOrDefault();
        return intake.Station(new Station(id, name, latest?.Position, latest?.ElevationM) { History = history });
    }
}
