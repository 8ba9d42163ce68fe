using System.Runtime.CompilerServices;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Reading;

/// <summary>The row loop that all tabular formats share. A format only says which columns mean what.</summary>
internal sealed class SeriesTable(Intake intake, Table table, DateColumns dates)
{
    /// <summary>So many rows of one station in a row show a table that is sorted by station.</summary>
    private const int RowsOfAWholeStation = 1000;

    /// <summary>So many dates that all begin or end a month show a monthly summary.</summary>
    private const int MonthsOfASummary = 6;

    private readonly Dictionary<string, SeriesBuilder> _byWrittenId = [];
    private readonly CellValues _cells = new(table);
    private readonly List<int> _linesOfWords = [];
    private ValueColumn[] _columns = [];
    private ColumnsByRow? _byRow;
    private double[] _values = [];
    private SeriesBuilder? _current;
    private string _currentId = "";
    private int _rows, _rowsBeforeCurrent;
    private bool _mayBeMonthly = true;
    private int _months, _previousDay;

    /// <summary>The station of every row, where no column tells.</summary>
    public SeriesBuilder? Station { get; init; }

    public int StationColumn { get; init; } = -1;

    /// <summary>Describes a station from its id and the first of its rows.</summary>
    public Func<string, Station> Describe { get; init; } = id => new Station(id);

    /// <summary>Whether the service closes its tables with a line of text, which needs no mention.</summary>
    public bool HasFootnote { get; init; }

    /// <summary>Where the file goes on with another table, the line before its header.</summary>
    public int LastLine { get; init; } = int.MaxValue;

    /// <summary>In a user's own table, watches the columns that are not read.</summary>
    public UnusedColumns? Unused { get; init; }

    /// <summary>Describes stations by those of the usual columns for name, position and elevation that the table has.</summary>
    public static Func<string, Station> FromRow(Table table) => new StationColumns(table).Describe;

    /// <summary>Reads the same columns in every row.</summary>
    public void Read(params IEnumerable<ValueColumn> columns)
    {
        _columns = Adopt(columns);
        ReadAllRows();
        if (Unused is null)
        {
            UnusedColumns.ReportSwe(intake, table.Header, _columns);
        }
    }

    /// <summary>Reads a table in which some cells of a row, such as its element and unit, say what its values are.</summary>
    /// <param name="keyColumns">The columns of those cells.</param>
    /// <param name="columnsOfRow">Is asked at the first row of each kind. No columns mean that such rows are not used.</param>
    public void ReadByRow(IEnumerable<int> keyColumns, Func<IEnumerable<ValueColumn>> columnsOfRow)
    {
        _byRow = new ColumnsByRow(table, keyColumns, () => Adopt(columnsOfRow()));
        ReadAllRows();
    }

    private static bool BeginsOrEndsMonth(int day) =>
        DateOnly.FromDayNumber(day).Day == 1 || DateOnly.FromDayNumber(day + 1).Day == 1;

    private ValueColumn[] Adopt(IEnumerable<ValueColumn> columns)
    {
        ValueColumn[] present = [.. columns.Where(column => column.Index >= 0)];
        intake.DepthUnit = Array.Find(present, column => column.Quantity == Quantity.Depth)?.Unit ?? intake.DepthUnit;
        _values = new double[Math.Max(_values.Length, present.Length)];
        return present;
    }

    private void ReadAllRows()
    {
        table.HoldsDailySnow = true;
        _current = Station;
        while (ReadUpToDamage() is { } damaged && damaged.Line <= LastLine)
        {
            intake.DamagedRows.Add(damaged);
        }

        intake.DamagedRows.RefuseMany(_rows);

        // A snow course may be walked on the first of each month, and only its user can tell.
        if (_mayBeMonthly && _months >= MonthsOfASummary && !table.Header.IsStated(Role.Depth))
        {
            throw new NotDailyDepthException(
                table.Document,
                "has one date a month, as a monthly summary has, and the snow models need daily depths. "
                    + "If these are single measurements, say so by naming their column in stations.columns.depth.");
        }

        if (_linesOfWords.Count > 0)
        {
            intake.Notices.Add(new RowsOfWords(table.Document.Name, _linesOfWords));
        }

        Unused?.Report();
    }

    private DamagedRowException? ReadUpToDamage()
    {
        try
        {
            ReadRows();
            return null;
        }
        catch (DamagedRowException damaged)
        {
            return damaged;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadRows()
    {
        while (table.MoveNext())
        {
            if (!dates.TryRead(out int day, out int minute, out int repeats))
            {
                if (table.Line > LastLine)
                {
                    return;
                }

                PassOverWords();
                continue;
            }

            ValueColumn[] columns = _byRow is null ? _columns : _byRow.OfCurrentRow();
            if (columns.Length > 0)
            {
                ReadRow(columns, day, minute, repeats);
            }

            _rows += 1 + repeats;
            table.SkipRepeats(repeats);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ReadRow(ValueColumn[] columns, int day, int minute, int repeats)
    {
        // All cells are read before any is kept, so that a damaged row leaves nothing behind.
        int count = 0;
        while (count < columns.Length && !IsPastRow(columns[count]))
        {
            _values[count] = _cells.Of(columns[count]);
            count++;
        }

        if (StationColumn >= 0 && (_current is null || !table[StationColumn].SequenceEqual(_currentId)))
        {
            ChangeStation();
        }

        if (_mayBeMonthly && day != _previousDay)
        {
            _mayBeMonthly = repeats == 0 && BeginsOrEndsMonth(day);
            _months++;
            _previousDay = day;
        }

        Unused?.Watch(_current);
        for (int i = 0; i < count; i++)
        {
            ValueColumn column = columns[i];
            SeriesBuilder station = column.Station ?? _current!;
            double value = _values[i];
            bool isOrdinary = value >= 0 && column.FailedFlag is null;
            if (!isOrdinary)
            {
                value = Examine(column, station, value, day, repeats);
            }

            station.Add(column.Quantity, day, value, minute, repeats);
        }
    }

    /// <summary>A short row under a header of very many stations costs no more than its own cells.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsPastRow(ValueColumn column) =>
        column.Station is not null && column.Index >= table.CellCount && !_cells.BlankIsBareGround;

    /// <summary>Notes a value that is missing, negative or perhaps flagged, and returns what stands for it.</summary>
    private double Examine(ValueColumn column, SeriesBuilder station, double value, int day, int repeats)
    {
        bool isDepth = column.Quantity == Quantity.Depth;
        if (double.IsNaN(value))
        {
            if (isDepth && _cells.BlankIsBareGround && table[column.Index].IsEmpty)
            {
                station.AddBareGround(day, repeats);
            }
            else if (isDepth)
            {
                station.Cells.CountMissing(table[column.Index], 1 + repeats);
            }

            return value;
        }

        if (column.FailedFlag?.Invoke(table) is { } flag)
        {
            for (int next = 0; next <= repeats; next++)
            {
                station.Reject(column.Quantity, day + next, value, flag);
            }

            return double.NaN;
        }

        if (isDepth && value < 0)
        {
            station.Cells.NoteNegative(value, table.Line);
        }

        return value;
    }

    private void ChangeStation()
    {
        string id = table.Text(StationColumn);
        if (id.Length == 0)
        {
            throw table.Damaged(
                $"the row names no station in the column {Wording.Quote(table.Header.Titles[StationColumn])}", "Fill it in.");
        }

        if (_current is not null && _rows - _rowsBeforeCurrent >= RowsOfAWholeStation)
        {
            intake.Close(_current);
            Unused?.Forget(_current);
            _byWrittenId.Clear(); // Two spellings of an id may lead to the station that was closed.
            _current = null;
        }

        if (!_byWrittenId.TryGetValue(id, out SeriesBuilder? station))
        {
            _byWrittenId[id] = station = intake.Station(Describe(id));
        }

        _current = station;
        _currentId = id;
        _rowsBeforeCurrent = _rows;
    }

    /// <summary>Where files were joined, the header comes again. Under another header, the cells mean something else.</summary>
    private void PassOverWords()
    {
        IReadOnlyList<string> titles = table.Header.Titles;
        string[] cells = [.. Enumerable.Range(0, titles.Count).Select(table.Text)];
        bool isSameHeader = cells.Select(Header.Fold).SequenceEqual(titles.Select(Header.Fold));
        bool hasTitleOfDate = dates.Indices.Any(index => titles[index].Length > 0 && cells.Contains(titles[index]));
        if (hasTitleOfDate && !isSameHeader && _rows > 0)
        {
            throw table.Error("another table begins here, with other columns. Give each table a file of its own.");
        }

        bool isHarmless = (isSameHeader && StationColumn >= 0) || (HasFootnote && table.IsFootnote());
        if (!isHarmless)
        {
            _linesOfWords.Add(table.Line);
        }
    }

    /// <summary>Remembers for each kind of row which columns it has.</summary>
    private sealed class ColumnsByRow(Table table, IEnumerable<int> keyColumns, Func<ValueColumn[]> columnsOfRow)
    {
        private readonly int[] _keyColumns = [.. keyColumns.Where(column => column >= 0)];
        private readonly Dictionary<string, ValueColumn[]> _known = [];

        public ValueColumn[] OfCurrentRow()
        {
            ReadOnlySpan<char> key = _keyColumns is [var only] ? table[only] : string.Join('\n', _keyColumns.Select(table.Text));
            if (!_known.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(key, out ValueColumn[]? columns))
            {
                _known[key.ToString()] = columns = columnsOfRow();
            }

            return columns;
        }
    }
}

/// <summary>Rows such as totals and footnotes were passed over.</summary>
internal sealed record RowsOfWords(string File, IReadOnlyList<int> Lines) : FileNotice("rows_without_date", Severity.Note, File)
{
    public override string Finding =>
        $"skipped {Wording.Count(Lines.Count, "row")} with words in place of a date, "
        + $"at line {Wording.Some(Lines.Select(line => Invariant($"{line}")))}.";

    protected override IEnumerable<(string, object?)> Details => [("rows", Lines.Count), ("first_line", Lines[0])];
}
