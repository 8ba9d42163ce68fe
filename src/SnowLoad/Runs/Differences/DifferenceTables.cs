using SnowLoad.Files;
using SnowLoad.Tables;

namespace SnowLoad.Runs;

/// <summary>The tables of <c>snowload diff</c>.</summary>
internal static class DifferenceTables
{
    public static void Write(RunDifference difference, RunStaging staging)
    {
        staging.Write("bands.csv", stream => WriteAreas(stream, "band", difference.Bands));
        staging.Write("regions.csv", stream => WriteAreas(stream, "region", difference.Regions));
        staging.Write("stations.csv", stream => WriteStations(stream, difference.Stations));
        staging.Write("changes.csv", stream => WriteChanges(stream, difference));
    }

    private static CsvWriter OldAndNew(this CsvWriter csv, double old, double @new) =>
        csv.Number(old, CsvWriter.LoadFormat).Number(@new, CsvWriter.LoadFormat).Number(@new - old, CsvWriter.LoadFormat);

    private static void WriteAreas(Stream stream, string title, IEnumerable<AreaChange> areas)
    {
        using var csv = new CsvWriter(
            stream, title, "mean_old", "mean_new", "mean_difference", "max_old", "max_new", "max_difference");
        foreach (AreaChange area in areas)
        {
            csv.Text(area.Name).OldAndNew(area.OldMean, area.NewMean).OldAndNew(area.OldGreatest, area.NewGreatest).EndRow();
        }
    }

    private static void WriteStations(Stream stream, IEnumerable<StationChange> stations)
    {
        using var csv = new CsvWriter(
            stream, "station", "name", "s50_map_old", "s50_map_new", "s50_map_difference",
            "s50_station_old", "s50_station_new", "s50_station_difference", "winters_old", "winters_new");
        foreach (StationChange station in stations)
        {
            csv.Text(station.Id)
                .Text(station.Name)
                .OldAndNew(station.OldS50, station.NewS50)
                .OldAndNew(station.OldOwnS50, station.NewOwnS50)
                .Number(station.OldWinters)
                .Number(station.NewWinters)
                .EndRow();
        }
    }

    private static void WriteChanges(Stream stream, RunDifference difference)
    {
        using var csv = new CsvWriter(stream, "kind", "name", "old", "new");
        (string Kind, IReadOnlyList<Change> Changes)[] lists =
            [("setting", difference.Settings), ("input", difference.Inputs), ("decision", difference.Decisions)];
        foreach ((string kind, IReadOnlyList<Change> changes) in lists)
        {
            foreach (Change change in changes)
            {
                csv.Text(kind).Text(change.Name).TextOrNumber(change.Old ?? "").TextOrNumber(change.New ?? "").EndRow();
            }
        }
    }
}
