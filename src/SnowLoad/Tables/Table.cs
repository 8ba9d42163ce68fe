using System.Buffers;
using System.Runtime.CompilerServices;
using SnowLoad.Files;

namespace SnowLoad.Tables;

/// <summary>The one reader behind every table that a user brings: it steps through the rows under a header.</summary>
internal sealed class Table : IDisposable
{
    private static readonly SearchValues<char> RuleCharacters = SearchValues.Create("-=_,;|\t\" ");

    private readonly RowReader _rows;
    private readonly int _columns;
    private readonly NumberParser _numbers;

    private Table(Document document, TableLayout layout, TableOptions options)
    {
        (Document, Layout, Options) = (document, layout, options);
        _columns = layout.Header.Titles.Count;
        _numbers = new NumberParser(this);
        _rows = new RowReader(document, layout.Separator, layout.FirstDataLine);
    }

    public Document Document { get; }

    public TableLayout Layout { get; }

    public TableOptions Options { get; }

    public Header Header => Layout.Header;

    /// <summary>How many cells the current row has; those after them count as empty.</summary>
    public int CellCount => _rows.Count;

    public int Line => _rows.Line;

    /// <summary>
    /// The current row's cell, without quotes and stray spaces. Empty for a column that the row or table lacks.
    /// </summary>
    public ReadOnlySpan<char> this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if ((uint)column >= (uint)CellCount)
            {
                return default;
            }

            ReadOnlySpan<char> cell = _rows[column];
            return cell.IsEmpty || (cell[0] is > '\'' and < '~' and not '=' && cell[^1] is > '"' and < '~')
                ? cell
                : Cells.Clean(cell);
        }
    }

    public static Table Open(Document document, TableLayout layout, TableOptions options) => new(document, layout, options);

    /// <summary>Opens the first table in a file that has the given roles, or says which one it lacks.</summary>
    public static T Read<T>(
        string path, TableOptions options, IReadOnlyList<Role> required, string expected, Func<Table, T> read)
    {
        string found = "no header";
        var file = new InputFile(path);
        foreach (Document document in file.Documents())
        {
            if (TableLayout.Find(document, options, header => required.All(header.Has)) is { } layout)
            {
                using Table table = Open(document, layout, options);
                return read(table);
            }

            if (TableLayout.Find(document, options, header => required.Any(header.Has)) is { } partial)
            {
                found =
                    $"no column for '{required.First(role => !partial.Header.Has(role)).Name}' among "
                    + $"{Wording.Some(partial.Header.Titles)}";
            }
        }

        throw new InputException($"{file.Name}: found {found}. Expected a table with the columns {expected}.");
    }

    /// <summary>A second pass over the same rows, to settle from the whole table what one cell leaves open.</summary>
    public Table Reopen() => new(Document, Layout, Options);

    /// <summary>Moves to the next row that is neither blank nor a comment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        while (_rows.MoveNext())
        {
            bool ordinary = _rows.Count == _columns && _rows.Breaks == 0 && _rows[0] is [>= '0' and <= '9', ..];
            if (ordinary || HoldsData())
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// How many of the next rows are this one again on the next days of its month, which has <paramref name="monthDays"/>.
    /// Most rows of most files are. The column's cell must be a date such as 2020-01-31.
    /// </summary>
    public int CountRepeats(int dateColumn, int monthDays) =>
        _rows[dateColumn].Length == 10 && _rows.Row.Overlaps(_rows[dateColumn], out int at)
            ? _rows.CountRepeats(at + 8, monthDays)
            : 0;

    public void SkipRepeats(int count) => _rows.SkipRepeats(count);

    public string Text(int column) => this[column].ToString();

    public string Text(Column? column) => column is null ? "" : Text(column.Index);

    /// <summary>The cell as a number; NaN where it is empty or a word for "missing".</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Number(ReadOnlySpan<char> cell, int column) => _numbers.Parse(cell, column);

    public double Number(int column) => Number(this[column], column);

    public double? Number(Column? column) =>
        column is not null && Number(column.Index) is var value && !double.IsNaN(value) ? value : null;

    /// <summary>Whether any cell of the row is a number, so that the row is data and no footnote.</summary>
    public bool HasNumber() => Enumerable.Range(0, CellCount).Any(i => NumberParser.Plain(this[i]) is not null);

    /// <summary>Whether the row is a line of words in its first cell alone, such as a source under the table.</summary>
    public bool IsFootnote() =>
        _columns > 1 && this[0].Contains(' ') && Enumerable.Range(1, CellCount - 1).All(i => this[i].IsEmpty);

    public InputException Error(string message) => Document.Error(Line, message);

    public InputException HeaderError(string message) => Document.Error(Layout.HeaderLine + 1, message);

    /// <summary>The only column of a role, or null. Two of them are an error, since either could be meant.</summary>
    public Column? Single(Role role) =>
        Header.FindAll(role) switch
        {
            [] => null,
            [var only] => Layout.WithUnit(only),
            var several => throw HeaderError(
                $"the columns {Wording.Some(several.Select(c => c.Title))} could each be the {role.Name}. "
                    + $"Remove one, or name the right one in stations.columns.{role.Name}."),
        };

    public void Dispose() => _rows.Dispose();

    /// <summary>Whether a row is only dashes or the like, as under a header or around pasted text.</summary>
    private static bool IsRule(ReadOnlySpan<char> row) => row is ['`', '`', '`', ..] || !row.ContainsAnyExcept(RuleCharacters);

    private bool HoldsData()
    {
        for (int i = 0; _rows.Breaks > 0 && i < CellCount; i++)
        {
            // Two stray marks, such as those for "ditto", enclose what looks like a row.
            ReadOnlySpan<char> cell = _rows[i].Trim();
            if (cell.ContainsAny('\r', '\n') && (cell[^1] != '"' || cell.Count(Layout.Separator) >= _columns - 1))
            {
                throw RowReader.UnclosedQuote(Document, Line);
            }
        }

        int last = CellCount - 1;
        while (last >= 0 && this[last].IsEmpty)
        {
            last--;
        }

        bool isComment = this[0].StartsWith('#') && (last < _columns - 1 || this[0] is ['#', ' ', ..]);
        if (last < 0 || isComment || (_columns > 1 && IsRule(_rows.Row)))
        {
            return false;
        }

        return last < _columns
            ? true
            : throw Error(
                $"the row has {last + 1} cells and the header {_columns}. "
                    + $"Put text or numbers that hold '{Layout.Separator}' in quotes.");
    }
}
