using SnowLoad.Configuration;
using SnowLoad.Extremes.Spatial;
using SnowLoad.Files;
using SnowLoad.Geography;
using SnowLoad.Maxima;

namespace SnowLoad.Pipeline.Drafting;

/// <summary>Writes a commented configuration for the files in a folder, from what reading them shows.</summary>
internal static class ConfigurationDraft
{
    public const string FileName = "snowload.toml";

    private static readonly int[] WinterCounts = [30, 25, 20, 15, 10];

    public static string Write(string folder, IReadOnlyList<string> overrides, RunContext context)
    {
        folder = Path.GetFullPath(folder);
        var found = FolderSurvey.Of(folder, MapConfiguration.ForFiles([], overrides).Stations, context);
        string Quoted(string path) => TomlFile.Quote(Path.GetRelativePath(folder, path).Replace('\\', '/'));
        string List(IReadOnlyList<string> paths) =>
            paths is [var only] ? Quoted(only) : $"[{string.Join(", ", paths.Select(Quoted))}]";
        string FullList(IEnumerable<string> paths) => $"[{string.Join(", ", paths.Select(TomlFile.Quote))}]";

        (MapConfiguration Trial, StationMaxima[] Stations, IReadOnlyList<string> Warnings) Try(params string[] further)
        {
            string[] maxima = found.Maxima is null ? [] : [$"stations.maxima={FullList([found.Maxima])}"];
            var tried = MapConfiguration.ForFiles(
                found.Depth, [$"stations.table={FullList(found.Lists)}", .. maxima, .. further, .. overrides]);

            // Only the warnings of the trial that is written down are passed on.
            var quiet = new RunContext
            {
                Threads = context.Threads,
                Cancellation = context.Cancellation,
                OnProgress = context.OnProgress,
            };
            NetworkMaxima network = MaximaPipeline.Run(tried, quiet);
            return (tried, [.. network.Stations.Where(station => station.Station.Position is not null)], quiet.Warnings);
        }

        (MapConfiguration trial, StationMaxima[] stations, IReadOnlyList<string> warnings) = Try();
        bool southern = 2 * stations.Count(station => station.Station.Position?.Y < 0) > stations.Length;
        (trial, stations, warnings) = southern ? Try("stations.first_month=3") : (trial, stations, warnings);
        context.WarnOfAll(new Queue<string>(warnings));
        int Usable(int winters) => stations.Count(station => station.Counted.Count() >= winters);
        int winters = WinterCounts.FirstOrDefault(
            count =>
                2 * Usable(count) >= Usable(WinterCounts[^1]) && Usable(count) >= SpatialModels.All.Min(k => k.MinimumStations),
            WinterCounts[^1]);

        // A margin, since a station may yet be lost to the rasters.
        SpatialModelKind? kind = SpatialModels.All.FirstOrDefault(k => k.MinimumStations <= 0.9 * Usable(winters))
            ?? SpatialModels.All.FirstOrDefault(k => k.MinimumStations <= Usable(winters));
        if (kind is null)
        {
            throw new InputException(
                $"{Paths.Show(folder)}: only {Wording.Count(Usable(winters), "station")} with a position and {winters} "
                    + "winters, and a map needs "
                    + $"{SpatialModels.All.Min(k => k.MinimumStations)}. Add stations or their list; "
                    + "'snowload swe' and 'snowload fit' work on a single one.");
        }

        double reach = Reach([
            .. stations.Where(station => station.Counted.Count() >= winters).Select(station => station.Station.Position),
        ]);
        Dictionary<string, string> stated = overrides.Select(o => o.Split('=', 2, StringSplitOptions.TrimEntries))
            .GroupBy(pair => pair[0])
            .ToDictionary(
                key => key.Key,
                key =>
                    trial.PathsOf(key.Key) is { Count: > 0 } paths ? List(paths)
                    : key.Last()[1] is ['[' or '"', ..] and var toml ? toml
                    : TomlFile.Quote(key.Last()[1]));
        IEnumerable<string> Section(string name, params (string Key, string? Value, string Comment)[] keys) =>
            [
                "",
                $"[{name}]",
                .. keys.Where(key => key.Value is not null && !stated.ContainsKey($"{name}.{key.Key}"))
                    .Select(key => $"{key.Key} = {key.Value}  # {key.Comment}"),
                .. stated.Where(key => key.Key.StartsWith(name + ".", StringComparison.Ordinal))
                    .Select(key => $"{key.Key[(name.Length + 1)..]} = {key.Value}"),
            ];

        return string.Join(
            '\n',
            (IEnumerable<string>)
                [
                    "# Paths start from this file's folder. docs/configuration.md lists every key.",
                    $"name = {stated.GetValueOrDefault("name") ?? TomlFile.Quote(new DirectoryInfo(folder).Name)}",
                    .. Section(
                        "stations",
                        ("table", found.Lists.Count > 0 ? List(found.Lists) : null, "names and positions"),
                        (
                            "depth",
                            found.Maxima is null ? List(found.Depth) : null,
                            $"{Wording.Count(stations.Length, "station")} with a position"),
                        ("maxima", found.Maxima is null ? null : Quoted(found.Maxima), "in place of daily depths"),
                        ("min_winters", Invariant($"{winters}"), $"{Usable(winters)} stations have as many"),
                        ("first_month", southern ? "3" : null, "southern winters")),
                    .. Section(
                        "quality",
                        ("checks", "true", "false: take every value as it stands"),
                        ("fill_gaps", "true", "false: use only winters without a missing day")),
                    .. Section(
                        "swe",
                        (
                            "model",
                            trial.Swe.Choice.File is null ? TomlFile.Quote(trial.Swe.Kind.Name) : null,
                            "'snowload compare' ranks the models against measured SWE")),
                    .. Section(
                        "grid",
                        ("elevation", Quoted(found.Elevation), "any raster that GDAL opens"),
                        ("boundary", found.Boundary is null ? null : Quoted(found.Boundary), "masks the map")),
                    .. found.OtherRasters.Count == 0
                        ? []
                        : found.OtherRasters.Select((path, i) => $"# covariate_{i + 1} = {Quoted(path)}")
                            .Prepend("# [grid.covariates]")
                            .Prepend("# Further rasters, which may explain the snow:")
                            .Prepend(""),
                    .. Section(
                        "model",
                        ("kind", TomlFile.Quote(kind.Name), $"the best kind for {Usable(winters)} stations"),
                        ("far_km", Invariant($"{Math.Min(30, reach / 2)}"), "cells further from a station are flagged"),
                        ("max_distance_km", Invariant($"{reach}"), "and beyond this they have no value")),
                    .. Section("output", ("return_periods", "[25, 50, 100]", "years")),
                    .. stated.Keys.Any(key => key.StartsWith("code.", StringComparison.Ordinal)) ? Section("code") : [],
                    "",
                ]);
    }

    /// <summary>How far the stations can speak for the land: five times their usual spacing, from 20 to 100 km.</summary>
    private static double Reach(Position?[] stated)
    {
        Point3[] points =
        [
            .. Positions.InWgs84(stated).OfType<Position>().Select(position => GreatCircle.InSpace(position.X, position.Y)),
        ];
        var index = new PointIndex(points);
        double[] spacing = [.. points.Select(point => index.Nearest(point, 2)[^1].Distance).Order()];
        return Math.Clamp(10 * Math.Ceiling(spacing[spacing.Length / 2] / 2), 20, 100);
    }
}
