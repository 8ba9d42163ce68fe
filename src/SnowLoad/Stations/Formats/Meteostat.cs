using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Formats;

/// <summary>Meteostat's daily export. Its column "snow" is the depth, in a unit that the user chose and the file omits.</summary>
internal static class Meteostat
{
    private static readonly string[] Titles = ["wpgt", "tavg", "prcp", "snow"];

    public static SeriesFormat Format { get; } = new("meteostat", document => SeriesFormat.HasTitles(document, Titles), Read);

    private static void Read(Intake intake)
    {
        using Table table = intake.OpenTable(Titles);
        Header header = table.Header;
        int date = header.IndexOf("date", "time");
        if (date < 0)
        {
            throw table.HeaderError("a Meteostat file needs a column 'date' or 'time'. Export it again.");
        }

        int depth = header.IndexOf("snow");
        bool hasSnow = table.DistinctCells(depth).Exists(cell => NumberParser.Plain(cell) > 0);
        Unit unit = hasSnow ? ColumnUnits.OfDepth(intake, table, header.At(depth)) : Unit.Centimetres;
        int station = header.Find(Role.Station)?.Index ?? -1;
        int[] known = [date, depth, station, header.IndexOf("wpgt")];
        var rows = new SeriesTable(intake, table, DateColumns.Single(table, date, -1, intake.Options.DateFormat))
        {
            StationColumn = station,
            Station = station < 0 ? intake.Unnamed : null,
            Describe = SeriesTable.FromRow(table),
            Unused = new UnusedColumns(intake, table, known, new StationColumns(table).Indices),
        };
        rows.Read(new ValueColumn(depth, Quantity.Depth, unit));
    }
}
