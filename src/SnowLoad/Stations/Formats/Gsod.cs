using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Formats;

/// <summary>NOAA's Global Summary of the Day as CSV, in inches and °F. Its code for no depth often means bare ground.</summary>
internal static class Gsod
{
    private const double NoDepth = 999.9, NoPrecipitation = 99.99;

    private static readonly string[] Titles = ["SNDP", "STATION", "DATE"];

    public static SeriesFormat Format { get; } = new("gsod", document => SeriesFormat.HasTitles(document, Titles), Read);

    private static void Read(Intake intake)
    {
        using Table table = intake.OpenTable(Titles);
        Header header = table.Header;
        var dates = DateColumns.Single(table, header.IndexOf("DATE"), -1, intake.Options.DateFormat);
        var rows = new SeriesTable(intake, table, dates)
        {
            StationColumn = header.IndexOf("STATION"),
            Describe = SeriesTable.FromRow(table),
        };
        rows.Read(
            Without(NoDepth, intake.DepthColumn(header, Unit.OfDepth("in")!, "SNDP")),
            Without(NoPrecipitation, new ValueColumn(header.IndexOf("PRCP"), Quantity.Precipitation, Unit.OfWater("in")!)),
            new ValueColumn(header.IndexOf("TEMP"), Quantity.Temperature, Unit.Fahrenheit));
    }

    private static ValueColumn Without(double code, ValueColumn column)
    {
        double Read(Table row)
        {
            double value = row.Number(column.Index);
            return value == code ? double.NaN : value;
        }

        return column with { ReadValue = Read };
    }
}
