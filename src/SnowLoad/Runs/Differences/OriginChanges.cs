using SnowLoad.Configuration;
using SnowLoad.Files;
using SnowLoad.Tables;

namespace SnowLoad.Runs;

/// <summary>Why two runs differ: their settings, inputs and decisions. Where the files lay is no difference.</summary>
internal static class OriginChanges
{
    private const int ShownHashDigits = 12;

    public static List<Change> Settings(string oldFolder, string newFolder) =>
        Between(SettingsOf(oldFolder), SettingsOf(newFolder));

    /// <summary>By file name. The configuration's own file is left to <see cref="Settings"/>.</summary>
    public static List<Change> Inputs(Provenance old, Provenance @new) => Between(HashesOf(old), HashesOf(@new));

    public static List<Change> Decisions(string oldFolder, string newFolder)
    {
        if (DecisionsOf(oldFolder) is not { } old || DecisionsOf(newFolder) is not { } @new)
        {
            return [];
        }

        return
        [
            .. old.Except(@new).Select(row => new Change(row.Station, row.Text, null)),
            .. @new.Except(old).Select(row => new Change(row.Station, null, row.Text)),
        ];
    }

    private static List<Change> Between(Dictionary<string, string> old, Dictionary<string, string> @new) =>
    [
        .. old.Keys.Union(@new.Keys)
            .Order(StringComparer.Ordinal)
            .Select(name => new Change(name, old.GetValueOrDefault(name), @new.GetValueOrDefault(name)))
            .Where(change => change.Old != change.New),
    ];

    private static Dictionary<string, string> SettingsOf(string folder)
    {
        Provenance run = RunManifest.ReadProvenance(folder);
        HashSet<string> inputs = [.. run.Inputs.Select(input => input.Path)];
        Dictionary<string, string> settings = new() { ["SnowLoad's version"] = run.Version };
        foreach ((string key, string[] values) in ResolvedKeys.Of(RunManifest.ReadRecipe(folder).Configuration))
        {
            bool namesFiles = key == "stations.depth" || values.Any(value => inputs.Contains(VariablePath.FileOf(value)));
            settings[key] = string.Join(", ", namesFiles ? values.Select(value => Path.GetFileName(value)) : values);
        }

        return settings;
    }

    private static Dictionary<string, string> HashesOf(Provenance run) =>
        run.Inputs.Where(input => !input.Path.EndsWith(".toml", StringComparison.OrdinalIgnoreCase))
            .GroupBy(input => Path.GetFileName(input.Path), input => input.Sha256[..ShownHashDigits])
            .ToDictionary(file => file.Key, file => string.Join(", ", file.Distinct().Order(StringComparer.Ordinal)));

    /// <summary>Null where a run had decisions and did not keep them, as in format 1.</summary>
    private static List<(string Station, string Text)>? DecisionsOf(string folder)
    {
        if (RunManifest.ReadRecipe(folder).Configuration["quality"]?["decisions"] is null)
        {
            return [];
        }

        string path = Path.Combine(folder, DecisionTable.FileName);
        return File.Exists(path) ? Quality.Decisions.Open(path, TableOptions.None, RowsOf) : null;
    }

    private static List<(string Station, string Text)> RowsOf(Table table)
    {
        Column station = table.Header.Find(Role.Station)!;
        List<(string, string)> rows = [];
        while (table.MoveNext())
        {
            IEnumerable<string> cells = table.Header.Titles.Index()
                .Where(column => column.Index != station.Index && table.Text(column.Index).Length > 0)
                .Select(column => $"{column.Item}: {table.Text(column.Index)}");
            rows.Add((table.Text(station), string.Join("; ", cells)));
        }

        return rows;
    }
}
