using SnowLoad.Stations;

namespace SnowLoad.Quality;

/// <summary>Joins records into the rows of quality.csv, so that a continent's table can be read. No day is lost in it.</summary>
internal static class QualityRows
{
    /// <summary>From so many days on, a run of one rejected value is one row.</summary>
    private const int LongRejectedRunDays = 7;

    /// <summary>From so many on, the gaps that one method filled in one winter are one row, which lists them.</summary>
    private const int ManyGaps = 4;

    /// <summary>The rows of one station, by date. Those without a date come last.</summary>
    public static IEnumerable<QualityRecord> Of(IEnumerable<QualityRecord> records)
    {
        List<QualityRecord> rows = [];
        List<QualityRecord> filled = [];
        List<QualityRecord> rejected = [];
        foreach (QualityRecord record in records.OrderBy(DateOf))
        {
            if (record is { Action: QualityAction.Filled, Date: not null })
            {
                filled.Add(record);
            }
            else if (record is { Action: QualityAction.Rejected, Date: not null, LastDate: null })
            {
                rejected.Add(record);
            }
            else
            {
                rows.Add(record);
            }
        }

        foreach (var same in rejected.GroupBy(record => (record.Quantity, record.Check, record.OldValue, record.Reason)))
        {
            AddRejected(rows, [.. same]);
        }

        foreach (var same in filled.GroupBy(record => (record.Winter, record.Check)))
        {
            AddFilled(rows, [.. same]);
        }

        return rows.OrderBy(DateOf);
    }

    private static DateOnly DateOf(QualityRecord record) => record.Date ?? DateOnly.MaxValue;

    private static void AddRejected(List<QualityRecord> rows, QualityRecord[] days)
    {
        for (int first = 0; first < days.Length;)
        {
            int end = first + 1;
            while (end < days.Length && DateOf(days[end]) == DateOf(days[end - 1]).AddDays(1))
            {
                end++;
            }

            if (end - first >= LongRejectedRunDays)
            {
                rows.Add(days[first] with { LastDate = days[end - 1].Date });
            }
            else
            {
                rows.AddRange(days.AsSpan(first..end));
            }

            first = end;
        }
    }

    private static void AddFilled(List<QualityRecord> rows, QualityRecord[] gaps)
    {
        if (gaps.Length < ManyGaps)
        {
            rows.AddRange(gaps);
            return;
        }

        int start = DateOf(gaps[0]).DayNumber;
        string Days(QualityRecord gap) =>
            gap.LastDate is { } last
                ? Invariant($"{DateOf(gap).DayNumber - start}-{last.DayNumber - start}")
                : Invariant($"{DateOf(gap).DayNumber - start}");
        rows.Add(gaps[0] with
        {
            LastDate = gaps[^1].LastDate ?? gaps[^1].Date,
            NewValue = gaps.Max(gap => gap.NewValue),
            Reason = $"gaps on days {string.Join(' ', gaps.Select(Days))}",
        });
    }
}
