using SnowLoad.Files;
using SnowLoad.Stations.Reading;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Formats;

/// <summary>A table as people save it: one station, a station column, a row per element, or a column per station.</summary>
internal static class PlainTable
{
    private const string Name = "table";

    /// <summary>So many rows show whether a column numbers them.</summary>
    private const int SampleRows = 1000;

    private static readonly string[] TitlesOfRowNumbers = ["unnamed0", "index", "x", "nr", "no", "row", "record"];

    public static bool IsUsersOwn(string format) => format is Name or ColumnPerDay.Name;

    public static SeriesFormat At(TableLayout layout) => new(Name, _ => true, intake => Read(intake, layout));

    public static bool HasValues(Header header) => HasSnow(header) || header.Has(Role.Value);

    /// <summary>A header with a date and a depth; failing that, one with a date that is followed by data.</summary>
    public static TableLayout? Find(Document document, TableOptions options)
    {
        IEnumerable<TableLayout> candidates = TableLayout.Candidates(document, options);
        return ByNumbers(document, options)
            ?? candidates.FirstOrDefault(layout => Calendar.IsIn(layout.Header) && HasSnow(layout.Header))
            ?? candidates.FirstOrDefault(layout => Calendar.IsIn(layout.Header) && layout.Header.Has(Role.Value))
            ?? candidates.FirstOrDefault(layout => HasSnow(layout.Header) && UntitledDates(document, layout) >= 0)
            ?? candidates.FirstOrDefault(layout => Calendar.IsIn(layout.Header) && IsFollowedByData(document, layout))
            ?? candidates.FirstOrDefault(layout => BeginsWithIndex(layout.Header) && UntitledDates(document, layout) == 0);
    }

    private static bool HasSnow(Header header) => header.Has(Role.Depth) || header.Has(Role.Swe);

    private static TableLayout? ByNumbers(Document document, TableOptions options)
    {
        Role[] roles = [Role.Date, Role.Year, Role.Month, Role.Day, Role.DayOfYear, Role.Depth, Role.Swe, Role.Station];
        if (NumberedColumns.Find(document, options, roles) is not { } layout)
        {
            return null;
        }

        // A column per station may be titled with a number, and then that is the one meant.
        bool isTitle = NumberedColumns.NumberOf(Role.Depth, options) is not null
            && layout.Header.Titles.Contains(options.Columns[Role.Depth.Name]);
        bool hasDates = Calendar.IsIn(layout.Header) || Calendar.ColumnOfDates(document, layout) >= 0;
        return hasDates && !isTitle ? layout : null;
    }

    /// <summary>pandas gives its index no title, or one of these.</summary>
    private static bool BeginsWithIndex(Header header) => Header.Fold(header.Titles[0]) is "" or "unnamed0" or "index";

    /// <summary>The column of dates under an unknown title, or -1. A table of winters may date its maxima, and is none.</summary>
    private static int UntitledDates(Document document, TableLayout layout)
    {
        Header header = layout.Header;
        bool mayBeDaily = header.Titles.Count > 1 && !header.Has(Role.Winter) && !Calendar.IsIn(header);
        bool isRowOfData = HasSnow(header) && header.Titles.Any(title => title is [>= '0' and <= '9' or '-', ..]);
        return mayBeDaily && !isRowOfData ? Calendar.ColumnOfDates(document, layout) : -1;
    }

    private static bool IsFollowedByData(Document document, TableLayout layout)
    {
        IReadOnlyList<string> titles = layout.Header.Titles;
        bool isItselfData = titles.Any(title => DateText.IsDate(title) && !title.All(char.IsAsciiDigit));
        string? next = document.Head.Skip(layout.FirstDataLine).FirstOrDefault(line => line.Any(char.IsLetterOrDigit));
        return titles.Count > 1 && !isItselfData && next is not null && next.Any(char.IsAsciiDigit);
    }

    private static void Read(Intake intake, TableLayout layout)
    {
        using var table = Table.Open(intake.Document, layout, intake.Options);
        if (table.Header.FirstLacking(Role.Depth, Role.Swe, Role.Date, Role.Station) is { } lacking)
        {
            intake.Notices.Add(new StatedColumnLacking(intake.Document.Name, lacking.Name, intake.Options.Columns[lacking.Name]));
        }

        DateColumns dates = Calendar.Of(table);
        HashSet<int> used = Calendar.ColumnsOf(table, dates);
        if (ColumnPerStation.Fits(table, used) && ColumnPerStation.Find(intake, table, used) is { Count: > 0 } stations)
        {
            new SeriesTable(intake, table, dates).Read(stations);
            return;
        }

        Column? id = StationColumn(table, used);
        used.Add(id?.Index ?? -1);
        var values = PlainValues.Of(intake, table, used);
        used.UnionWith(values.Indices);
        var place = new StationColumns(table);
        var rows = new SeriesTable(intake, table, dates)
        {
            StationColumn = id?.Index ?? -1,
            Station = id is null ? OnlyStation(intake, table) : null,
            Describe = place.Describe,
            Unused = new UnusedColumns(intake, table, used, place.Indices),
        };
        values.ReadWith(rows);
    }

    /// <summary>The station that goes by the file's name, at the place that the first row gives.</summary>
    private static SeriesBuilder OnlyStation(Intake intake, Table table)
    {
        bool hasPosition = table.Header.Has(Role.Longitude) && table.Header.Has(Role.Latitude);
        if (hasPosition || table.Header.IndexOf("geometry") >= 0)
        {
            using Table first = table.Reopen();
            if (first.MoveNextSound())
            {
                intake.Unnamed.Station = new StationColumns(first).Describe(intake.Unnamed.Station.Id);
            }
        }

        return intake.Unnamed;
    }

    /// <summary>Columns that only number the rows are added to <paramref name="calendar"/>.</summary>
    private static Column? StationColumn(Table table, HashSet<int> calendar)
    {
        Header header = table.Header;
        int[] dateColumns = [.. calendar];
        for (int column = 0; column < header.Titles.Count; column++)
        {
            string title = Header.Fold(header.Titles[column]);
            bool mayNumberRows = (column == 0 && title.Length == 0) || TitlesOfRowNumbers.Contains(title);
            if (mayNumberRows && !calendar.Contains(column) && NumbersRows(table, column, dateColumns))
            {
                calendar.Add(column);
            }
        }

        List<Column> ids = header.FindAll(Role.Station);
        Column? plainId = ids.Find(column => Header.Fold(column.Title) == "id");
        if (plainId is not null && !header.IsStated(Role.Station) && NumbersRows(table, plainId.Index, dateColumns))
        {
            calendar.Add(plainId.Index);
            ids.Remove(plainId);
        }

        return ids.FirstOrDefault() ?? header.Find(Role.StationName);
    }

    /// <summary>A column that differs on every row, as the date mostly does, numbers the rows and not the stations.</summary>
    private static bool NumbersRows(Table table, int column, int[] dateColumns)
    {
        HashSet<string> cells = [];
        HashSet<string> dates = [];
        int rows = 0;
        using Table scan = table.Reopen();
        for (; rows < SampleRows && scan.MoveNextSound(); rows++)
        {
            cells.Add(scan.Text(column));
            dates.Add(string.Join(' ', dateColumns.Select(scan.Text)));
        }

        bool hasOtherId = table.Header.FindAll(Role.Station).Exists(id => id.Index != column);
        return rows > 2 && cells.Count == rows && (hasOtherId || 2 * dates.Count > rows);
    }
}

/// <summary>The configuration names a column that a table lacks.</summary>
internal sealed record StatedColumnLacking(string File, string Role, string Title)
    : FileNotice("stated_column_lacking", Severity.Caution, File)
{
    public override string Finding =>
        $"has no column {Wording.Quote(Title)} (stations.columns.{Role}), so its columns are taken by their own titles.";

    protected override IEnumerable<(string, object?)> Details => [("key", $"stations.columns.{Role}"), ("column", Title)];
}
