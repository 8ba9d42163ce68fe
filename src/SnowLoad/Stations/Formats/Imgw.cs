using System.Text.RegularExpressions;
using SnowLoad.Files;
using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Formats;

/// <summary>
/// Poland's IMGW: the daily files of climate (k_d), synoptic (s_d) and precipitation stations (o_d). They have no header.
/// A row has id, name, year, month and day, and then values, each followed by its status.
/// </summary>
internal static partial class Imgw
{
    private const int IdColumn = 0, NameColumn = 1, YearColumn = 2, MonthColumn = 3, DayColumn = 4;

    /// <summary>The value beside this status is written as 0, but was not measured.</summary>
    private const string NotMeasured = "8";

    /// <summary>No snow, or no rain. The value is 0 or blank.</summary>
    private const string None = "9";

    /// <summary>Told apart by their number of cells. Columns count from 0, and are -1 where a product lacks them.</summary>
    private static readonly Product[] Products =
    [
        new(Cells: 16, Depth: 8, Precipitation: 5, Temperature: -1, WaterPerDepth: -1),
        new(Cells: 18, Depth: 16, Precipitation: 13, Temperature: 9, WaterPerDepth: -1),
        new(Cells: 65, Depth: 16, Precipitation: 13, Temperature: 9, WaterPerDepth: 18),
    ];

    public static SeriesFormat Format { get; } = new("imgw", document => RowStart().IsMatch(document.FirstLine), Read);

    [GeneratedRegex("""^"?[0-9]{9}"?,"?[^",0-9][^",]*"?,"?(19|20)[0-9]{2}"?,"?[0-9]{1,2}"?(,[^,]*){9}""")]
    private static partial Regex RowStart();

    private static void Read(Intake intake)
    {
        Document document = intake.Document;
        document.AssumeCodePage(CodePages.CentralEuropean);
        int cells = Cells.Split(document.FirstLine, ',').Count;
        Product product = Array.Find(Products, product => product.Cells == cells)
            ?? throw new NotDailyDepthException(
                document, "is an IMGW file without daily snow depth. Download the files k_d, s_d or o_d.");

        string[] titles = [.. Enumerable.Range(1, cells).Select(number => Invariant($"column {number}"))];
        using Table table = intake.OpenTable(TableLayout.At(document, TableOptions.None, -1, ',', titles));
        var rows = new SeriesTable(intake, table, DateColumns.Split(table, YearColumn, MonthColumn, DayColumn))
        {
            StationColumn = IdColumn,
            Describe = id => new Station(id, table.Text(NameColumn)),
        };
        rows.Read(
            ValueColumn.Depth(product.Depth) with { ReadValue = row => WithStatus(row, product.Depth) },
            ValueColumn.Precipitation(product.Precipitation) with { ReadValue = row => WithStatus(row, product.Precipitation) },
            ValueColumn.Temperature(product.Temperature) with { ReadValue = row => WithStatus(row, product.Temperature) },
            new(product.WaterPerDepth, Quantity.Swe, Unit.Millimetres) { ReadValue = row => SweMm(row, product) });
    }

    private static double WithStatus(Table row, int column) =>
        row[column + 1] switch
        {
            NotMeasured => double.NaN,
            None => 0,
            _ => row.Number(column),
        };

    /// <summary>The water is given in mm for each cm of depth. It is 0 on days without a measurement.</summary>
    private static double SweMm(Table row, Product product)
    {
        double swe = Math.Round(WithStatus(row, product.WaterPerDepth) * WithStatus(row, product.Depth), Unit.Decimals);
        return swe > 0 ? swe : double.NaN;
    }

    private sealed record Product(int Cells, int Depth, int Precipitation, int Temperature, int WaterPerDepth);
}
