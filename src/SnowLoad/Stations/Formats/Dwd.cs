using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Formats;

/// <summary>Deutscher Wetterdienst: the daily climate, precipitation and water-equivalent products.</summary>
internal static class Dwd
{
    public static SeriesFormat Format { get; } =
        new("dwd-kl", document => SeriesFormat.HasTitles(document, "MESS_DATUM", "STATIONS_ID"), Read);

    /// <summary>The station list writes ids with five digits.</summary>
    public static string FullId(string id) => id.PadLeft(5, '0');

    private static void Read(Intake intake)
    {
        using Table table = intake.OpenTable("MESS_DATUM", "STATIONS_ID");
        Header header = table.Header;
        int depth = header.IndexOf("SHK_TAG", "SH_TAG");
        if (depth < 0)
        {
            throw new NotDailyDepthException(
                intake.Document, "is a DWD product without snow depth (SHK_TAG). Download the daily climate data.");
        }

        var rows = new SeriesTable(intake, table, DateColumns.Single(table, header.IndexOf("MESS_DATUM")))
        {
            StationColumn = header.IndexOf("STATIONS_ID"),
            Describe = id => new Station(FullId(id)),
        };
        rows.Read([
            ValueColumn.Depth(depth),
            new(header.IndexOf("WASH_6"), Quantity.Swe, Unit.Millimetres),
            ValueColumn.Precipitation(header.IndexOf("RSK", "RS")),
            .. ValueColumn.Temperatures(header, "TMK", "TNK", "TXK"),
        ]);
    }
}
