using System.Security.Cryptography;
using System.Text.Json;
using SnowLoad.Configuration;
using SnowLoad.Mapping;
using SnowLoad.Runs;
using static SnowLoad.Cli.Tests.Country;

namespace SnowLoad.Cli.Tests.Audit;

public sealed class VerifyTests : IDisposable
{
    private static readonly string[] Place = ["--lon", "-30.1", "--lat", "47.05"];
    private static readonly string FormatOne = Path.Combine(SharedData.RepositoryRoot, "tests/Fixtures/format-1/linear");

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void AChangedByteInAnyFileIsFoundAndNamed()
    {
        string run = Variant(_scratch["run"], "model.kind=linear", "output.validate=true", "code.zones.values=[2, 4]");
        Outcome.Ok(["validate", ConfigPath, "--out", run, "--blocks", "--set", "model.kind=linear", .. FromMaxima]);
        string[] files = Directory.GetFiles(run, "*", SearchOption.AllDirectories);
        _scratch.Write("run/notes.txt", "mine");
        Assert.Contains($"all {files.Length} files are as they were written", Outcome.Ok("verify", run).Out);

        var random = new Random(1);
        foreach (string file in files)
        {
            WithChangedByte(file, random.Next((int)new FileInfo(file).Length), () =>
                Assert.Contains($"\n  {Path.GetRelativePath(run, file)} was changed", Outcome.Refusal("verify", run)));
        }

        File.Delete(Path.Combine(run, "map.png"));
        Assert.Contains("map.png is missing", Outcome.Refusal("verify", run));
    }

    [Fact]
    public void AChangeAtEitherEndOfAFileOfHashesIsFound()
    {
        string folder = _scratch["scores"], scores = _scratch["scores/scores.json"];
        Outcome.Ok(["validate", ConfigPath, "--out", folder, "--set", "model.kind=linear", .. FromMaxima]);
        Assert.Empty(FolderCheck.Of(folder).Faults);

        // The start has the version and the word by which the file is known, and the end has its own hash.
        int length = (int)new FileInfo(scores).Length;
        foreach (int place in Enumerable.Range(0, 80).Concat(Enumerable.Range(length - 100, 100)))
        {
            WithChangedByte(scores, place, () => Assert.Equal("scores.json", FolderCheck.Of(folder).Faults.Single().File));
        }
    }

    [Fact]
    public void OtherToolsFindTheSameHashesAndId()
    {
        JsonElement run = Raster.ReadJson(Run, "run.json");
        string own = Outcome.Tool("bash", "-c", "head -n -2 \"$1\" | sha256sum", "-", Path.Combine(Run, "run.json"));
        Assert.StartsWith(run.GetProperty("sha256").GetString(), own);
        Assert.All(run.GetProperty("outputs").EnumerateArray(), output => Assert.Equal(
            Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(Path.Combine(Run, $"{output.GetProperty("path")}")))),
            output.GetProperty("sha256").GetString()));
        Assert.All(["s50.tif", "flags.tif", "layers/elevation.tif"], name =>
            Assert.Contains($"SNOWLOAD_RUN_ID={run.GetProperty("id")}", Outcome.Tool("gdalinfo", Path.Combine(Run, name))));
    }

    [Fact]
    public void OnlyARealRunOfFormatOneHasNoHashes()
    {
        Assert.Contains("has no hashes", Outcome.Refusal("verify", FormatOne));
        string text = File.ReadAllText(Path.Combine(Run, "run.json"));
        _scratch.Write("run/run.json", text.Replace("\"format_version\": 2", "\"format_version\": 1", StringComparison.Ordinal));
        Assert.Contains("run.json was changed", Outcome.Refusal("verify", _scratch["run"]));
    }

    [Fact]
    public void SiteRefusesARunWithAPartOfAnother()
    {
        string run = Variant(_scratch["run"], "model.kind=linear");
        string other = Variant(_scratch["other"], "model.kind=linear", "stations.min_winters=10", "stations.first_winter=2000");
        foreach (string name in new[] { "model.json", "run.json", "s50.tif", "s100_upper.tif", "layers/elevation.tif" })
        {
            File.Move(Path.Combine(run, name), _scratch["kept"]);
            File.Copy(Path.Combine(other, name), Path.Combine(run, name));
            Assert.Contains("do not belong together", Outcome.Refusal(["site", run, .. Place]));
            File.Move(_scratch["kept"], Path.Combine(run, name), overwrite: true);
        }

        // No answer comes from these.
        File.Delete(Path.Combine(run, "report.html"));
        _scratch.Write("run/stations.csv", "saved by a spreadsheet");
        Outcome.Ok(["site", run, .. Place]);

        // A raster that is opened later, or is too large to hash, is known by its id.
        using var open = MapRun.Open(run);
        File.Copy(Path.Combine(other, "s25.tif"), Path.Combine(run, "s25.tif"), overwrite: true);
        Assert.Contains("s25.tif: is from another run", Assert.Throws<InputException>(open.View).Message);
        Assert.Contains("s25.tif", Assert.Throws<InputException>(open.CheckEveryByte).Message);

        File.Copy(Path.Combine(FormatOne, "run.json"), Path.Combine(run, "run.json"), overwrite: true);
        Assert.Contains("is from an earlier run", Outcome.Refusal(["site", run, .. Place]));
    }

    [Fact]
    public void ASecondWriterIsRefusedUntilTheFirstHasEnded()
    {
        string run = _scratch["run"];
        List<string> refusals = [];
        void TryToWrite(string stage, double done)
        {
            if (stage == "Spatial fit" && done == 0)
            {
                refusals.Add(Outcome.Refusal("map", ConfigPath, "--out", run));
                refusals.Add(Outcome.Refusal("validate", ConfigPath, "--out", run));
            }
        }

        var configuration = MapConfiguration.Load(ConfigPath, FromMaxima[1], "model.kind=linear");
        MapPipeline.Run(configuration, run, new RunContext { OnProgress = TryToWrite });
        Assert.Equal(2, refusals.Count(refusal => refusal.Contains("another run is writing", StringComparison.Ordinal)));
        Assert.Empty(FolderCheck.Of(run).Faults);
        MapPipeline.Run(configuration, run);
        Assert.Equal([run], Directory.GetFileSystemEntries(_scratch.Folder));
    }

    private static void WithChangedByte(string file, int place, Action check)
    {
        byte[] bytes = File.ReadAllBytes(file);
        bytes[place] ^= 3;
        File.WriteAllBytes(file, bytes);
        check();
        bytes[place] ^= 3;
        File.WriteAllBytes(file, bytes);
    }
}
