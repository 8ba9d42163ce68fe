namespace SnowLoad.Benchmarks;

/// <summary>Whole commands, from the launcher's start to the last file.</summary>
internal static class CommandBenchmarks
{
    public static void Austria(Bench bench)
    {
        double zcat = Bench.Run(5, "bash", "-c", $"zcat {Bench.Shared}/data/austria/depth/*.csv.gz >/dev/null").Seconds;
        string[] map = ["map", Bench.AustriaConfiguration, "--out", bench["run"], "--verbose"],
            linear = ["--set", "model.kind=linear"];
        (string What, string[] Arguments, bool Stages)[] calls =
        [
            ("`maxima`", ["maxima", Bench.AustriaConfiguration, "--out", bench["maxima.csv"]], false),
            (
                "`map`, linear, no checks or filling",
                [.. map, .. linear, "--set", "quality.checks=false", "--set", "quality.fill_gaps=false"],
                false),
            ("`map`, linear", [.. map, .. linear], false),
            ("`map`, default", map, true),
        ];
        foreach ((string what, string[] arguments, bool stages) in calls)
        {
            Timed run = Bench.SnowLoad(4, arguments);
            Bench.Row($"Austria: {what}", run.Seconds, "`zcat`", zcat, run.PeakBytes);
            foreach (string[] stage in run.Error.Split('\n')
                    .Where(line => stages && line.StartsWith("stage: ", StringComparison.Ordinal))
                    .Select(line => line.Split(": ")))
            {
                Bench.Row(
                    $"– {stage[1]}",
                    double.Parse(stage[2][..^2], System.Globalization.CultureInfo.InvariantCulture),
                    "`zcat`",
                    zcat);
            }
        }
    }

    public static void StartUp(Bench bench)
    {
        Bench.SnowLoad(1, "map", Bench.AustriaConfiguration, "--out", bench["run"]);
        double empty = Bench.Run(20, "dotnet", Path.Combine(AppContext.BaseDirectory, "Empty.dll")).Seconds;
        Bench.Row("`--help`", Bench.SnowLoad(20, "--help").Seconds, "an empty .NET program", empty);
        Bench.Row(
            "`site`, with GDAL",
            Bench.SnowLoad(10, "site", bench["run"], "--lon", "12.5", "--lat", "47.1").Seconds,
            "an empty .NET program",
            empty);
    }
}
