using System.Runtime.CompilerServices;
using SnowLoad.Tables;

namespace SnowLoad.Stations.Reading;

/// <summary>
/// The columns of a user's table that are not read. Each is named in a note. One that may hold a station's id, SWE or a
/// flag is named in a warning too: that is any whose title is not known to be harmless, and whose cells change.
/// </summary>
internal sealed class UnusedColumns
{
    private static readonly Role[] Harmless =
    [
        Role.Snowfall, Role.Temperature, Role.Precipitation, Role.OtherWeather, Role.Remark,
    ];

    private readonly Intake _intake;
    private readonly Table _table;
    private readonly int[] _unused;
    private readonly HashSet<int> _describing;

    // The columns that have not changed yet, and what they held in each station's first row.
    private readonly List<int> _watched;
    private readonly Dictionary<SeriesBuilder, Dictionary<int, string>> _firstCells = [];
    private readonly List<Change> _changes = [];

    /// <param name="intake">Hears what was found.</param>
    /// <param name="table">The table.</param>
    /// <param name="used">The columns that are read in every row, or are known to say nothing new.</param>
    /// <param name="describing">Those of name and place. They are read once for each station, so they must not change.</param>
    public UnusedColumns(Intake intake, Table table, IEnumerable<int> used, IEnumerable<int> describing)
    {
        _intake = intake;
        _table = table;
        int[] others = [.. Enumerable.Range(0, table.Header.Titles.Count).Except(used)];
        _describing = [.. describing.Intersect(others)];
        _unused = [.. others.Except(_describing)];
        _watched = [.. _describing, .. _unused.Where(index => !IsHarmless(table.Header.Titles[index]))];
    }

    /// <summary>Whether a title, or the name of an element, shows that the values have no bearing on the snow load.</summary>
    public static bool IsHarmless(string title)
    {
        bool mayMatter = Role.Swe.IsNamedIn(title) || WaterTitles.NamesWaterOfSnow(title) || Role.Station.IsNamedIn(title);
        return !mayMatter && Array.Exists(Harmless, role => role.IsNamedIn(title));
    }

    /// <summary>A service's format knows its own columns, so only SWE that somebody has added to it needs a mention.</summary>
    public static void ReportSwe(Intake intake, Header header, IEnumerable<ValueColumn> read)
    {
        bool readsSwe = read.Any(column => column.Quantity == Quantity.Swe);
        if (!readsSwe && header.Find(Role.Swe) is { } swe)
        {
            intake.Notices.Add(new UnusedSwe(intake.Document.Name, swe.Title));
        }
    }

    /// <summary>Looks at the current row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Watch(SeriesBuilder? station)
    {
        if (_watched.Count > 0 && station is not null)
        {
            CompareWithFirstRow(station);
        }
    }

    public void Forget(SeriesBuilder station) => _firstCells.Remove(station);

    public void Report()
    {
        string[] titled = [.. _unused.Select(index => _table.Header.Titles[index]).Where(title => title.Length > 0)];
        if (titled.Length > 0)
        {
            _intake.Notes.Add($"these columns are not used: {Wording.Some(titled, most: 30)}");
        }

        string file = _intake.Document.Name;
        string[] unknown = [.. _changes.Where(change => !_describing.Contains(change.Index)).Select(change => change.Title)];
        if (unknown.Length > 0)
        {
            _intake.Notices.Add(new UnknownColumns(file, unknown));
        }

        if (_changes.Find(change => _describing.Contains(change.Index)) is { } moved)
        {
            _intake.Notices.Add(new ChangingPlace(file, moved.Title, moved.From, moved.To) { Line = moved.Line });
        }
    }

    private void CompareWithFirstRow(SeriesBuilder station)
    {
        if (!_firstCells.TryGetValue(station, out Dictionary<int, string>? first))
        {
            _firstCells[station] = _watched.ToDictionary(index => index, _table.Text);
            return;
        }

        for (int i = _watched.Count - 1; i >= 0; i--)
        {
            int index = _watched[i];
            ReadOnlySpan<char> cell = _table[index];

            // Name and place are often written in the first row only.
            if (cell.SequenceEqual(first[index]) || (cell.IsEmpty && _describing.Contains(index)))
            {
                continue;
            }

            string title = _table.Header.Titles[index];
            title = title.Length > 0 ? title : Invariant($"column {index + 1}");
            _changes.Add(new Change(index, title, first[index], cell.ToString(), _table.Line));
            _changes.Sort((a, b) => a.Index - b.Index);
            _intake.ChangingColumns = [.. _changes.Select(change => change.Title)];
            _watched.RemoveAt(i);
        }
    }

    private sealed record Change(int Index, string Title, string From, string To, int Line);
}

/// <summary>Columns that may matter were not understood.</summary>
internal sealed record UnknownColumns(string File, IReadOnlyList<string> Columns)
    : FileNotice("unused_columns", Severity.Caution, File)
{
    public override string Finding =>
        $"these columns change from row to row, and are not used: {Wording.Some(Columns, most: 12)}. "
        + "If one tells stations apart, name it in stations.columns.station; if it tells quantities apart, in "
        + "stations.columns.element; if it holds measured SWE, in stations.columns.swe. Quality flags are not applied.";

    protected override IEnumerable<(string, object?)> Details => [("columns", Columns)];
}

/// <summary>The rows of what is taken for one station give several names or places.</summary>
internal sealed record ChangingPlace(string File, string Column, string From, string To)
    : FileNotice("changing_place", Severity.Caution, File)
{
    public override string Finding =>
        $"the column {Wording.Quote(Column)} changes from {Wording.Quote(From)} to {Wording.Quote(To)} within one station, "
        + "whose first row holds. If the rows are of several stations, name the column that tells them apart in "
        + "stations.columns.station.";

    protected override IEnumerable<(string, object?)> Details => [("column", Column), ("from", From), ("to", To)];
}

/// <summary>A file has SWE that cannot be read.</summary>
internal sealed record UnusedSwe(string File, string Column) : FileNotice("unused_swe", Severity.Caution, File)
{
    public override string Finding =>
        $"the SWE in {Wording.Quote(Column)} is not used, since its unit is not known here. "
        + "Give it in a table of its own, with the columns station, date and swe_mm.";

    protected override IEnumerable<(string, object?)> Details => [("column", Column)];
}
