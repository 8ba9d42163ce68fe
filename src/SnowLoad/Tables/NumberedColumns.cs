using System.Globalization;
using SnowLoad.Files;

namespace SnowLoad.Tables;

/// <summary>Finds a table whose columns the user names by their numbers, from 1. It may lack a header.</summary>
internal static class NumberedColumns
{
    public static int? NumberOf(Role role, TableOptions options)
    {
        string? stated = options.Columns.GetValueOrDefault(role.Name);
        bool isNumber = int.TryParse(stated, NumberStyles.None, CultureInfo.InvariantCulture, out int number);
        return isNumber && number > 0 ? number : null;
    }

    /// <summary>Null if none of the roles has a number, or no line is a row of data with so many cells.</summary>
    public static TableLayout? Find(Document document, TableOptions options, IEnumerable<Role> roles)
    {
        int[] numbers = [.. roles.Select(role => NumberOf(role, options)).OfType<int>()];
        if (numbers.Length == 0)
        {
            return null;
        }

        for (int line = 0; line < document.Head.Count; line++)
        {
            string text = document.Head[line];
            if (text.StartsWith('#'))
            {
                continue;
            }

            foreach (char separator in SeparatorsByLikelihood(text))
            {
                List<string> cells = Cells.Split(text, separator);
                if (cells.Count >= numbers.Max() && IsData(cells, numbers))
                {
                    return Above(document, options, line, separator, cells.Count);
                }
            }
        }

        return null;
    }

    /// <summary>A comma may be a decimal mark, so it counts only where the line has no other separator.</summary>
    private static IEnumerable<char> SeparatorsByLikelihood(string line) => "\t;|, ".Where(line.Contains).Take(1);

    /// <summary>Every numbered column holds a number, a date or nothing, but for one that may name the station.</summary>
    private static bool IsData(List<string> cells, int[] numbers)
    {
        string[] named = [.. numbers.Select(number => cells[number - 1])];
        int values = named.Count(cell => NumberParser.Plain(cell) is not null || DateText.IsDate(cell));
        int blanks = named.Count(NumberParser.IsWordForMissing);
        bool hasValue = values > 0 || cells.Exists(cell => DateText.IsDate(cell));
        return hasValue && values + blanks >= Math.Max(1, named.Length - 1);
    }

    /// <summary>The line above the first row is the header if it has as many cells, and words among them.</summary>
    private static TableLayout Above(Document document, TableOptions options, int firstRow, char separator, int columns)
    {
        string above = firstRow > 0 ? document.Head[firstRow - 1].TrimStart('#', ' ') : "";
        List<string> titles = Cells.Split(above, separator);
        if (titles.Count != columns || !above.Any(char.IsLetter))
        {
            titles = [.. Enumerable.Range(1, columns).Select(number => Invariant($"column {number}"))];
        }

        TableLayout layout = TableLayout.At(document, options, firstRow - 1, separator, titles);
        return layout with { Header = new Header(titles, options, byNumber: true) };
    }
}
