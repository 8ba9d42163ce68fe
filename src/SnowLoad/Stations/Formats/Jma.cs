using SnowLoad.Files;
using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Formats;

/// <summary>
/// The Japan Meteorological Agency's download of past data. Each station and element has a group of columns: the value
/// has no sub-title, and flags and times have one. Stations go by their names.
/// </summary>
internal static class Jma
{
    private const string QualityTitle = "品質情報";

    /// <summary>Not observed, missing and doubtful. 4, from too few readings, is kept: such a greatest depth did occur.</summary>
    private static readonly string[] FailedQualities = ["0", "1", "2"];

    private static readonly Dictionary<string, Quantity> Elements = new()
    {
        ["最深積雪"] = Quantity.Depth,
        ["積雪"] = Quantity.Depth,
        ["平均気温"] = Quantity.Temperature,
        ["気温"] = Quantity.Temperature,
        ["降水量の合計"] = Quantity.Precipitation,
        ["降水量"] = Quantity.Precipitation,
    };

    public static SeriesFormat Format { get; } = new("jma", document => LineOfElements(document) > 0, Read);

    /// <summary>The line of the elements' titles, if one with the stations stands above it; else -1.</summary>
    private static int LineOfElements(Document document)
    {
        if (!document.Mentions("年"))
        {
            return -1;
        }

        for (int line = 1; line < document.Head.Count; line++)
        {
            bool beginsWithDate = Cells.Split(document.Head[line], ',') is ["年月日" or "年月日時" or "年月" or "年", _, ..];
            if (beginsWithDate && Cells.Split(document.Head[line - 1], ',') is ["" or "集計開始", _, ..])
            {
                return line;
            }
        }

        return -1;
    }

    private static void Read(Intake intake)
    {
        Document document = intake.Document;
        int elementLine = LineOfElements(document);
        List<string> RowAt(int line) => line < 0 ? [] : Cells.Split(document.Head[line], ',');
        List<string> titles = RowAt(elementLine);
        List<string> stations = RowAt(elementLine - 1);
        List<string> prefectures = RowAt(elementLine - 2);
        List<string>[] subtitles =
        [
            .. document.Head.Skip(elementLine + 1).TakeWhile(line => line.StartsWith(',')).Select(line => Cells.Split(line, ',')),
        ];
        string SubtitleOf(int column) => string.Concat(subtitles.Select(row => row.ElementAtOrDefault(column)));

        var layout = TableLayout.At(document, TableOptions.None, elementLine + subtitles.Length, ',', titles);
        using Table table = intake.OpenTable(layout);
        DateColumns dates = DatesOf(table, isOfPeriods: stations[0].Length > 0);
        List<ValueColumn> columns = [];
        Dictionary<(string, Quantity), int> namesakes = [];
        for (int index = 0; index < Math.Min(titles.Count, stations.Count); index++)
        {
            string element = Header.SplitBracket(titles[index]).Name;
            if (SubtitleOf(index).Length > 0 || !Elements.TryGetValue(element, out Quantity quantity))
            {
                continue;
            }

            // Several prefectures have stations of one name.
            string name = stations[index];
            int count = namesakes[(name, quantity)] = namesakes.GetValueOrDefault((name, quantity)) + 1;
            string prefecture = prefectures.ElementAtOrDefault(index) ?? "";
            string id = count == 1 ? name : Invariant($"{name} {(prefecture.Length > 0 ? prefecture : count)}");

            int quality = Enumerable.Range(index + 1, titles.Count - index - 1)
                .TakeWhile(next => SubtitleOf(next).Length > 0)
                .FirstOrDefault(next => SubtitleOf(next) == QualityTitle, -1);
            int valueColumn = index;
            var column = new ValueColumn(index, quantity, UnitOf(quantity))
            {
                Station = intake.Station(id),
                ReadValue = row => ValueWithSymbols(row, valueColumn),
            };
            columns.Add(column.RejectedBy(quality, FailedQualities));
        }

        if (!columns.Exists(column => column.Quantity == Quantity.Depth))
        {
            throw new NotDailyDepthException(document, "is a JMA file without snow depth. Download it with 最深積雪.");
        }

        new SeriesTable(intake, table, dates).Read(columns);
    }

    private static Unit UnitOf(Quantity quantity) =>
        quantity switch
        {
            Quantity.Depth => Unit.Centimetres,
            Quantity.Temperature => Unit.Celsius,
            _ => Unit.Millimetres,
        };

    private static DateColumns DatesOf(Table table, bool isOfPeriods)
    {
        Header header = table.Header;
        int date = header.IndexOf("年月日", "年月日時");
        int day = header.IndexOf("日");
        if (isOfPeriods || (date < 0 && day < 0))
        {
            throw NotDailyDepthException.Monthly(table.Document);
        }

        return date >= 0
            ? DateColumns.Single(table, date)
            : DateColumns.Split(table, header.IndexOf("年"), header.IndexOf("月"), day, header.IndexOf("時"));
    }

    /// <summary>Symbols may stand in place of flags: -- is none, ) and ] mark too few readings, # is doubtful.</summary>
    private static double ValueWithSymbols(Table row, int column)
    {
        ReadOnlySpan<char> cell = row[column].TrimEnd(" )]");
        if (cell is "--")
        {
            return 0;
        }

        return cell.EndsWith('#') ? double.NaN : row.Number(cell, column);
    }
}
