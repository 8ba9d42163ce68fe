namespace SnowLoad.Benchmarks;

/// <summary>Whole commands, from the launcher's start to the last file.</summary>
internal static class CommandBenchmarks
{
    public static void Austria(Bench bench)
    {
        double zcat = Bench.Run(5, "bash", "-c", $"zcat {Bench.Shared}/data/austria/depth/*.csv.gz >/dev/null").Seconds;
        string[] map = ["map", Bench.AustriaConfiguration, "--out", bench["run"], "--verbose"],
            linear = ["--set", "model.kind=linear"];
        Timed Row(string what, params string[] arguments)
        {
            Timed run = Bench.SnowLoad(5, arguments);
            Bench.Row($"Austria: {what}", run.Seconds, "`zcat`", zcat, run.PeakBytes);
            return run;
        }

        Row("`maxima`", "maxima", Bench.AustriaConfiguration, "--out", bench["maxima.csv"]);
        Timed plain = Row(
            "`map`, linear, no checks or filling",
            [.. map, .. linear, "--set", "quality.checks=false", "--set", "quality.fill_gaps=false"]);
        Timed cleaned = Row("`map`, linear", [.. map, .. linear]);
        Bench.Note("– checks and filling add", $"{100 * ((cleaned.Seconds / plain.Seconds) - 1):0} %");
        Dictionary<string, double> stages = Row("`map`, default", map).Stages;
        foreach (string stage in (string[])
                ["Reading", "Rasters", "Checking and converting", "Station fits", "Spatial fit", "Code", "Grid", "Writing"])
        {
            Bench.Row($"– {stage}", stages[stage], "`zcat`", zcat);
        }
    }

    /// <summary>A continent's raw archive at 5 km, without validation or a section [code].</summary>
    public static void Usa(Bench bench)
    {
        string files = $"{Bench.Shared}/data/usa/dly/* {Bench.Shared}/data/pillows/series/*";
        double zcat = Bench.Run(3, "bash", "-c", $"zcat {files} >/dev/null").Seconds;
        Timed run = Bench.SnowLoad(3, "map", "configs/usa.toml", "--out", bench["usa"]);
        Bench.Row("USA: `map`", run.Seconds, "`zcat`", zcat, run.PeakBytes);
        Bench.Note("– its quality.csv", $"{new FileInfo(Path.Combine(bench["usa"], "quality.csv")).Length / 1e6:0.0} MB");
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
