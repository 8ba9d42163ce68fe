namespace SnowLoad.Tables;

/// <summary>How the three numbers of a written date are ordered.</summary>
internal enum DateOrder
{
    YearFirst,
    DayFirst,
    MonthFirst,

    /// <summary>01.02.2020: day first by convention, unless other rows show otherwise.</summary>
    Dotted,

    /// <summary>01/02/2020 or 01-02-2020.</summary>
    Unknown,
}

/// <summary>A written date taken apart, before it is known which number is the day.</summary>
/// <param name="First">The first number, or the month if it is named.</param>
/// <param name="Second">The second.</param>
/// <param name="Third">The third.</param>
/// <param name="Order">What the text itself says about them.</param>
/// <param name="ShortYear">Whether the year has only two digits.</param>
/// <param name="Minute">The time of day less any offset, so in UTC where the text has one; null without a time.</param>
internal readonly record struct DateText(int First, int Second, int Third, DateOrder Order, bool ShortYear, int? Minute)
{
    private const int MinutesPerHour = 60;
    private const int MinutesPerHalfDay = 12 * MinutesPerHour;

    /// <summary>"Donnerstag", before the date.</summary>
    private const int LongestWeekday = 10;

    /// <summary>The "st" of 1st, within the date.</summary>
    private const int LongestSuffix = 2;

    /// <summary>More characters after the clock are no time zone.</summary>
    private const int LongestZone = 24;

    private static readonly string[][] MonthNames =
    [
        .. new[]
        {
            "january januar janner janvier gennaio",
            "february februar feber fevrier febbraio",
            "march marz maerz mrz mars marzo",
            "april avril aprile",
            "may mai maggio",
            "june juni juin giugno",
            "july juli juillet luglio",
            "august aout agosto",
            "september septembre settembre",
            "october oktober octobre ottobre",
            "november novembre",
            "december dezember decembre dicembre",
        }.Select(names => names.Split(' ')),
    ];

    public static bool IsDate(ReadOnlySpan<char> text) => Parse(text) is not null;

    public static DateText? Parse(ReadOnlySpan<char> text)
    {
        // yyyyMMdd, perhaps followed at once by hour, minute and second.
        int leadingDigits = End(text, 0, char.IsAsciiDigit);
        if (leadingDigits is 8 or 10 or 12 or 14)
        {
            return Finish(Digits(text[..4]), Digits(text[4..6]), Digits(text[6..8]), DateOrder.YearFirst, false, text[8..]);
        }

        Span<int> numbers = stackalloc int[3];
        Span<int> lengths = stackalloc int[3];
        int at = 0;
        int count = 0;
        int namedMonth = 0;
        char separator = ' ';
        while (at < text.Length && count + Math.Sign(namedMonth) < 3)
        {
            int start = at++;
            if (char.IsAsciiDigit(text[start]))
            {
                at = End(text, start, char.IsAsciiDigit);
                lengths[count] = at - start;
                numbers[count] = lengths[count] <= 4 ? Digits(text[start..at]) : -1;
                count++;
            }
            else if (char.IsLetter(text[start]))
            {
                at = End(text, start, char.IsLetter);
                int month = MonthOf(text[start..at].ToString());
                if (month > 0)
                {
                    namedMonth = month;
                }
                else if (at - start > (count == 0 ? LongestWeekday : LongestSuffix))
                {
                    return null;
                }
            }
            else if (count == 1 && separator == ' ')
            {
                separator = text[start];
            }
        }

        // 2020年1月31日 and 2020년 1월 31일 end in the word for "day".
        ReadOnlySpan<char> time = text[at..].TrimStart("日일");
        bool yearFirst = lengths[0] == 4;
        if (count == 2 && namedMonth > 0)
        {
            return yearFirst
                ? Finish(numbers[0], namedMonth, numbers[1], DateOrder.YearFirst, false, time)
                : Finish(numbers[0], namedMonth, numbers[1], DateOrder.DayFirst, lengths[1] < 4, time);
        }

        if (count < 3)
        {
            return null;
        }

        if (yearFirst)
        {
            return Finish(numbers[0], numbers[1], numbers[2], DateOrder.YearFirst, false, time);
        }

        DateOrder order = separator == '.' ? DateOrder.Dotted : DateOrder.Unknown;
        return Finish(numbers[0], numbers[1], numbers[2], order, lengths[2] < 4, time);
    }

    /// <summary>A month's number from its name or the first three or more letters of it; 0 for any other word.</summary>
    public static int MonthOf(string word)
    {
        string key = Header.Fold(word);
        bool Fits(string[] names) => names.Any(name => name.StartsWith(key, StringComparison.Ordinal));

        // "jui" could be juin or juillet.
        int first = key.Length < 3 ? -1 : Array.FindIndex(MonthNames, Fits);
        return first >= 0 && first == Array.FindLastIndex(MonthNames, Fits) ? first + 1 : 0;
    }

    /// <summary>Reads 7, 0700, 07:00:00.000, 7:00 AM and the like, with any zone name or offset after it.</summary>
    public static bool TryParseTime(ReadOnlySpan<char> text, out int? minute)
    {
        minute = null;
        text = text.TrimStart("Tt ,_").TrimEnd();
        if (text.IsEmpty || text is ['Z'] or ['+' or '-', _, _, ':', _, _])
        {
            return true;
        }

        ReadOnlySpan<char> clock = text[..End(text, 0, c => c is (>= '0' and <= '9') or ':' or '.' or ',')];
        ReadOnlySpan<char> zone = text[clock.Length..].Trim();
        if (Minutes(clock) is not { } local || zone.Length > LongestZone)
        {
            return false;
        }

        if (zone is ['a' or 'A' or 'p' or 'P', 'm' or 'M', ..])
        {
            bool afternoon = zone[0] is 'p' or 'P';
            local = (local % MinutesPerHalfDay) + (afternoon ? MinutesPerHalfDay : 0);
        }

        minute = local - OffsetMinutes(zone);
        return true;
    }

    private static int OffsetMinutes(ReadOnlySpan<char> zone)
    {
        int sign = zone.IndexOfAny('+', '-');
        if (sign < 0 || Minutes(zone[(sign + 1)..]) is not { } offset)
        {
            return 0;
        }

        return zone[sign] == '-' ? -offset : offset;
    }

    private static int? Minutes(ReadOnlySpan<char> clock)
    {
        int digits = End(clock, 0, char.IsAsciiDigit);
        if (digits == 0 || digits > "hhmmss".Length)
        {
            return null;
        }

        // In 700 and 70000 the hour has one digit; in 0700 and 070000 it has two.
        int hourDigits = digits % 2 == 1 ? 1 : 2;
        int hour = Digits(clock[..hourDigits]);
        ReadOnlySpan<char> rest = clock[hourDigits..].TrimStart(":.");
        int minute = Digits(rest[..Math.Min(2, End(rest, 0, char.IsAsciiDigit))]);
        return hour <= 24 && minute < MinutesPerHour ? (hour * MinutesPerHour) + minute : null;
    }

    private static DateText? Finish(int first, int second, int third, DateOrder order, bool shortYear, ReadOnlySpan<char> time) =>
        TryParseTime(time, out int? minute) ? new DateText(first, second, third, order, shortYear, minute) : null;

    private static int End(ReadOnlySpan<char> text, int at, Func<char, bool> belongs)
    {
        while (at < text.Length && belongs(text[at]))
        {
            at++;
        }

        return at;
    }

    private static int Digits(ReadOnlySpan<char> text)
    {
        int value = 0;
        foreach (char digit in text)
        {
            value = (value * 10) + digit - '0';
        }

        return value;
    }
}
