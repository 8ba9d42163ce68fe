using SnowLoad.Files;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Formats;

/// <summary>Finds the date in a user's table: in one column, in year, month and day, or in year and day of the year.</summary>
internal static class Calendar
{
    public static IReadOnlyList<Role> Roles { get; } =
        [Role.Date, Role.Year, Role.Month, Role.Day, Role.DayOfYear, Role.Time, Role.Minute];

    public static bool IsIn(Header header) =>
        header.Has(Role.Date) || (header.Has(Role.Year) && (header.Has(Role.Month) || header.Has(Role.DayOfYear)));

    /// <summary>The only column whose first rows are all dates, whatever its title; -1 if there is none or several.</summary>
    public static int ColumnOfDates(Document document, TableLayout layout)
    {
        List<List<string>> rows = layout.FirstRows(document);
        int[] columns =
        [
            .. Enumerable.Range(0, layout.Header.Titles.Count)
                .Where(column => rows.Count > 0 && rows.TrueForAll(row => IsDate(row.ElementAtOrDefault(column) ?? ""))),
        ];
        return columns.Length == 1 ? columns[0] : -1;
    }

    public static DateColumns Of(Table table)
    {
        Header header = table.Header;
        int date = IndexOf(header, Role.Date);
        int year = header.IsStated(Role.Date) ? -1 : IndexOf(header, Role.Year);
        int month = IndexOf(header, Role.Month);
        int day = IndexOf(header, Role.Day);
        int dayOfYear = IndexOf(header, Role.DayOfYear);

        // The titles "time" and "day" may stand for the whole date.
        int[] times = [.. header.FindAll(Role.Time).Where(time => !IsDepthOfAPlace(table, time)).Select(time => time.Index)];
        int time = times.DefaultIfEmpty(-1).First();
        bool hasWholeDate = date >= 0 && !times.Contains(date) && date != day;
        DateColumns dates;
        if (year >= 0 && month >= 0 && day >= 0)
        {
            dates = DateColumns.Split(table, year, month, day, time);
        }
        else if (year >= 0 && dayOfYear >= 0 && !hasWholeDate)
        {
            dates = DateColumns.ByDayOfYear(table, year, dayOfYear, time);
        }
        else
        {
            date = date >= 0 ? date : ColumnOfDates(table.Document, table.Layout);
            if (date < 0)
            {
                throw NotDailyDepthException.Monthly(table.Document);
            }

            time = times.Where(index => index != date).DefaultIfEmpty(-1).First();
            dates = DateColumns.Single(table, date, time, table.Options.DateFormat);
        }

        dates.MinuteColumn = time >= 0 ? IndexOf(header, Role.Minute) : -1;
        return dates;
    }

    /// <summary>
    /// The columns of the date, and those that repeat a part of it. A station may be called Dan or Ora, so a day counts
    /// only beside a month, and nothing counts that has a unit of depth.
    /// </summary>
    public static HashSet<int> ColumnsOf(Table table, DateColumns dates)
    {
        List<List<string>> rows = table.Layout.FirstRows(table.Document);
        HashSet<int> columns = [.. dates.Indices];
        for (int column = 0; column < table.Header.Titles.Count; column++)
        {
            if (rows.Count > 0 && rows.TrueForAll(row => IsDate(row.ElementAtOrDefault(column) ?? "")))
            {
                columns.Add(column);
            }
        }

        Role[] parts = table.Header.Has(Role.Month) ? [.. Roles] : [Role.Date, Role.Year, Role.DayOfYear, Role.Time];
        foreach (Column column in parts.SelectMany(table.Header.FindAll))
        {
            if (!IsDepthOfAPlace(table, column))
            {
                columns.Add(column.Index);
            }
        }

        return columns;
    }

    private static bool IsDepthOfAPlace(Table table, Column column) =>
        Unit.OfDepth(table.Layout.WithUnit(column).Unit) is not null;

    private static int IndexOf(Header header, Role role) => header.Find(role)?.Index ?? -1;

    /// <summary>Any eight digits have the form of a date, so the year must be within the limits too.</summary>
    private static bool IsDate(string cell)
    {
        if (DateText.Parse(cell) is not { } date)
        {
            return false;
        }

        return date.Order != DateOrder.YearFirst || date is { First: >= Limits.FirstYear and <= Limits.LastYear, Second: <= 12 };
    }
}
