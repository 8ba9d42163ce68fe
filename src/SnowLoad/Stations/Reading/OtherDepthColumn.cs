using SnowLoad.Tables;

namespace SnowLoad.Stations.Reading;

/// <summary>A service's second column of depth, which is measured otherwise and so is not mixed with the first.</summary>
internal static class OtherDepthColumn
{
    public static void ReportStationsOnlyThere(Intake intake, Table table, int stationColumn, int used, int other)
    {
        if (other < 0 || other == used)
        {
            return;
        }

        HashSet<string> withUsed = [];
        HashSet<string> withOther = [];
        using Table scan = table.Reopen();
        while (scan.MoveNextSound())
        {
            if (scan[used].ContainsAnyInRange('0', '9'))
            {
                withUsed.Add(scan.Text(stationColumn));
            }
            else if (scan[other].ContainsAnyInRange('0', '9'))
            {
                withOther.Add(scan.Text(stationColumn));
            }
        }

        IReadOnlyList<string> titles = table.Header.Titles;
        intake.Notes.Add($"the depth is {titles[used]}; {titles[other]} is not used");
        string[] onlyOther = [.. withOther.Except(withUsed)];
        if (onlyOther.Length > 0)
        {
            intake.Notices.Add(new DepthInOtherColumn(intake.Document.Name, titles[other], onlyOther));
        }
    }
}

/// <summary>Some stations have depths only in a column that is not used.</summary>
internal sealed record DepthInOtherColumn(string File, string Column, IReadOnlyList<string> Stations)
    : FileNotice("depth_in_other_column", Severity.Caution, File)
{
    public override string Finding =>
        $"the stations {Wording.Some(Stations)} have depths only in the column {Wording.Quote(Column)}, which is not used. "
        + "To use it for all stations, name it in stations.columns.depth.";

    protected override IEnumerable<(string, object?)> Details => [("column", Column), ("stations", Stations)];
}
