using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace SnowLoad.Tables;

/// <summary>
/// Reads each row's date, from one column or from several. It is always the date as written, whatever the offset.
/// </summary>
internal sealed partial class DateColumns
{
    /// <summary>Stands for the time of a row that has none.</summary>
    public const int NoTime = short.MinValue;

    /// <summary>A spreadsheet's day 61 is 1 March 1900; before it, spreadsheets disagree. Day 200,000 lies past 2400.</summary>
    private const int FirstSpreadsheetDay = 61, LastSpreadsheetDay = 200_000;

    private const int MinutesPerDay = 24 * 60;

    private const string FormatRemedy =
        "Correct it, or set stations.date_format (or --date-format), "
        + "for example to \"dd/MM/yyyy\", or to \"excel\" for a spreadsheet's day numbers.";

    private static readonly DateOnly SpreadsheetDayZero = new(1899, 12, 30);

    private readonly Table _table;

    // The column of the whole date, or of the day. One that the table lacks is -1.
    private readonly int _date;
    private readonly int _year, _month, _time;
    private readonly string? _format;
    private readonly bool _isOneCell;
    private DateOrder? _order;
    private bool _hasReadADay;

    // The month of the last date such as 2020-01-31, so that the next one in it needs only its day read.
    private long _lastMonthKey = -1;
    private int _monthStart, _monthDays;

    private DateColumns(Table table, int date, int year, int month, int time, string? format)
    {
        _table = table;
        _date = date;
        _year = year;
        _month = month;
        _time = time;
        _format = format;
        _isOneCell = year < 0 && time < 0 && format is null;
    }

    /// <summary>A column of minutes beside that of the hours; -1 if there is none.</summary>
    public int MinuteColumn { get; set; } = -1;

    /// <summary>The columns that are read.</summary>
    public IEnumerable<int> Indices => new[] { _date, _year, _month, _time, MinuteColumn }.Where(index => index >= 0);

    public static DateColumns Single(Table table, int date, int time = -1, string? format = null) =>
        new(table, date, -1, -1, time, format);

    public static DateColumns Split(Table table, int year, int month, int day, int time = -1) =>
        new(table, day, year, month, time, null);

    public static DateColumns ByDayOfYear(Table table, int year, int dayOfYear, int time = -1) =>
        new(table, dayOfYear, year, -1, time, null);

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
        minute = NoTime;
        repeats = 0;
        if (_isOneCell
            && cell is [_, _, _, _, '-', _, _, '-', >= '0' and <= '3', >= '0' and <= '9']
            && MonthKey(cell) == _lastMonthKey)
        {
            int ofMonth = ((cell[8] - '0') * 10) + cell[9] - '0';
            if ((uint)(ofMonth - 1) < (uint)_monthDays)
            {
                day = _monthStart + ofMonth - 1;
                repeats = _table.CountRepeats(_date, _monthDays);
                return true;
            }
        }

        return TryReadAnySpelling(cell, out day, out minute);
    }

    /// <summary>The six characters of year and month in one number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long MonthKey(ReadOnlySpan<char> iso) =>
        ((long)iso[0] << 50) | ((long)iso[1] << 40) | ((long)iso[2] << 30) | ((long)iso[3] << 20) | ((long)iso[5] << 10) | iso[6];

    /// <summary>The three numbers of 2020-01-31, far faster than by a format. Null unless all are digits.</summary>
    private static (int Year, int Month, int Day)? IsoParts(ReadOnlySpan<char> iso)
    {
        static bool Read(ReadOnlySpan<char> digits, out int number) =>
            int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out number);
        return Read(iso[..4], out int year) && Read(iso[5..7], out int month) && Read(iso[8..], out int day)
            ? (year, month, day)
            : null;
    }

    private static bool IsDate(int year, int month, int day) =>
        year is >= 1 and <= 9999 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month);

    private bool TryReadAnySpelling(ReadOnlySpan<char> cell, out int day, out int minute)
    {
        day = 0;
        minute = NoTime;
        if (_isOneCell && cell is [_, _, _, _, '-', _, _, '-', _, _] && IsoParts(cell) is (int year, int month, int ofMonth))
        {
            day = DayNumber(year, month, ofMonth, cell);
            _lastMonthKey = MonthKey(cell);
            _monthStart = day - ofMonth + 1;
            _monthDays = DateTime.DaysInMonth(year, month);
            return true;
        }

        if (IsRowOfWords(_year >= 0 ? _table[_year] : cell))
        {
            return false;
        }

        int? timeInDate = null;
        if (_year < 0)
        {
            day = FromText(cell, out timeInDate);
        }
        else
        {
            day = _month >= 0 ? FromYearMonthAndDay() : FromDayOfYear();
        }

        minute = TimeInOwnColumns() ?? timeInDate ?? NoTime;

        // Loggers that count the days of the year write midnight as 2400 of the day before.
        if (minute == MinutesPerDay && _year >= 0 && _month < 0)
        {
            day++;
            minute = 0;
        }

        return true;
    }

    private bool IsRowOfWords(ReadOnlySpan<char> dateOrYear)
    {
        if (dateOrYear.IsEmpty)
        {
            return !_table.HasNumber();
        }

        return char.IsLetter(dateOrYear[0]) && !DateText.IsDate(dateOrYear);
    }

    private int? TimeInOwnColumns()
    {
        if (_time < 0 || !DateText.TryParseTime(_table[_time], out int? time))
        {
            return null;
        }

        bool hasMinutes = MinuteColumn >= 0 && NumberParser.Plain(_table[MinuteColumn]) is >= 0 and < 60;
        return hasMinutes ? time + (int)_table.Number(MinuteColumn) : time;
    }

    private int FromYearMonthAndDay()
    {
        bool monthIsWord = _table[_month] is [var first, ..] && char.IsLetter(first);
        double month = monthIsWord ? DateText.MonthOf(_table.Text(_month)) : _table.Number(_month);
        double year = _table.Number(_year);
        double day = _table.Number(_date);
        bool areWhole = double.IsInteger(year) && double.IsInteger(month) && double.IsInteger(day);
        if (!areWhole || !IsDate((int)year, (int)month, (int)day))
        {
            throw NoDate($"{_table[_year]}-{_table[_month]}-{_table[_date]}", "Correct it.");
        }

        return DayNumber((int)year, (int)month, (int)day, _table[_year]);
    }

    /// <summary>1 January is day 1. A fraction is a time of day, and is dropped.</summary>
    private int FromDayOfYear()
    {
        double year = _table.Number(_year);
        double dayOfYear = Math.Floor(_table.Number(_date));
        int firstOfYear = DayNumber(double.IsInteger(year) ? (int)year : 0, 1, 1, _table[_year]);
        int daysOfYear = DateTime.IsLeapYear((int)year) ? 366 : 365;
        if (dayOfYear >= 1 && dayOfYear <= daysOfYear)
        {
            return firstOfYear + (int)dayOfYear - 1;
        }

        // Counted from 0, every date would be a day early, and only this row shows it.
        string found = $"{Wording.Quote(_table[_date])} is no day of the year {_table[_year]}";
        const string Remedy = "Count the days from 1, which is 1 January.";
        throw dayOfYear == 0 ? _table.Error($"{found}. {Remedy}") : _table.Damaged(found, Remedy);
    }

    private int FromText(ReadOnlySpan<char> cell, out int? time)
    {
        time = null;
        if (_format == DateFormat.DayNumbers
            && NumberParser.Plain(cell) is >= FirstSpreadsheetDay and < LastSpreadsheetDay and var spreadsheetDay)
        {
            return SpreadsheetDayZero.DayNumber + (int)spreadsheetDay;
        }

        DateText? parsed = DateText.Parse(cell);
        time = parsed?.Minute;
        if (_format is not null)
        {
            if (DateFormat.TryParse(cell, _format, out DateOnly stated))
            {
                return DayNumber(stated.Year, stated.Month, stated.Day, cell);
            }

            // A date that can be read in only one way needs no format.
            if (parsed?.Order is not (DateOrder.YearFirst or DateOrder.DayFirst))
            {
                throw _table.Damaged($"{Wording.Quote(cell)} does not fit the date format '{_format}'", "Correct one of them.");
            }
        }

        if (parsed is not { } text)
        {
            bool isMonthly = MonthOnly().IsMatch(cell) && !_hasReadADay;
            throw isMonthly ? NotDailyDepthException.Monthly(_table.Document) : NoDate(cell, FormatRemedy);
        }

        return FromParts(text, cell);
    }

    private int FromParts(DateText text, ReadOnlySpan<char> cell)
    {
        if (text.ShortYear)
        {
            throw _table.Damaged(
                $"the date {Wording.Quote(cell)} has no year of four digits",
                "A two-digit year leaves century and order open: set stations.date_format (or --date-format), "
                    + "for example to \"dd.MM.yy\".");
        }

        DateOrder order = text.Order;
        if (order is DateOrder.Dotted or DateOrder.Unknown)
        {
            order = _order ??= DateOrderSearch.Settle(_table, _date, order);
        }

        (int year, int month, int day) = order switch
        {
            DateOrder.YearFirst => (text.First, text.Second, text.Third),
            DateOrder.DayFirst => (text.Third, text.Second, text.First),
            _ => (text.Third, text.First, text.Second),
        };

        // This is no slip of one row: its neighbours up to the 12th would be swapped unnoticed.
        bool contradictsOrder = month > 12 && order != text.Order && IsDate(year, day, month);
        if (contradictsOrder)
        {
            throw _table.Error(
                $"{Wording.Quote(cell)} has day and month in the other order than the dates before it. "
                    + "Write all dates in one order, best as yyyy-MM-dd.");
        }

        return DayNumber(year, month, day, cell);
    }

    private int DayNumber(int year, int month, int day, ReadOnlySpan<char> cell)
    {
        if (!IsDate(year, month, day))
        {
            throw NoDate(cell, FormatRemedy);
        }

        if (year is < Limits.FirstYear or > Limits.LastYear)
        {
            throw _table.Damaged(
                $"{Wording.Quote(cell)} lies outside the limit of the years {Limits.FirstYear} to {Limits.LastYear}",
                "Correct the date.");
        }

        _hasReadADay = true;
        return new DateOnly(year, month, day).DayNumber;
    }

    private DamagedRowException NoDate(ReadOnlySpan<char> cell, string remedy) =>
        _table.Damaged($"{Wording.Quote(cell)} is not a date", remedy);
}
