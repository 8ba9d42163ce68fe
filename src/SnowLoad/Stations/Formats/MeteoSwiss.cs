using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Formats;

/// <summary>MeteoSwiss: the climate network's daily files, and the open data in their preview and released layouts.</summary>
internal static class MeteoSwiss
{
    public static SeriesFormat ClimateNetwork { get; } =
        new(
            "meteoswiss-nbcn",
            document => SeriesFormat.HasTitles(document, "station/location", "date"),
            intake => Read(intake, "station/location", "date"));

    public static SeriesFormat OpenData { get; } =
        new(
            "meteoswiss-ogd",
            document =>
                SeriesFormat.HasTitles(document, "nat_abbr", "termin")
                || SeriesFormat.HasTitles(document, "station_abbr", "reference_timestamp")
                || SeriesFormat.HasTitles(document, "SHORT_NAME_TX"),
            ReadOpenData);

    private static void ReadOpenData(Intake intake)
    {
        if (SeriesFormat.HasTitles(intake.Document, "SHORT_NAME_TX"))
        {
            throw new NotDailyDepthException(
                intake.Document, "is MeteoSwiss's metadata with parameter descriptions, and holds no observations.");
        }

        bool preview = SeriesFormat.HasTitles(intake.Document, "nat_abbr", "termin");
        Read(intake, preview ? "nat_abbr" : "station_abbr", preview ? "termin" : "reference_timestamp");
    }

    private static void Read(Intake intake, string station, string date)
    {
        using Table table = intake.OpenTable(station, date);
        Header header = table.Header;
        if (header.IndexOf("hto000d0") < 0)
        {
            throw header.IndexOf("hns000d0") >= 0
                ? NotDailyDepthException.Snowfall(intake.Document, "hns000d0")
                : new NotDailyDepthException(intake.Document, "is a MeteoSwiss file without the daily snow depth hto000d0.");
        }

        new SeriesTable(intake, table, DateColumns.Single(table, header.IndexOf(date)))
        {
            StationColumn = header.IndexOf(station),
        }.Read([
            ValueColumn.Depth(header.IndexOf("hto000d0")),
            ValueColumn.Precipitation(header.IndexOf("rre150d0")),
            .. ValueColumn.Temperatures(header, "tre200d0", "tre200dn", "tre200dx"),
        ]);
    }
}
