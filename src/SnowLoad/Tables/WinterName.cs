using System.Globalization;
using System.Text.RegularExpressions;

namespace SnowLoad.Tables;

/// <summary>Reads a winter written as the year of its end, or as 1970/71 or 1970-1971.</summary>
internal static partial class WinterName
{
    public static int Parse(Table table, Column column)
    {
        Match match = Pattern().Match(Thousands().Replace(table.Text(column), ""));
        int first = match.Success ? int.Parse(match.Groups["first"].ValueSpan, CultureInfo.InvariantCulture) : 0;
        Group second = match.Groups["second"];
        int winter =
            !second.Success ? first
            : Invariant($"{first + 1}").EndsWith(second.Value, StringComparison.Ordinal) ? first + 1
            : 0;
        return winter is >= Limits.FirstYear and <= Limits.LastYear
            ? winter
            : throw table.Error(
                $"{Wording.Quote(table.Text(column))} is no winter from {Limits.FirstYear} to {Limits.LastYear}. "
                    + "Write the year in which it ends, or 1970/71.");
    }

    // A spreadsheet's number format may have made 1,971 of the year.
    [GeneratedRegex(@"(?<=^[12])[.,'’\s](?=[0-9]{3}$)")]
    private static partial Regex Thousands();

    [GeneratedRegex(@"^(?<first>[0-9]{4})(\s*[/–-]\s*(?<second>[0-9]{4}|[0-9]{2})|[.,]0{1,2})?$")]
    private static partial Regex Pattern();
}
