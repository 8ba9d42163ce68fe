using SnowLoad.Files;
using SnowLoad.Stations;
using SnowLoad.Tables;

namespace SnowLoad.Mapping;

/// <summary>A user's table of station and fold.</summary>
internal static class FoldsFile
{
    /// <summary>The stations that have a fold, each one's fold by its number from 1, and the folds' own labels.</summary>
    public static (PlacedStation[] Stations, int[] Folds, List<string> Names) Read(
        string path, PlacedStation[] used, MapInputs inputs, RunContext context)
    {
        var index = new StationIndex(inputs.Stations.Select(station => station.Station));
        Dictionary<string, string> labels = Table.Read(
            path, inputs.Settings.Stations.Tables, [Role.Station, Role.Fold], "station and fold", t => Labels(t, index));
        PlacedStation[] stations = [.. used.Where(station => labels.ContainsKey(station.Station.Id))];
        List<string> names = [.. stations.Select(s => labels[s.Station.Id]).Distinct().Order(StringComparer.Ordinal)];
        if (names.Count < 2)
        {
            throw new InputException(
                $"{Paths.Show(path)}: gives the usable stations {Wording.Count(names.Count, "fold")}. "
                    + "Give at least two, under the ids of the station table.");
        }

        string[] withoutFold = [.. used.Select(s => s.Station.Id).Except(labels.Keys)];
        if (withoutFold.Length > 0)
        {
            context.Warn(new StationsWithoutFold(Paths.Show(path), withoutFold));
        }

        string[] unusable = [.. labels.Keys.Except(used.Select(s => s.Station.Id))];
        if (unusable.Length > 0)
        {
            context.Warn(new FoldsWithoutStation(Paths.Show(path), unusable));
        }

        return (stations, [.. stations.Select(station => names.IndexOf(labels[station.Station.Id]) + 1)], names);
    }

    private static Dictionary<string, string> Labels(Table table, StationIndex index)
    {
        Dictionary<string, string> labels = [];
        Column? station = table.Header.Find(Role.Station), fold = table.Header.Find(Role.Fold);
        while (table.MoveNext())
        {
            (string id, string label) = (index.Find(table.Text(station))?.Id ?? table.Text(station), table.Text(fold));

            // A single letter is a label, though M can stand for a missing number.
            bool none = label is [] or ['#', ..] or ['-'] or ['?'] || (label.Length > 1 && NumberParser.IsWordForMissing(label));
            if (!table.IsFootnote() && (none || (!labels.TryAdd(id, label) && labels[id] != label)))
            {
                throw table.Error($"station {id} has no fold ({Wording.Quote(label)}), or two. Give each station one.");
            }
        }

        return labels;
    }
}

internal sealed record StationsWithoutFold(string File, IReadOnlyList<string> Stations)
    : Notice("stations_without_fold", Severity.Note)
{
    public override string Message =>
        $"{File}: {Wording.Count(Stations.Count, "station")} have no fold. They help to fit every fold, and are not scored: "
        + $"{Wording.Some(Stations)}.";

    protected override IEnumerable<(string, object?)> Data => [("file", File), ("stations", Stations)];
}

internal sealed record FoldsWithoutStation(string File, IReadOnlyList<string> Stations)
    : Notice("folds_without_station", Severity.Note)
{
    public override string Message =>
        $"{File}: {Wording.Count(Stations.Count, "station")} of the folds file are not among the usable ones: "
        + $"{Wording.Some(Stations)}.";

    protected override IEnumerable<(string, object?)> Data => [("file", File), ("stations", Stations)];
}
