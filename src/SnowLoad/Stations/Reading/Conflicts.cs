namespace SnowLoad.Stations.Reading;

/// <summary>Two different values for one station, quantity and day.</summary>
internal static class Conflicts
{
    public const string Check = "conflict";

    /// <summary>Fewer days with two values may be slips, unless something else in the file speaks of several series.</summary>
    public const int ManyDays = 30;

    /// <summary>The larger is kept, which is the safe side and does not depend on their order.</summary>
    public static QualityRecord Record(string station, Quantity quantity, int day, double a, double b, string where) =>
        new(station, Check, QualityAction.Changed, $"two values for the day in {where}; the larger is kept")
        {
            Date = DateOnly.FromDayNumber(day),
            Quantity = quantity,
            OldValue = Math.Min(a, b),
            NewValue = Math.Max(a, b),
        };

    /// <summary>
    /// The days with two values, if they are most of those with snow; else 0. Such rows are of different series, and the
    /// larger value of each day is neither.
    /// </summary>
    public static int DaysIfMost(IEnumerable<QualityRecord> records, Quantity quantity, double[] kept)
    {
        int days = records.Where(record => record.Check == Check && record.Quantity == quantity)
            .DistinctBy(record => record.Date)
            .Count();
        return days > 0 && 2 * days > kept.Count(value => value > 0) ? days : 0;
    }
}

/// <summary>A station has two values for some days.</summary>
internal sealed record ConflictingValues(string Id, string Label, IReadOnlyList<string> Files, int Days, QualityRecord First)
    : Notice("conflicting_values", Severity.Caution, Id)
{
    public override string Message =>
        $"station {Label}: duplicate values disagree on {Wording.Count(Days, "day")} in {Wording.Some(Files, 3)}, "
        + Invariant($"first on {First.Date:O} ({First.OldValue} and {First.NewValue}). The larger is kept.");

    protected override IEnumerable<(string, object?)> Data => [("files", Files), ("days", Days), ("first_date", First.Date)];
}
