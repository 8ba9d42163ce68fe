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
    private readonly DamagedRows _passedOver = new();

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

    /// <summary>Whether it is read as a series, to which <see cref="TableOptions.NoSnow"/> applies.</summary>
    public bool HoldsDailySnow { get; set; }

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
            bool isClean = cell.IsEmpty || (cell[0] is > '\'' and < '~' and not '=' && cell[^1] is > '"' and < '~');
            return isClean ? cell : Cells.Clean(cell);
        }
    }

    public static Table Open(Document document, TableLayout layout, TableOptions options) => new(document, layout, options);

    /// <summary>Opens the first table in a file that has the given roles, or says which one it lacks.</summary>
    /// <param name="path">Of the file.</param>
    /// <param name="options">What the user has stated.</param>
    /// <param name="required">The columns that make a line the header.</param>
    /// <param name="expected">The same in words, for the error.</param>
    /// <param name="read">Reads the rows.</param>
    /// <param name="context">Is warned if letters may have come out wrong.</param>
    public static T Read<T>(
        string path,
        TableOptions options,
        IReadOnlyList<Role> required,
        string expected,
        Func<Table, T> read,
        RunContext? context = null)
    {
        string found = "no header";
        var file = new InputFile(path, options.Encoding);
        foreach (Document document in file.Documents())
        {
            if (TableLayout.WithRoles(document, options, required) is { } layout)
            {
                using Table table = Open(document, layout, options);
                T result = read(table);
                context?.Warn(document.EncodingNotices);
                return result;
            }

            if (TableLayout.Find(document, options, header => required.Any(header.Has)) is { } partial)
            {
                Role lacking = required.First(role => !partial.Header.Has(role));
                found = $"no column for '{lacking.Name}' among {Wording.Some(partial.Header.Titles)}";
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

    /// <summary>Passes over damaged rows too. For a second pass, which leaves it to the first to report them.</summary>
    public bool MoveNextSound()
    {
        while (true)
        {
            try
            {
                return MoveNext();
            }
            catch (DamagedRowException row)
            {
                _passedOver.Add(row);
            }
        }
    }

    /// <summary>The different cells of a column, in the order in which they first occur, from a second pass.</summary>
    public List<string> DistinctCells(int column, int mostRows = int.MaxValue)
    {
        List<string> inOrder = [];
        HashSet<string>.AlternateLookup<ReadOnlySpan<char>> seen = new HashSet<string>().GetAlternateLookup<ReadOnlySpan<char>>();
        using Table scan = Reopen();
        for (int row = 0; row < mostRows && scan.MoveNextSound(); row++)
        {
            if (seen.Add(scan[column]))
            {
                inOrder.Add(scan.Text(column));
            }
        }

        return inOrder;
    }

    /// <summary>
    /// How many of the next rows are this one again on the next days of its month, which has <paramref name="monthDays"/>.
    /// Most rows of most files are. The column's cell must be a date such as 2020-01-31.
    /// </summary>
    public int CountRepeats(int dateColumn, int monthDays)
    {
        ReadOnlySpan<char> date = _rows[dateColumn];
        if (date.Length != "yyyy-MM-dd".Length || !_rows.Row.Overlaps(date, out int dateAt))
        {
            return 0;
        }

        return _rows.CountRepeats(dateAt + "yyyy-MM-".Length, monthDays);
    }

    public void SkipRepeats(int count) => _rows.SkipRepeats(count);

    public string Text(int column) => this[column].ToString();

    public string Text(Column? column) => column is null ? "" : Text(column.Index);

    /// <summary>The cell as a number; NaN where it is empty or a word for "missing".</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Number(ReadOnlySpan<char> cell, int column) => _numbers.Parse(cell, column);

    public double Number(int column) => Number(this[column], column);

    public double? Number(Column? column)
    {
        double value = column is null ? double.NaN : Number(column.Index);
        return double.IsNaN(value) ? null : value;
    }

    /// <summary>Whether any cell of the row is a number, so that the row is data and no footnote.</summary>
    public bool HasNumber() => Enumerable.Range(0, CellCount).Any(i => NumberParser.Plain(this[i]) is not null);

    /// <summary>Whether the row is a line of words in its first cell alone, such as a source under the table.</summary>
    public bool IsFootnote() =>
        _columns > 1 && this[0].Contains(' ') && Enumerable.Range(1, CellCount - 1).All(i => this[i].IsEmpty);

    public InputException Error(string message) => Document.Error(Line, message);

    /// <summary>An error that may be a slip in this row alone.</summary>
    public DamagedRowException Damaged(string found, string remedy) => new(Document, Line, found, remedy);

    public InputException HeaderError(string message) => Document.Error(Math.Max(Layout.HeaderLine, 0) + 1, message);

    /// <summary>The only column of a role, or null. Two of them are an error, since either could be meant.</summary>
    public Column? Single(Role role)
    {
        List<Column> columns = Header.FindAll(role);
        if (columns.Count > 1)
        {
            throw HeaderError(
                $"the columns {Wording.Some(columns.Select(column => column.Title))} could each be the {role.Name}. "
                    + $"Remove one, or name the right one in stations.columns.{role.Name}.");
        }

        return columns.Count == 0 ? null : Layout.WithUnit(columns[0]);
    }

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
                throw _rows.UnclosedQuote();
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

        if (last >= _columns)
        {
            throw Damaged(
                $"the row has {last + 1} cells and the header {_columns}",
                $"Put text or numbers that hold '{Layout.Separator}' in quotes.");
        }

        // Between spaces an empty cell leaves no mark, so the cells after it would slip into the wrong columns.
        bool cellsMaySlip = Layout.Separator == ' ' && CellCount < _columns && CellCount > 1;
        if (cellsMaySlip && HasNumber())
        {
            throw Damaged(
                $"the row has {CellCount} cells between spaces and the header {_columns}", "Write NA where there is no value.");
        }

        return true;
    }
}
