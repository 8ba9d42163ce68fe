using SnowLoad.Files;
using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Formats;

/// <summary>
/// Météo-France's climate files of a département, and the orders from its API. The depth is that at 06 UTC, in cm.
/// </summary>
internal static class MeteoFrance
{
    /// <summary>In the column of quality that follows each value.</summary>
    private const string Doubtful = "2";

    /// <summary>Two for the département, three for the commune, three for the station. Spreadsheets drop a leading 0.</summary>
    private const int IdDigits = 8;

    private const string DaysGreatestDepth = "NEIGETOTX";

    private static readonly string[][] Headers =
    [
        ["NUM_POSTE", "AAAAMMJJ"], ["NUM_POSTE", "AAAAMMJJHH"], ["NUM_POSTE", "AAAAMM"], ["NEIGETOT06", "POSTE", "DATE"],
    ];

    public static SeriesFormat Format { get; } = new("meteofrance", document => TitlesOf(document) is not null, Read);

    private static string[]? TitlesOf(Document document) =>
        Array.Find(Headers, titles => SeriesFormat.HasTitles(document, titles));

    private static void Read(Intake intake)
    {
        string[] titles = TitlesOf(intake.Document)!;
        if (titles[^1] == "AAAAMM")
        {
            throw NotDailyDepthException.Monthly(intake.Document);
        }

        using Table table = intake.OpenTable(titles);
        Header header = table.Header;
        ValueColumn depth = intake.DepthColumn(header, Unit.Centimetres, "NEIGETOT06", "NEIGETOT", DaysGreatestDepth);
        if (depth.Index < 0)
        {
            throw new NotDailyDepthException(
                intake.Document, "is a Météo-France file without snow depth. NEIGETOT06 is in the files 'autres-parametres'.");
        }

        int station = header.IndexOf(titles[^2]);
        Func<string, Station> describe = SeriesTable.FromRow(table);
        var rows = new SeriesTable(intake, table, DateColumns.Single(table, header.IndexOf(titles[^1])))
        {
            StationColumn = station,
            Describe = id => describe(id.PadLeft(IdDigits, '0')),
        };
        ValueColumn[] columns =
        [
            depth, ValueColumn.Precipitation(header.IndexOf("RR")), .. ValueColumn.Temperatures(header, "TM", "TN", "TX"),
        ];
        rows.Read(
            columns.Where(column => column.Index >= 0)
                .Select(column => column.RejectedBy(header.IndexOf($"Q{header.Titles[column.Index]}"), Doubtful)));
        OtherDepthColumn.ReportStationsOnlyThere(intake, table, station, depth.Index, header.IndexOf(DaysGreatestDepth));
    }
}
