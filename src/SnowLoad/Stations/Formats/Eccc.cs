using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Formats;

/// <summary>
/// Environment and Climate Change Canada's daily CSV. The station is in a preamble, or since 2019 on every row.
/// </summary>
internal static class Eccc
{
    public static SeriesFormat Format { get; } =
        new("eccc", document => SeriesFormat.HasTitles(document, "Snow on Grnd", "Date/Time"), Read);

    private static void Read(Intake intake)
    {
        using Table table = intake.OpenTable("Snow on Grnd", "Date/Time");
        Header header = table.Header;
        var preamble = new Preamble(intake.Document, table.Layout.HeaderLine, table.Layout.Separator);
        int idColumn = header.IndexOf("Climate ID"), flag = header.IndexOf("Snow on Grnd Flag");
        SeriesBuilder? station =
            idColumn >= 0 ? null
            : preamble["Climate Identifier"] is not { } id ? intake.Unnamed
            : intake.Station(
                new Station(
                    id,
                    preamble["Station Name"] ?? "",
                    preamble.Position("Longitude", "Latitude"),
                    preamble.Number("Elevation")));
        DateColumns dates =
            header.IndexOf("Day") >= 0 && header.IndexOf("Month") >= 0 && header.IndexOf("Year") >= 0
                ? DateColumns.Split(table, header.IndexOf("Year"), header.IndexOf("Month"), header.IndexOf("Day"))
                : DateColumns.Single(table, header.IndexOf("Date/Time"));
        new SeriesTable(intake, table, dates)
        {
            Station = station,
            StationColumn = idColumn,
            Describe = SeriesTable.FromRow(table),
        }.Read([
            ValueColumn.Depth(header.IndexOf("Snow on Grnd")) with
            {
                FailedFlag = row => row[flag] is "M" ? "M" : null,
            },
            ValueColumn.Precipitation(header.IndexOf("Total Precip")),
            .. ValueColumn.Temperatures(header, "Mean Temp", "Min Temp", "Max Temp"),
        ]);
    }
}
