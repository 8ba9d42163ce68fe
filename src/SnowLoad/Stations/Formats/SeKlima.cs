using SnowLoad.Files;
using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Formats;

/// <summary>MET Norway's seKlima, in Norwegian or English. It writes no units: depth is in cm, and -1 means no snow.</summary>
internal static class SeKlima
{
    private static readonly string[] TimeTitles = ["Tid(norsk normaltid)", "Time(norwegian mean time)"];

    public static SeriesFormat Format { get; } = new("seklima", document => LayoutOf(document) is not null, Read);

    private static TableLayout? LayoutOf(Document document)
    {
        if (!document.Mentions("norsk normaltid") && !document.Mentions("norwegian mean time"))
        {
            return null;
        }

        return TableLayout.Find(document, TableOptions.None, header => TimeColumn(header) >= 0);
    }

    private static int TimeColumn(Header header) =>
        header.Titles.ToList().FindIndex(title => TimeTitles.Select(Header.Fold).Contains(Header.Fold(title)));

    private static void Read(Intake intake)
    {
        // The decimal mark follows the language of the download.
        using var table = Table.Open(intake.Document, LayoutOf(intake.Document)!, intake.Options);
        Header header = table.Header;
        ValueColumn depth = intake.DepthColumn(header, Unit.Centimetres, "Snødybde", "Snødjupn", "Snow depth");
        if (depth.Index < 0)
        {
            throw new NotDailyDepthException(intake.Document, "is a seKlima file without snow depth. Download it with Snødybde.");
        }

        int station = header.IndexOf("Stasjon", "Station", "Navn", "Name");
        var rows = new SeriesTable(intake, table, DateColumns.Single(table, TimeColumn(header)))
        {
            StationColumn = station,
            Station = station < 0 ? intake.Unnamed : null,
            Describe = SeriesTable.FromRow(table),
            HasFootnote = true,
        };
        rows.Read(
            depth with { ZeroCode = -1 },
            ValueColumn.Precipitation(header.IndexOf("Nedbør", "Precipitation")) with { ZeroCode = -1 },
            ValueColumn.Temperature(header.IndexOf("Middeltemperatur", "Mean air temperature", "Lufttemperatur")));
    }
}
