using SnowLoad.Files;
using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Formats;

/// <summary>
/// Environment and Climate Change Canada's daily data. In the usual CSV the station is in a preamble, or since 2019 on every
/// row. The layout of its web service has titles in capitals, in any order, and no units.
/// </summary>
internal static class Eccc
{
    private const string MissingFlag = "M";

    private static readonly string[] UpperCaseTitles = ["CLIMATE_IDENTIFIER", "LOCAL_DATE"];

    public static SeriesFormat Format { get; } = new("eccc", Recognises, Read);

    public static SeriesFormat UpperCase { get; } =
        new("eccc-geomet", document => SeriesFormat.HasTitles(document, UpperCaseTitles), ReadUpperCase);

    private static bool Recognises(Document document) =>
        SeriesFormat.Layout(document, "Date/Time")?.Header is { } header
        && header.IndexOf("Snow on Grnd", "Climate ID", "Total Snow Flag") >= 0;

    private static void Read(Intake intake)
    {
        using Table table = intake.OpenTable("Date/Time");
        Header header = table.Header;
        ValueColumn depth = intake.DepthColumn(header, Unit.Centimetres, "Snow on Grnd");
        if (depth.Index < 0)
        {
            throw WithoutDepth(intake.Document, "Snow on Grnd (cm)");
        }

        int idColumn = header.IndexOf("Climate ID");
        int year = header.IndexOf("Year");
        int month = header.IndexOf("Month");
        int day = header.IndexOf("Day");
        DateColumns dates = year >= 0 && month >= 0 && day >= 0
            ? DateColumns.Split(table, year, month, day)
            : DateColumns.Single(table, header.IndexOf("Date/Time"));
        var rows = new SeriesTable(intake, table, dates)
        {
            Station = idColumn < 0 ? StationInPreamble(intake, table.Layout) : null,
            StationColumn = idColumn,
            Describe = SeriesTable.FromRow(table),
        };
        rows.Read([
            depth.RejectedBy(header.IndexOf("Snow on Grnd Flag"), MissingFlag),
            ValueColumn.Precipitation(header.IndexOf("Total Precip")),
            .. ValueColumn.Temperatures(header, "Mean Temp", "Min Temp", "Max Temp"),
        ]);
    }

    private static void ReadUpperCase(Intake intake)
    {
        using Table table = intake.OpenTable(UpperCaseTitles);
        Header header = table.Header;
        ValueColumn depth = intake.DepthColumn(header, Unit.Centimetres, "SNOW_ON_GROUND");
        if (depth.Index < 0)
        {
            throw WithoutDepth(intake.Document, "SNOW_ON_GROUND");
        }

        int x = header.IndexOf("x", "LONGITUDE");
        int y = header.IndexOf("y", "LATITUDE");
        int name = header.IndexOf("STATION_NAME");
        var dates = DateColumns.Single(table, header.IndexOf("LOCAL_DATE"), -1, intake.Options.DateFormat);
        var rows = new SeriesTable(intake, table, dates)
        {
            StationColumn = header.IndexOf("CLIMATE_IDENTIFIER"),
            Describe = id => new Station(id, table.Text(name), StationColumns.PositionOf(table[x], table[y])),
        };
        rows.Read([
            depth.RejectedBy(header.IndexOf("SNOW_ON_GROUND_FLAG"), MissingFlag),
            ValueColumn.Precipitation(header.IndexOf("TOTAL_PRECIPITATION")),
            .. ValueColumn.Temperatures(header, "MEAN_TEMPERATURE", "MIN_TEMPERATURE", "MAX_TEMPERATURE"),
        ]);
    }

    private static NotDailyDepthException WithoutDepth(Document document, string title) =>
        new(document, $"is an ECCC file that lacks the column '{title}', the daily snow depth. Download the daily data with it.");

    private static SeriesBuilder StationInPreamble(Intake intake, TableLayout layout)
    {
        var preamble = new Preamble(intake.Document, layout.HeaderLine, layout.Separator);
        if (preamble["Climate Identifier"] is not { } id)
        {
            return intake.Unnamed;
        }

        Position? position = preamble.Position("Longitude", "Latitude");
        return intake.Station(new Station(id, preamble["Station Name"] ?? "", position, preamble.Number("Elevation")));
    }
}
