using System.Globalization;

namespace SnowLoad.Tables;

/// <summary>
/// A date format that the user has stated, as in .NET (dd.MM.yyyy), a spreadsheet (DD.MM.YYYY) or R (%d.%m.%Y).
/// </summary>
internal static class DateFormat
{
    /// <summary>The format of a spreadsheet's day numbers.</summary>
    public const string DayNumbers = "excel";

    /// <summary>More characters than "September 30, 2020" has.</summary>
    private const int LongestDate = 24;

    // A two-digit year lies in the hundred years that end with the next.
    private static readonly DateTimeFormatInfo Info = new()
    {
        Calendar = new GregorianCalendar { TwoDigitYearMax = DateTime.UtcNow.Year + 1 },
    };

    private static readonly (string From, string To)[] Spellings =
    [
        ("%Y", "yyyy"), ("%y", "yy"), ("%m", "MM"), ("%d", "dd"), ("%b", "MMM"), ("%B", "MMMM"), ("Y", "y"), ("J", "y"),
        ("D", "d"), ("TT", "dd"), ("m", "M"),
    ];

    /// <summary>The date part of a format in .NET's spelling, or null if it lacks day, month or year.</summary>
    public static string? Normalise(string format)
    {
        if (format == DayNumbers)
        {
            return format;
        }

        int clock = format.AsSpan().IndexOfAny('H', 'h');
        format = clock < 0 ? format : format[..clock].TrimEnd(' ', 'T', '\'', '%');
        format = Spellings.Aggregate(format, (text, spelling) =>
            text.Replace(spelling.From, spelling.To, StringComparison.Ordinal));
        if (!format.All(char.IsLetter))
        {
            // One letter takes one digit or two.
            format = format.Replace("dd", "d", StringComparison.Ordinal);
            format = format.Contains("MMM", StringComparison.Ordinal)
                ? format
                : format.Replace("MM", "M", StringComparison.Ordinal);
        }

        return "dMy".All(format.Contains) && format.All("dMy-./, ".Contains) ? format : null;
    }

    /// <summary>Reads the date at the start of a cell; a time may follow it.</summary>
    public static bool TryParse(ReadOnlySpan<char> cell, string format, out DateOnly date)
    {
        for (int end = Math.Min(cell.Length, LongestDate); end > 0; end--)
        {
            if ((end == cell.Length || cell[end] is ' ' or 'T')
                && DateOnly.TryParseExact(cell[..end], format, Info, DateTimeStyles.None, out date))
            {
                return true;
            }
        }

        date = default;
        return false;
    }
}
