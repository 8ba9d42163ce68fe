using System.IO.Compression;

namespace SnowLoad.Cli.Tests.Conversion;

/// <summary>The shipped numbers on real snow. scripts/refit has the scores with whole regions left out.</summary>
public sealed class CorrectedModelTests : IDisposable
{
    private const string Model = "delta-snow-corrected";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [SharedFact]
    public void LowlandBavariaGetsItsWeighedLoads()
    {
        Outcome.Ok("compare", SharedData.PathOf("data/bavaria/downloads"), "--model", Model, "--out", _scratch["out"]);
        var lowland = SharedData.ReadCsv(_scratch["out/load_ratios.csv"]).Single(row => row["range"] == "below 500 m");
        Verify.Ourselves.Between(
            $"Snow: load ratio of {Model} in Bavaria below 500 m, as fitted",
            "DWD's samples",
            Verify.NothingExpected,
            0.95,
            1.08,
            lowland.Number("load_ratio"));
        Assert.InRange(lowland.Number("within_15_percent"), 70, 100);
    }

    [SharedFact]
    public void WeatherBringsThePeaksNearerToThePillows()
    {
        Directory.CreateDirectory(_scratch["with"]);
        Directory.CreateDirectory(_scratch["without"]);
        foreach (string path in Directory.GetFiles(SharedData.PathOf("data/snotel/series")))
        {
            using var reader = new StreamReader(new GZipStream(File.OpenRead(path), CompressionMode.Decompress));
            string[] lines = reader.ReadToEnd().Split('\n');
            string name = Path.GetFileNameWithoutExtension(path);
            File.WriteAllLines(_scratch[$"with/{name}"], lines);
            File.WriteAllLines(_scratch[$"without/{name}"], lines.Select(line => string.Join(',', line.Split(',').Take(3))));
        }

        double PeakRmseMm(string folder)
        {
            Outcome.Ok(
                "compare", _scratch[folder], "--model", Model, "--complete-winters", "--no-quality-control",
                "--out", _scratch["out"]);
            return _scratch.Pooled(Model).Number("peak_rmse_mm");
        }

        Verify.Ourselves.Between(
            $"Snow: peak RMSE of {Model} with weather over that without, as fitted",
            "SNOTEL's pillows",
            Verify.NothingExpected,
            0,
            0.9,
            PeakRmseMm("with") / PeakRmseMm("without"));
    }
}
