using SnowLoad.Files;

namespace SnowLoad.Tables;

/// <summary>Where a table's header stands in its text, and what separates its cells.</summary>
/// <param name="Header">The titles.</param>
/// <param name="Separator">Comma, semicolon, tab or bar.</param>
/// <param name="HeaderLine">From 0.</param>
/// <param name="Units">The row of units under the header; empty if there is none.</param>
internal sealed record TableLayout(Header Header, char Separator, int HeaderLine, IReadOnlyList<string> Units)
{
    private const string Separators = ",;\t|";

    public int FirstDataLine => HeaderLine + (Units.Count > 0 ? 2 : 1);

    /// <summary>Finds the first line that, split at one of the separators, is the header that the caller expects.</summary>
    public static TableLayout? Find(Document document, TableOptions options, Func<Header, bool> isHeader) =>
        Candidates(document, options).FirstOrDefault(layout => isHeader(layout.Header));

    /// <summary>Each of the first lines as a header, split at its most frequent separator first.</summary>
    public static IEnumerable<TableLayout> Candidates(Document document, TableOptions options)
    {
        IReadOnlyList<string> head = document.Head;
        for (int line = 0; line < Math.Min(head.Count, Limits.TitleLines + 1); line++)
        {
            if (!head[line].Any(char.IsLetter) || StartsWithDate(head[line]))
            {
                continue;
            }

            string text = head[line].TrimStart('#', ' ');
            List<TableLayout> layouts = [];
            bool oneColumn = !text.AsSpan().ContainsAny(Separators);
            foreach (char separator in Separators)
            {
                if (oneColumn ? separator == ';' : text.Contains(separator, StringComparison.Ordinal))
                {
                    layouts.Add(At(document, options, line, separator, Cells.Split(text, separator)));
                }
            }

            foreach (
                TableLayout layout in layouts.Count == 1 ? layouts : [.. layouts.OrderByDescending(l => l.Header.Titles.Count)])
            {
                yield return layout;
            }
        }
    }

    /// <summary>A layout that the caller knows. <paramref name="line"/> is the line before the data, from 0.</summary>
    public static TableLayout At(Document document, TableOptions options, int line, char separator, IReadOnlyList<string> titles)
    {
        if (titles.Count > Limits.Columns)
        {
            throw document.Error(
                line + 1, Invariant($"the line has more than the limit of {Limits.Columns:N0} columns. Split the table."));
        }

        string[] next =
            line + 1 < document.Head.Count
                ? [.. Cells.Split(document.Head[line + 1], separator).Select(cell => cell.Trim('(', ')', '[', ']'))]
                : [];
        bool areUnits = next.Any(Unit.IsKnown) && !next.Any(cell => cell.Any(char.IsAsciiDigit) && !Unit.IsKnown(cell));
        return new TableLayout(new Header(titles, options), separator, line, areUnits ? next : []);
    }

    /// <summary>The column, with its unit from the row of units if its title has none.</summary>
    public Column WithUnit(Column column) =>
        column.Unit.Length == 0 && column.Index < Units.Count && Units[column.Index] != "-"
            ? column with
            {
                Unit = Units[column.Index],
            }
            : column;

    private static bool StartsWithDate(string line) =>
        line.AsSpan().IndexOfAny(Separators) is > 0 and var end && DateText.Parse(Cells.Clean(line.AsSpan(0, end))) is not null;
}
