using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Formats;

/// <summary>The Korea Meteorological Administration's hourly and daily greatest depths. Bare ground is blank.</summary>
internal static class Kma
{
    public static SeriesFormat Format { get; } = new("kma", document => SeriesFormat.HasTitles(document, "지점", "일시"), Read);

    private static void Read(Intake intake)
    {
        using Table table = intake.OpenTable("지점", "일시");
        Header header = table.Header;
        ValueColumn depth = intake.DepthColumn(header, Unit.Centimetres, "적설", "일 최심적설", "최심적설");
        if (depth.Index < 0)
        {
            throw new NotDailyDepthException(
                intake.Document, "is a KMA file without snow depth. Download it with 적설 or 일 최심적설; 신적설 is new snow.");
        }

        intake.Notes.Add("KMA writes no depth for bare ground; such days are gaps, unless stations.no_snow has \"\" for blanks");
        var rows = new SeriesTable(intake, table, DateColumns.Single(table, header.IndexOf("일시")))
        {
            StationColumn = header.IndexOf("지점"),
            Describe = SeriesTable.FromRow(table),
        };
        rows.Read(depth, ValueColumn.Temperature(header.IndexOf("평균기온", "기온")));
    }
}
