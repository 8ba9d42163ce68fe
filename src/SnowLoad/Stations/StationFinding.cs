namespace SnowLoad.Stations;

/// <summary>A row of quality.csv as a warning. Its code is the name of the check.</summary>
internal sealed record StationFinding(QualityRecord Record, Severity Severity = Severity.Caution)
    : Notice(Record.Check, Severity, Record.Station)
{
    public override string Message =>
        $"station {Record.Station}: {Record.Reason}{(Record.Date is { } day ? $", on {day:O}" : "")}.";

    protected override IEnumerable<(string, object?)> Data =>
        [("winter", Record.Winter), ("date", Record.Date), ("value", Record.OldValue)];
}
