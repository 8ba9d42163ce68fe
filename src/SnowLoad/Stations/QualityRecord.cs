namespace SnowLoad.Stations;

/// <summary>What was done about a finding.</summary>
internal enum QualityAction
{
    /// <summary>Nothing: it is reported only.</summary>
    Warned,
    Rejected,
    Changed,
    Filled,

    /// <summary>A check objected, and the user's decision overrode it.</summary>
    Kept,

    /// <summary>A winter, station or file takes no part in the fit.</summary>
    LeftOut,
}

/// <summary>A row of quality.csv: a value, winter or station that was changed, left out or doubted.</summary>
internal sealed record QualityRecord(string Station, string Check, QualityAction Action, string Reason)
{
    public DateOnly? Date { get; init; }

    /// <summary>Where one row stands for a run of days.</summary>
    public DateOnly? LastDate { get; init; }

    public int? Winter { get; init; }

    public Quantity? Quantity { get; init; }

    public double OldValue { get; init; } = double.NaN;

    public double NewValue { get; init; } = double.NaN;

    /// <summary>How many daily values some records rejected, changed and filled. A row may stand for a run of days.</summary>
    public static (int Rejected, int Changed, int Filled) CountDays(IReadOnlyList<QualityRecord> records)
    {
        int Days(QualityAction action) => records.Where(record => record.Action == action)
            .Sum(record => record.Date is { } first ? 1 + (record.LastDate ?? first).DayNumber - first.DayNumber : 0);
        return (Days(QualityAction.Rejected), Days(QualityAction.Changed), Days(QualityAction.Filled));
    }
}
