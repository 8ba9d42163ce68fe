using SnowLoad.Files;

namespace SnowLoad.Tables;

/// <summary>Where a table's header stands in its text, and what separates its cells.</summary>
/// <param name="Header">The titles.</param>
/// <param name="Separator">Comma, semicolon, tab or bar; or a space, for any run of spaces.</param>
/// <param name="HeaderLine">From 0. In a table without a header, the line before the first row.</param>
/// <param name="Units">The row of units under the header; empty if there is none.</param>
internal sealed record TableLayout(Header Header, char Separator, int HeaderLine, IReadOnlyList<string> Units)
{
    public const string Separators = ",;\t|";

    /// <summary>So many rows under a header show how the table is written.</summary>
    private const int SampleRows = 5;

    public int FirstDataLine => HeaderLine + (Units.Count > 0 ? 2 : 1);

    /// <summary>Finds the first line that, split at one of the separators, is the header that the caller expects.</summary>
    public static TableLayout? Find(Document document, TableOptions options, Func<Header, bool> isHeader) =>
        Candidates(document, options).FirstOrDefault(layout => isHeader(layout.Header));

    /// <summary>Finds the table that has these columns, by their titles or by the numbers that the user has stated.</summary>
    public static TableLayout? WithRoles(Document document, TableOptions options, IReadOnlyList<Role> roles)
    {
        bool allNumbered = roles.All(role => NumberedColumns.NumberOf(role, options) is not null);
        TableLayout? numbered = allNumbered ? NumberedColumns.Find(document, options, roles) : null;
        return numbered ?? Find(document, options, header => roles.All(header.Has));
    }

    /// <summary>
    /// Each of the first lines as a header, split at its most frequent separator first. Spaces are tried last, since
    /// every sentence has them.
    /// </summary>
    public static IEnumerable<TableLayout> Candidates(Document document, TableOptions options)
    {
        foreach ((int line, string text) in PossibleHeaders(document))
        {
            List<TableLayout> layouts = [];
            foreach (char separator in SeparatorsIn(text))
            {
                layouts.Add(At(document, options, line, separator, TitlesAt(document, line, text, separator)));
            }

            foreach (TableLayout layout in layouts.OrderByDescending(layout => layout.Header.Titles.Count))
            {
                yield return layout;
            }
        }

        foreach ((int line, string text) in PossibleHeaders(document))
        {
            if (!text.Trim().Contains(' ', StringComparison.Ordinal) || text.AsSpan().ContainsAny(",;|"))
            {
                continue;
            }

            TableLayout layout = At(document, options, line, ' ', TitlesAt(document, line, text, ' '));
            if (layout.FitsItsRows(document))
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

        return new TableLayout(new Header(titles, options), separator, line, UnitsAt(document, line + 1, separator));
    }

    /// <summary>The cells of the first rows of data, from the head of the text.</summary>
    public List<List<string>> FirstRows(Document document, int count = SampleRows) =>
        RowsFrom(document, FirstDataLine, Separator, count);

    /// <summary>The column, with its unit from the row of units if its title has none.</summary>
    public Column WithUnit(Column column)
    {
        bool rowHasUnit = column.Index < Units.Count && Units[column.Index] != "-";
        return column.Unit.Length == 0 && rowHasUnit ? column with { Unit = Units[column.Index] } : column;
    }

    private static IEnumerable<(int Line, string Text)> PossibleHeaders(Document document)
    {
        IReadOnlyList<string> head = document.Head;
        for (int line = 0; line < Math.Min(head.Count, Limits.TitleLines + 1); line++)
        {
            if (head[line].Any(char.IsLetter) && !StartsWithDate(head[line]))
            {
                yield return (line, head[line].TrimStart('#', ' '));
            }
        }
    }

    /// <summary>A line without any is a table of one column, in which a comma can only be a decimal mark.</summary>
    private static string SeparatorsIn(string line)
    {
        string present = string.Concat(Separators.Where(line.Contains));
        return present.Length > 0 ? present : ";";
    }

    private static List<List<string>> RowsFrom(Document document, int line, char separator, int count) =>
        [
            .. document.Head.Skip(line)
                .Where(text => text.Any(char.IsLetterOrDigit) && !text.StartsWith('#'))
                .Take(count)
                .Select(text => Cells.Split(text, separator)),
        ];

    private static List<string> TitlesAt(Document document, int line, string text, char separator)
    {
        List<string> titles = Cells.Split(text, separator);
        if (HasRowNames(document, line, separator, titles))
        {
            titles.Insert(0, "");
        }

        return titles;
    }

    /// <summary>
    /// R's write.table begins each row with its number, and gives that column no title. A decimal comma makes a cell too
    /// many as well, so the number must be in quotes, or the date must show that the cells are shifted.
    /// </summary>
    private static bool HasRowNames(Document document, int line, char separator, List<string> titles)
    {
        string next = line + 1 < document.Head.Count ? document.Head[line + 1] : "";
        if (next is not ['"' or (>= '0' and <= '9'), ..] || Cells.Split(next, separator).Count != titles.Count + 1)
        {
            return false;
        }

        List<List<string>> rows = RowsFrom(document, line + 1, separator, SampleRows);
        bool areNumbered = rows.Count > 0
            && rows.TrueForAll(row => row.Count == titles.Count + 1 && row[0].All(char.IsAsciiDigit) && row[^1].Length > 0)
            && rows.DistinctBy(row => row[0]).Count() == rows.Count;
        if (!areNumbered)
        {
            return false;
        }

        if (new Header(titles, TableOptions.None).Find(Role.Date) is { } date)
        {
            return rows.TrueForAll(row => DateText.IsDate(row[date.Index + 1]) && !DateText.IsDate(row[date.Index]));
        }

        return next.StartsWith('"') && separator != ',';
    }

    private static string[] UnitsAt(Document document, int line, char separator)
    {
        if (line >= document.Head.Count)
        {
            return [];
        }

        string[] cells = [.. Cells.Split(document.Head[line], separator).Select(cell => cell.Trim('(', ')', '[', ']'))];
        bool hasUnit = cells.Any(Unit.IsKnown);
        bool hasNumber = cells.Any(cell => cell.Any(char.IsAsciiDigit) && !Unit.IsKnown(cell));
        return hasUnit && !hasNumber ? cells : [];
    }

    private static bool StartsWithDate(string line)
    {
        int end = line.AsSpan().IndexOfAny(Separators);
        return end > 0 && DateText.IsDate(Cells.Clean(line.AsSpan(0, end)));
    }

    /// <summary>Whether most of the first rows have a number, and a cell for each title.</summary>
    private bool FitsItsRows(Document document)
    {
        List<List<string>> rows = FirstRows(document);
        bool Fits(List<string> row) => row.Count == Header.Titles.Count && row.Exists(cell => cell.Any(char.IsAsciiDigit));
        bool LacksItsOneValue(List<string> row) => Header.Titles.Count == 2 && row is [var date] && DateText.IsDate(date);
        return rows.Count > 0
            && rows[0].Exists(cell => cell.Any(char.IsAsciiDigit))
            && 2 * rows.Count(row => Fits(row) || LacksItsOneValue(row)) > rows.Count;
    }
}
