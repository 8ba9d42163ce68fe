using SnowLoad.Files;
using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Formats;

/// <summary>MeteoSwiss: the climate network, the open data in preview and released layouts, and ordered extracts.</summary>
internal static class MeteoSwiss
{
    private const string ManualDepth = "hto000d0", AutomaticDepth = "htoautd0", NewSnow = "hns000d0";

    private static readonly string[] StationTitles = ["abbr", "stn", "nat_abbr", "station_abbr", "station"];
    private static readonly string[] DateTitles = ["time", "date", "termin", "reference_timestamp"];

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

    public static SeriesFormat Extract { get; } =
        new("meteoswiss-extract", document => HeaderOfExtract(document) is not null, ReadExtract);

    private static Header? HeaderOfExtract(Document document)
    {
        string[] parameters = [ManualDepth, AutomaticDepth, NewSnow, "tre200d0", "rre150d0"];
        if (!Array.Exists(parameters, document.Mentions))
        {
            return null;
        }

        bool Fits(Header header) =>
            header.IndexOf(parameters) >= 0 && header.IndexOf(StationTitles) >= 0 && header.IndexOf(DateTitles) >= 0;
        return TableLayout.Find(document, TableOptions.None, Fits)?.Header;
    }

    private static void ReadExtract(Intake intake)
    {
        Header header = HeaderOfExtract(intake.Document)!;
        string Title(string[] titles) => Array.Find(titles, title => header.IndexOf(title) >= 0)!;
        Read(intake, Title(StationTitles), Title(DateTitles));
    }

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
        ValueColumn depth = intake.DepthColumn(header, Unit.Centimetres, ManualDepth, AutomaticDepth);
        if (depth.Index < 0)
        {
            throw header.IndexOf(NewSnow) >= 0
                ? NotDailyDepthException.Snowfall(intake.Document, NewSnow)
                : new NotDailyDepthException(intake.Document, "is a MeteoSwiss file without the daily snow depth hto000d0.");
        }

        int stationColumn = header.IndexOf(station);
        var dates = DateColumns.Single(table, header.IndexOf(date));
        var rows = new SeriesTable(intake, table, dates) { StationColumn = stationColumn };
        rows.Read([
            depth,
            ValueColumn.Precipitation(header.IndexOf("rre150d0")),
            .. ValueColumn.Temperatures(header, "tre200d0", "tre200dn", "tre200dx"),
        ]);
        OtherDepthColumn.ReportStationsOnlyThere(intake, table, stationColumn, depth.Index, header.IndexOf(AutomaticDepth));
    }
}
