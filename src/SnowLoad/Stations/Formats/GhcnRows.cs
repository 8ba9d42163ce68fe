using System.Text.RegularExpressions;
using SnowLoad.Files;
using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Formats;

/// <summary>GHCN-Daily by year or by station: a row per day and element, in the units of the .dly files.</summary>
internal static partial class GhcnRows
{
    private const int IdColumn = 0, DateColumn = 1, ElementColumn = 2, NumberColumn = 3, QualityColumn = 5;

    private static readonly string[] Titles = ["ID", "DATE", "ELEMENT", "DATA_VALUE", "M_FLAG", "Q_FLAG", "S_FLAG", "OBS_TIME"];

    public static SeriesFormat Format { get; } =
        new("ghcn-rows", document => HasHeader(document) || Row().IsMatch(document.FirstLine), Read);

    [GeneratedRegex("^[A-Z]{2}[0-9A-Za-z_-]{9},[0-9]{8},[A-Z0-9*]{4},-?[0-9]+(,[^,]*){4}$")]
    private static partial Regex Row();

    private static bool HasHeader(Document document) => document.FirstLine == string.Join(',', Titles);

    private static void Read(Intake intake)
    {
        int headerLine = HasHeader(intake.Document) ? 0 : -1;
        using Table table = intake.OpenTable(TableLayout.At(intake.Document, TableOptions.None, headerLine, ',', Titles));
        var rows = new SeriesTable(intake, table, DateColumns.Single(table, DateColumn)) { StationColumn = IdColumn };
        rows.ReadByRow([ElementColumn], () => ColumnsOf(table.Text(ElementColumn)));
    }

    private static ValueColumn[] ColumnsOf(string element)
    {
        if (!GhcnDaily.Elements.TryGetValue(element, out (Quantity Quantity, Unit Unit) known))
        {
            return [];
        }

        static string? FailedFlag(Table row) => row[QualityColumn].IsEmpty ? null : row.Text(QualityColumn);
        return [new ValueColumn(NumberColumn, known.Quantity, known.Unit) { FailedFlag = FailedFlag }];
    }
}
