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

    public static DateText? Parse(ReadOnlySpan<char> text)
    {
        int at = 0, count = 0, namedMonth = 0;
        Span<int> numbers = stackalloc int[3], lengths = stackalloc int[3];
        char separator = ' ';
        if (text.IndexOfAnyExceptInRange('0', '9') is var run && (run < 0 ? text.Length : run) is 8 or 10 or 12 or 14)
        {
            return Finish(Digits(text[..4]), Digits(text[4..6]), Digits(text[6..8]), DateOrder.YearFirst, false, text[8..]);
        }

        while (at < text.Length && count + Math.Sign(namedMonth) < 3)
        {
            int start = at++;
            if (char.IsAsciiDigit(text[start]))
            {
                at = End(text, start, char.IsAsciiDigit);
                (numbers[count], lengths[count]) = (at - start <= 4 ? Digits(text[start..at]) : -1, at - start);
                count++;
            }
            else if (char.IsLetter(text[start]))
            {
                // Words other than a month, such as a weekday or the "st" of 1st, say nothing more.
                at = End(text, start, char.IsLetter);
                int month = MonthOf(text[start..at].ToString());
                namedMonth = month > 0 ? month : namedMonth;
                if (month == 0 && (at - start > 10 || (count > 0 && at - start > 2)))
                {
                    return null;
                }
            }
            else if (count == 1 && separator == ' ')
            {
                separator = text[start];
            }
        }

        return (count, namedMonth) switch
        {
            (2, > 0) when lengths[0] == 4 => Finish(numbers[0], namedMonth, numbers[1], DateOrder.YearFirst, false, text[at..]),
            (2, > 0) => Finish(numbers[0], namedMonth, numbers[1], DateOrder.DayFirst, lengths[1] < 4, text[at..]),
            (3, _) when lengths[0] == 4 => Finish(numbers[0], numbers[1], numbers[2], DateOrder.YearFirst, false, text[at..]),
            (3, _) => Finish(
                numbers[0], numbers[1], numbers[2], separator == '.' ? DateOrder.Dotted : DateOrder.Unknown, lengths[2] < 4,
                text[at..]),
            _ => null,
        };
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

        ReadOnlySpan<char> clock = text[..End(text, 0, c => c is (>= '0' and <= '9') or ':' or '.' or ',')],
            zone = text[clock.Length..].Trim();
        if (Minutes(clock) is not { } local || zone.Length > 24)
        {
            return false;
        }

        if (zone is ['a' or 'A' or 'p' or 'P', 'm' or 'M', ..])
        {
            local = (local % 720) + (zone[0] is 'p' or 'P' ? 720 : 0);
        }

        int sign = zone.IndexOfAny('+', '-');
        minute = local - (sign >= 0 && Minutes(zone[(sign + 1)..]) is { } offset ? (zone[sign] == '-' ? -offset : offset) : 0);
        return true;
    }

    private static int? Minutes(ReadOnlySpan<char> clock)
    {
        int run = End(clock, 0, char.IsAsciiDigit);
        ReadOnlySpan<char> hour = clock[..(run > 2 ? 2 - (run % 2) : run)], rest = clock[hour.Length..].TrimStart(":.");
        int minutes = Digits(rest[..Math.Min(2, End(rest, 0, char.IsAsciiDigit))]);
        return run is 0 or > 6 || Digits(hour) > 24 || minutes > 59 ? null : (Digits(hour) * 60) + minutes;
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
