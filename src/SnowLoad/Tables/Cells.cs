using System.Buffers;

namespace SnowLoad.Tables;

/// <summary>The text of a cell, without what programs and people put around it.</summary>
internal static class Cells
{
    private const string Blanks = " \t\r\n\u00A0\u2007\u202F\u200B\uFEFF\u001A\u3000\0";

    /// <summary>East Asian keyboards type numbers in full width. Such characters lie so far above the usual ones.</summary>
    private const int FullWidthShift = '０' - '0';

    private const char FirstFullWidth = '＋';
    private static readonly SearchValues<char> OfNumbers = SearchValues.Create("０１２３４５６７８９＋－．，／：0123456789+-.,/: ");

    public static ReadOnlySpan<char> Clean(ReadOnlySpan<char> cell)
    {
        cell = cell.Trim(Blanks);
        if (cell is ['"', .., '"'])
        {
            cell = cell[1..^1].Trim(Blanks);
            cell = cell.Contains('"') ? cell.ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : cell;
        }

        if (IsNumberInFullWidth(cell))
        {
            return string.Concat(cell.ToArray().Select(c => c >= FirstFullWidth ? (char)(c - FullWidthShift) : c));
        }

        // The two ways to keep a cell as text in a spreadsheet: ="007", and the apostrophe that our own files use.
        if (cell is ['=', '"', .. var inner, '"'] && !inner.Contains('"'))
        {
            return inner;
        }

        return cell is ['\'', .. var rest] && CsvWriter.LooksLikeFormula(rest) ? rest : cell;
    }

    /// <summary>Splits one line, for headers and the lines above them. A space stands for any run of spaces and tabs.</summary>
    public static List<string> Split(string line, char separator)
    {
        if (separator == ' ')
        {
            return Split(SpacedText.WithTabs(line), '\t');
        }

        List<string> cells = [];
        bool quoted = false;
        for (int i = 0, start = 0; i <= line.Length; i++)
        {
            if (i == line.Length || (line[i] == separator && !quoted))
            {
                cells.Add(Clean(line.AsSpan(start, i - start)).ToString());
                start = i + 1;
            }
            else if (line[i] == '"' && (quoted || line.AsSpan(start, i - start).TrimEnd(Blanks) is [] or [.., '"']))
            {
                quoted = !quoted;
            }
        }

        return cells;
    }

    private static bool IsNumberInFullWidth(ReadOnlySpan<char> cell) =>
        cell.ContainsAnyInRange('０', '９') && !cell.ContainsAnyExcept(OfNumbers);
}
