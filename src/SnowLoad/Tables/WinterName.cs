using System.Globalization;
using System.Text.RegularExpressions;

namespace SnowLoad.Tables;

/// <summary>Reads a winter written as the year of its end, or as 1970/71 or 1970-1971.</summary>
internal static partial class WinterName
{
    public static int Parse(Table table, Column column)
    {
        string text = table.Text(column);
        return EndYearOf(text)
            ?? throw table.Error(
                $"{Wording.Quote(text)} is no winter from {Limits.FirstYear} to {Limits.LastYear}. "
                    + "Write the year in which it ends, or 1970/71.");
    }

    /// <summary>Null for a text that is no winter within the limits.</summary>
    public static int? EndYearOf(string text)
    {
        Match match = Pattern().Match(Thousands().Replace(text, ""));
        if (!match.Success)
        {
            return null;
        }

        int year = int.Parse(match.Groups["first"].ValueSpan, CultureInfo.InvariantCulture);
        Group second = match.Groups["second"];
        if (second.Success)
        {
            year++;
            if (!Invariant($"{year}").EndsWith(second.Value, StringComparison.Ordinal))
            {
                return null;
            }
        }

        return year is >= Limits.FirstYear and <= Limits.LastYear ? year : null;
    }

    // A spreadsheet's number format may have made 1,971 of the year.
    [GeneratedRegex(@"(?<=^[12])[.,'’\s](?=[0-9]{3}$)")]
    private static partial Regex Thousands();

    [GeneratedRegex(@"^(?<first>[0-9]{4})(\s*[/–-]\s*(?<second>[0-9]{4}|[0-9]{2})|[.,]0{1,2})?$")]
    private static partial Regex Pattern();
}
