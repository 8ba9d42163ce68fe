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

        Warn([.. used.Select(s => s.Station.Id).Except(labels.Keys)], "have no fold, and take no part");
        Warn([.. labels.Keys.Except(used.Select(s => s.Station.Id))], "of the folds file are not among the usable ones");
        return (stations, [.. stations.Select(station => names.IndexOf(labels[station.Station.Id]) + 1)], names);

        void Warn(string[] ids, string what)
        {
            if (ids.Length > 0)
            {
                context.Warn($"{Paths.Show(path)}: {Wording.Count(ids.Length, "station")} {what}: {Wording.Some(ids)}.");
            }
        }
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
