using System.Text.Json.Nodes;
using SnowLoad.Configuration;
using SnowLoad.Conversion;
using SnowLoad.Swe;
using SnowLoad.Swe.Calibration;
using SnowLoad.Swe.Layered;
using SnowLoad.Swe.Tests.Layered;

namespace SnowLoad.Benchmarks;

/// <summary>The vectorised Δsnow beside the plain one of the tests, on the deep snow of the SNOTEL sites.</summary>
internal static class SnowBenchmarks
{
    public static void Run(Bench _)
    {
        using var network = StationNetwork.Open(
            MapConfiguration.ForFiles([$"{Bench.Shared}/data/snotel/series"], []).Network, new RunContext());
        (double[] Depth, double[] Swe)[] winters =
        [
            .. network.Stations.Select(station => network.Cleaner.Clean(station))
                .SelectMany(series =>
                    series.Winters.Select(w => (Depth: series.DepthCm[w.From..w.To], Swe: series.Series.SweMm[w.From..w.To])))
                .Where(winter =>
                    winter.Depth.All(double.IsFinite) && winter.Swe.All(double.IsFinite) && winter.Depth.Max() >= 150),
        ];
        DeltaSnowParameters published = DeltaSnowParameters.Original;
        double[][] fast = [], plain = [];
        double ours = Bench.Seconds(7, () =>
            fast = Array.ConvertAll(winters, winter => new DeltaSnow(published).Convert(new SnowSeries(default, winter.Depth))));
        double theirs = Bench.Seconds(7, () =>
            plain = Array.ConvertAll(winters, winter => PlainDeltaSnow.Convert(published, winter.Depth)));
        double difference = fast.Zip(plain)
            .Max(winter => winter.First.Zip(winter.Second).Max(day => Math.Abs(day.First - day.Second)));
        Bench.Row(
            $"Δsnow, {winters.Length} deep winters on one core (greatest difference {difference:0e-0} mm)",
            ours,
            "the plain version",
            theirs);

        DeltaSnowParameters[] sets =
        [
            .. Enumerable.Range(0, 32)
                .Select(i => published with { NewSnowDensity = 60 + (3 * i), MaximumDensity = 550 - (7 * i) }),
        ];
        PairedWinter[] paired = Array.ConvertAll(winters, winter => new PairedWinter(winter.Depth, winter.Swe));
        Bench.Row(
            $"Calibration: {sets.Length} parameter sets on those winters",
            Bench.Seconds(3, () => new Calibrator(new CalibrationOptions()).Try(sets, paired)),
            "the plain version on one core",
            Bench.Seconds(2, () =>
                Array.ForEach(sets, set => Array.ForEach(winters, winter => PlainDeltaSnow.Convert(set, winter.Depth)))));
    }

    /// <summary>The calibrations of docs/choosing-a-snow-model.md, which take minutes.</summary>
    public static void Calibrations(Bench bench)
    {
        string[] call =
        [
            "calibrate", $"{Bench.Shared}/data/snotel/series", "--stations", $"{Bench.Shared}/data/snotel/stations.csv",
            "--complete-winters", "--no-quality-control", "--out", bench["fit"],
        ];
        foreach (string[] how in (string[][])[["--per-station"], ["--method", "regional"]])
        {
            double seconds = Bench.SnowLoad(1, [.. call, .. how]).Seconds;
            JsonNode fit = JsonNode.Parse(File.ReadAllText(bench["fit/parameters.json"]))!["fit"]!;
            Bench.Note(
                $"`calibrate {string.Join(' ', how)}` on 80 SNOTEL sites",
                $"{seconds:0} s; peak RMSE on {fit["left_out"]} left out {fit["left_out_peak_rmse_mm"]} mm");
        }
    }
}
