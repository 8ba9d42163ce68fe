using SnowLoad.Files;

namespace SnowLoad.Tables;

/// <summary>One row cannot be read. Whether that stops the reading is for <see cref="DamagedRows"/> to say.</summary>
internal sealed class DamagedRowException(Document document, int line, string found, string remedy)
    : InputException($"{document.Name}:{line}: {found}. {remedy}")
{
    public int Line => line;

    /// <summary>What is wrong, without the remedy, which assumes that all rows are so.</summary>
    public string Found => found;
}

/// <summary>
/// Gathers the rows of a series that cannot be read. A few are slips, and are named and left out. More show that the
/// table is misunderstood, and stop the reading.
/// </summary>
internal sealed class DamagedRows
{
    /// <summary>In a shorter table, one row that differs says as much as the others.</summary>
    private const int FewestSoundRows = 9;

    /// <summary>One damaged row is allowed, and one more for each so many sound rows: two days a year.</summary>
    private const int SoundRowsPerDamagedRow = 200;

    /// <summary>However long the table is.</summary>
    private const int MostDamagedRows = 1000;

    private readonly List<DamagedRowException> _rows = [];

    public IReadOnlyList<DamagedRowException> All => _rows;

    public void Add(DamagedRowException row)
    {
        _rows.Add(row);
        if (_rows.Count > MostDamagedRows)
        {
            throw _rows[0];
        }
    }

    /// <summary>Call at the end of the table. Throws the first row's error if there are too many.</summary>
    public void RefuseMany(int soundRows)
    {
        int allowed = soundRows < FewestSoundRows ? 0 : 1 + (soundRows / SoundRowsPerDamagedRow);
        if (_rows.Count > allowed)
        {
            throw _rows[0];
        }
    }
}
