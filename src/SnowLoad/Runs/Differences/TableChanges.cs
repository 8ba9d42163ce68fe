using SnowLoad.Tables;

namespace SnowLoad.Runs;

/// <summary>Joins two runs' stations.csv and regions.csv. A table that a run lacks has no rows.</summary>
internal static class TableChanges
{
    private static readonly Role Region = Role.Of("region", "region");

    public static List<StationChange> Stations(string oldFolder, string newFolder)
    {
        OrderedDictionary<string, Row> old = Read(oldFolder, "stations.csv", Role.Station);
        OrderedDictionary<string, Row> @new = Read(newFolder, "stations.csv", Role.Station);
        List<StationChange> changes = [];
        foreach (string id in @new.Keys.Union(old.Keys))
        {
            Row before = old.GetValueOrDefault(id, Row.None), after = @new.GetValueOrDefault(id, Row.None);
            changes.Add(new StationChange(
                id,
                (@new.ContainsKey(id) ? after : before).Text("name"),
                before.Number("s50_map"),
                after.Number("s50_map"),
                before.Number("s50_station"),
                after.Number("s50_station"),
                WintersInFit(before),
                WintersInFit(after)));
        }

        // NaN sorts below every number.
        return [.. changes.OrderByDescending(station => station.NewS50 - station.OldS50)];
    }

    /// <summary>Each run's load is the one of the given name, s50 or sk.</summary>
    public static List<AreaChange> Regions(string oldFolder, string oldLoad, string newFolder, string newLoad)
    {
        OrderedDictionary<string, Row> old = Read(oldFolder, "regions.csv", Region);
        List<AreaChange> changes = [];
        foreach ((string name, Row after) in Read(newFolder, "regions.csv", Region))
        {
            if (old.TryGetValue(name, out Row? before))
            {
                changes.Add(new AreaChange(
                    name,
                    before.Number($"{oldLoad}_mean"),
                    after.Number($"{newLoad}_mean"),
                    before.Number($"{oldLoad}_max"),
                    after.Number($"{newLoad}_max")));
            }
        }

        return changes;
    }

    private static int WintersInFit(Row station) => station.Text("status") == "used" ? (int)station.Number("winters") : 0;

    /// <summary>The rows by their first cell. Namesakes are numbered in their order.</summary>
    private static OrderedDictionary<string, Row> Read(string folder, string name, Role first)
    {
        string path = Path.Combine(folder, name);
        return !File.Exists(path) ? [] : Table.Read(path, TableOptions.None, [first], first.Name, table =>
        {
            OrderedDictionary<string, Row> rows = [];
            while (table.MoveNext())
            {
                var row = new Row(table.Header.Titles.Index().ToDictionary(one => one.Item, one => table.Text(one.Index)));
                string key = table.Text(0);
                for (int number = 2; !rows.TryAdd(key, row); number++)
                {
                    key = Invariant($"{table.Text(0)} ({number})");
                }
            }

            return rows;
        });
    }

    private sealed record Row(Dictionary<string, string> Cells)
    {
        public static Row None { get; } = new([]);

        public string Text(string title) => Cells.GetValueOrDefault(title, "");

        public double Number(string title) => NumberParser.Plain(Text(title)) ?? double.NaN;
    }
}
