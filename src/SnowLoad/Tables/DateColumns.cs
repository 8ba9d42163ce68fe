using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace SnowLoad.Tables;

/// <summary>
/// Reads each row's date, from one column or from three. It is always the date as written, whatever the offset.
/// </summary>
internal sealed partial class DateColumns
{
    /// <summary>Stands for the time of a row that has none.</summary>
    public const int NoTime = short.MinValue;

    private readonly Table _table;
    private readonly int _date, _year, _month, _time;
    private readonly string? _format;
    private readonly bool _plain;
    private DateOrder? _order;
    private long _lastMonthKey = -1;
    private int _monthStart, _monthDays;

    private DateColumns(Table table, int date, int year, int month, int time, string? format)
    {
        (_table, _date, _year, _month, _time, _format) = (table, date, year, month, time, format);
        _plain = year < 0 && time < 0 && format is null;
    }

    public static DateColumns Single(Table table, int date, int time = -1, string? format = null) =>
        new(table, date, -1, -1, time, format);

    public static DateColumns Split(Table table, int year, int month, int day, int time = -1) =>
        new(table, day, year, month, time, null);

    /// <summary>Whether a cell is a month without a day, such as 1869-01.</summary>
    [GeneratedRegex(@"^([0-9]{4}[-/.][0-9]{1,2}|[0-9]{1,2}[-/.][0-9]{4}|(18|19|20)[0-9]{2}(0[1-9]|1[0-2]))$")]
    public static partial Regex MonthOnly();

    /// <summary>
    /// The current row's day number and time, and how many rows after it repeat it on the next days. False for a row of
    /// words, such as a repeated header or a footnote.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryRead(out int day, out int minute, out int repeats)
    {
        ReadOnlySpan<char> cell = _table[_date];
        (minute, repeats) = (NoTime, 0);
        if (_plain
            && cell is [_, _, _, _, '-', _, _, '-', >= '0' and <= '3', >= '0' and <= '9']
            && MonthKey(cell) == _lastMonthKey)
        {
            int ofMonth = ((cell[8] - '0') * 10) + cell[9] - '0';
            if ((uint)(ofMonth - 1) < (uint)_monthDays)
            {
                (day, repeats) = (_monthStart + ofMonth - 1, _table.CountRepeats(_date, _monthDays));
                return true;
            }
        }

        return TryReadAnySpelling(cell, out day, out minute);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long MonthKey(ReadOnlySpan<char> iso) =>
        ((long)iso[0] << 50) | ((long)iso[1] << 40) | ((long)iso[2] << 30) | ((long)iso[3] << 20) | ((long)iso[5] << 10) | iso[6];

    private bool TryReadAnySpelling(ReadOnlySpan<char> cell, out int day, out int minute)
    {
        (day, minute) = (0, NoTime);
        if (_plain
            && cell.Length == 10
            && DateOnly.TryParseExact(cell, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly iso))
        {
            day = Checked(iso.Year, iso.Month, iso.Day, cell);
            (_lastMonthKey, _monthStart, _monthDays) = (
                MonthKey(cell), day - iso.Day + 1, DateTime.DaysInMonth(iso.Year, iso.Month));
            return true;
        }

        ReadOnlySpan<char> lead = _year >= 0 ? _table[_year] : cell;
        if (lead.IsEmpty ? !_table.HasNumber() : char.IsLetter(lead[0]) && DateText.Parse(lead) is null)
        {
            return false;
        }

        int? time = null;
        day = _year >= 0 ? FromColumns(cell) : FromText(cell, out time);
        if (_time >= 0 && DateText.TryParseTime(_table[_time], out int? apart))
        {
            time = apart ?? time;
        }

        minute = time ?? NoTime;
        return true;
    }

    private int FromColumns(ReadOnlySpan<char> cell)
    {
        double month =
            _table[_month] is [var first, ..] && char.IsLetter(first)
                ? DateText.MonthOf(_table.Text(_month))
                : _table.Number(_month);
        double year = _table.Number(_year), day = _table.Number(_date);
        return
            double.IsInteger(year) && double.IsInteger(month) && double.IsInteger(day) && IsDate((int)year, (int)month, (int)day)
            ? Checked((int)year, (int)month, (int)day, _table[_year])
            : throw NoDate($"{_table[_year]}-{_table[_month]}-{cell}");
    }

    private int FromText(ReadOnlySpan<char> cell, out int? time)
    {
        time = null;
        if (_format == "excel" && NumberParser.Plain(cell) is >= 61 and < 200_000 and var serial)
        {
            return new DateOnly(1899, 12, 30).DayNumber + (int)serial;
        }

        DateText? parsed = DateText.Parse(cell);
        if (_format is not null && DateFormat.TryParse(cell, _format, out DateOnly stated))
        {
            time = parsed?.Minute;
            return Checked(stated.Year, stated.Month, stated.Day, cell);
        }

        if (parsed is not { } text || (_format is not null && text.Order is not (DateOrder.YearFirst or DateOrder.DayFirst)))
        {
            throw _format is not null
                ? _table.Error($"{Wording.Quote(cell)} does not fit the date format '{_format}'. Correct one of them.")
            : MonthOnly().IsMatch(cell) ? NotDailyDepthException.Monthly(_table.Document)
            : NoDate(cell);
        }

        if (text.ShortYear)
        {
            throw _table.Error(
                $"the date {Wording.Quote(cell)} has a two-digit year, so its century and order are open. "
                    + "Set stations.date_format (or --date-format), for example to \"dd.MM.yy\".");
        }

        time = text.Minute;
        DateOrder order = text.Order is DateOrder.Dotted or DateOrder.Unknown
            ? _order ??= SettleOrder(text.Order, cell)
            : text.Order;
        (int year, int month, int day) = order switch
        {
            DateOrder.YearFirst => (text.First, text.Second, text.Third),
            DateOrder.DayFirst => (text.Third, text.Second, text.First),
            _ => (text.Third, text.First, text.Second),
        };
        return month > 12 && order != text.Order && IsDate(year, day, month)
            ? throw _table.Error(
                $"{Wording.Quote(cell)} has day and month in the other order than the dates before it. "
                    + "Write all dates in one order, best as yyyy-MM-dd.")
            : Checked(year, month, day, cell);
    }

    /// <summary>
    /// Looks for a row whose first or second number can only be a day. A row that contradicts it later is refused.
    /// </summary>
    private DateOrder SettleOrder(DateOrder written, ReadOnlySpan<char> cell)
    {
        DateOrder? order = null;
        int earlyIsoDays = 0;
        bool halfConverted = true;
        using Table scan = _table.Reopen();
        while ((order is null || halfConverted) && scan.MoveNext())
        {
            switch (DateText.Parse(scan[_date]))
            {
                case { Order: DateOrder.Dotted or DateOrder.Unknown } text when (text.First > 12) != (text.Second > 12):
                    order ??= text.First > 12 ? DateOrder.DayFirst : DateOrder.MonthFirst;
                    break;
                case { Order: DateOrder.YearFirst, Third: <= 12 }:
                    earlyIsoDays++;
                    break;
                case not null:
                    halfConverted = false;
                    break;
            }
        }

        // A spreadsheet that expects the other order swaps the dates that it can, and leaves the rest as text.
        return halfConverted && earlyIsoDays > 0
            ? throw _table.Error(
                $"dates after the 12th, such as {Wording.Quote(cell)}, are written otherwise than those up to the 12th, "
                    + "so a spreadsheet has probably swapped day and month in the latter. Use the file as it was before.")
            : order
                ?? (
                    written == DateOrder.Dotted
                        ? DateOrder.DayFirst
                        : throw _table.Error(
                            $"in {Wording.Quote(cell)} day and month could be swapped, and no other date settles it. "
                                + "Set stations.date_format (or --date-format) to \"dd/MM/yyyy\" or \"MM/dd/yyyy\"."));
    }

    private static bool IsDate(int year, int month, int day) =>
        year is >= 1 and <= 9999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month);

    private int Checked(int year, int month, int day, ReadOnlySpan<char> cell) =>
        !IsDate(year, month, day) ? throw NoDate(cell)
        : year is < Limits.FirstYear or > Limits.LastYear
            ? throw _table.Error(
                $"{Wording.Quote(cell)} lies outside the limit of the years {Limits.FirstYear} to {Limits.LastYear}. "
                    + "Correct the date.")
        : new DateOnly(year, month, day).DayNumber;

    private InputException NoDate(ReadOnlySpan<char> cell) =>
        _table.Error(
            $"{Wording.Quote(cell)} is not a date. Correct it, or set stations.date_format (or --date-format), "
                + "for example to \"dd/MM/yyyy\", or to \"excel\" for a spreadsheet's day numbers.");
}
