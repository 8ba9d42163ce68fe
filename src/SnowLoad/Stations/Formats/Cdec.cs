using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Formats;

/// <summary>The California Data Exchange Center's CSV: a row per station, sensor and time, with its unit.</summary>
internal static class Cdec
{
    private const string Depth = "18", Swe = "3", RevisedSwe = "82";

    /// <summary>An error in the data, and a value outside the valid range. Revised and estimated values are kept.</summary>
    private static readonly string[] FailedFlags = ["N", "v"];

    private static readonly string[] Titles = ["SENSOR_NUMBER", "STATION_ID", "DATE TIME", "VALUE", "UNITS"];

    public static SeriesFormat Format { get; } = new("cdec", document => SeriesFormat.HasTitles(document, Titles), Read);

    private static void Read(Intake intake)
    {
        using Table table = intake.OpenTable(Titles);
        Header header = table.Header;
        int sensor = header.IndexOf("SENSOR_NUMBER");
        List<string> sensors = table.DistinctCells(sensor);
        string sweSensor = sensors.Contains(RevisedSwe) ? RevisedSwe : Swe;
        if (!sensors.Contains(Depth) && !sensors.Contains(sweSensor))
        {
            throw new NotDailyDepthException(
                intake.Document, $"is a CDEC file of the sensors {Wording.Some(sensors)}. Snow depth is sensor {Depth}.");
        }

        if (sensors.Except([Depth, sweSensor]).ToList() is { Count: > 0 } unused)
        {
            intake.Notes.Add($"the rows of these sensors are not used: {Wording.Some(unused)}");
        }

        // A snow course is filed under the first of a month, and was walked on another day.
        bool isMonthly = table.DistinctCells(header.IndexOf("DURATION")) is ["M"] && header.IndexOf("OBS DATE") >= 0;
        var dates = DateColumns.Single(table, header.IndexOf(isMonthly ? "OBS DATE" : "DATE TIME"));
        var rows = new SeriesTable(intake, table, dates) { StationColumn = header.IndexOf("STATION_ID") };
        int unit = header.IndexOf("UNITS");
        rows.ReadByRow([sensor, unit], () => ColumnsOfRow(table, table.Text(sensor), sweSensor, table.Text(unit)));
    }

    private static ValueColumn[] ColumnsOfRow(Table row, string sensor, string sweSensor, string unitText)
    {
        if (sensor != Depth && sensor != sweSensor)
        {
            return [];
        }

        Unit unit = (sensor == Depth ? Unit.OfDepth(unitText) : Unit.OfWater(unitText))
            ?? throw row.Damaged($"{Wording.Quote(unitText)} is no unit of snow", "Download the file again.");
        var column = new ValueColumn(row.Header.IndexOf("VALUE"), sensor == Depth ? Quantity.Depth : Quantity.Swe, unit);
        return [column.RejectedBy(row.Header.IndexOf("DATA_FLAG"), FailedFlags)];
    }
}
