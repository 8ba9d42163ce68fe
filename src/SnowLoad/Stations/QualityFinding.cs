using System.Text.Json;

namespace SnowLoad.Stations;

/// <summary>A row of quality.csv: a value, winter or station that was changed, left out or warned of.</summary>
public sealed class QualityFinding
{
    private static readonly string[] Actions =
        [.. Enum.GetNames<QualityAction>().Select(JsonNamingPolicy.SnakeCaseLower.ConvertName)];

    private readonly QualityRecord _record;

    internal QualityFinding(QualityRecord record) => _record = record;

    /// <summary>The station's id; empty for a whole file.</summary>
    public string Station => _record.Station;

    /// <summary>The name of the check, or of the method that filled a gap.</summary>
    public string Check => _record.Check;

    /// <summary>What was done, as in quality.csv: <c>warned</c>, <c>rejected</c>, <c>left_out</c> and so on.</summary>
    public string Action => Actions[(int)_record.Action];

    /// <summary>Why, in words.</summary>
    public string Reason => _record.Reason;

    /// <summary>The day, or the first of a run of days.</summary>
    public DateOnly? Date => _record.Date;

    /// <summary>The last of a run of days.</summary>
    public DateOnly? LastDate => _record.LastDate;

    /// <summary>The year in which the winter ends.</summary>
    public int? Winter => _record.Winter;

    /// <summary>As read: depth in cm, SWE in mm.</summary>
    public double? OldValue => double.IsNaN(_record.OldValue) ? null : _record.OldValue;

    /// <summary>What took its place.</summary>
    public double? NewValue => double.IsNaN(_record.NewValue) ? null : _record.NewValue;
}

/// <summary>How many daily values the checks rejected or changed, and how many missing ones were filled.</summary>
public sealed record CleanedDays(int Rejected, int Changed, int Filled)
{
    internal static CleanedDays Of(IReadOnlyList<QualityRecord> records)
    {
        (int rejected, int changed, int filled) = QualityRecord.CountDays(records);
        return new CleanedDays(rejected, changed, filled);
    }
}
