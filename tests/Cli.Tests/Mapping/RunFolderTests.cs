using System.Diagnostics;
using static SnowLoad.Cli.Tests.Country;

namespace SnowLoad.Cli.Tests.Mapping;

/// <summary>A run appears whole or not at all, and takes nothing of the user's with it.</summary>
public sealed class RunFolderTests : IDisposable
{
    private static readonly string Program = Path.Combine(AppContext.BaseDirectory, "SnowLoad.Cli.dll");

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void ANewRunReplacesOurFilesAndKeepsTheUsers()
    {
        Variant(_scratch["run"], "output.return_periods=10,50");
        _scratch.Write("run/notes.txt", "mine");
        _scratch.Write("run/layers/mine/deep.txt", "also mine");
        Variant(_scratch["run"]);
        Assert.Equal(
            ("mine", "also mine"),
            (File.ReadAllText(_scratch["run/notes.txt"]), File.ReadAllText(_scratch["run/layers/mine/deep.txt"])));
        Assert.Equal((false, true), (File.Exists(_scratch["run/s10.tif"]), File.Exists(_scratch["run/s25.tif"])));
        Assert.Equal([_scratch["run"]], Directory.GetFileSystemEntries(_scratch.Folder));
    }

    [Fact]
    public void NothingOfTheUsersIsOverwritten()
    {
        _scratch.Write("mine/stations.csv", "mine");
        Assert.Contains("is not empty", Outcome.Refusal("map", ConfigPath, "--out", _scratch["mine"]));
        string run = Variant(_scratch["run"], "output.return_periods=50");
        _scratch.Write("run/s100.tif", "mine");
        Dictionary<string, string> before = Contents(run);
        Assert.Contains("s100.tif that is not from a run", Outcome.Refusal(["map", ConfigPath, "--out", run, .. FromMaxima]));
        Assert.Contains(
            "is an input", Outcome.Refusal("map", ConfigPath, "--out", run, "--set", $"stations.maxima={run}/maxima.csv"));
        Assert.Contains("is an input", Outcome.Refusal("maxima", ConfigPath, "--out", Input("stations.csv")));
        Assert.Equal(before, Contents(run));
    }

    [Fact]
    public void AFailedOrInterruptedRunLeavesThePreviousOne()
    {
        string run = Variant(_scratch["run"]);
        Dictionary<string, string> before = Contents(run);
        Outcome.Refusal("map", ConfigPath, "--out", run, "--set", "stations.min_winters=99");
        foreach (string stage in new[] { "Reading", "Spatial fit", "Grid", "Writing" })
        {
            using var stop = new CancellationTokenSource();
            var context = new RunContext
            {
                Cancellation = stop.Token,
                OnProgress = (name, _) => (name == stage ? stop : null)?.Cancel(),
            };
            Assert.Throws<OperationCanceledException>(() =>
                SnowLoad.Mapping.MapPipeline.Run(SnowLoad.Configuration.MapConfiguration.Load(ConfigPath), run, context));
        }

        Assert.Equal(before, Contents(run));
        Assert.Equal([run], Directory.GetFileSystemEntries(_scratch.Folder));
    }

    [Fact]
    public void ScoresOutliveAMapAndAreQuotedOnlyForTheSameLimits()
    {
        const string Quoted = "Where stations were left out";
        string run = Variant(_scratch["run"], "output.validate=true"), report = Path.Combine(run, "report.html");
        Outcome.Ok(["validate", ConfigPath, "--out", run, "--blocks", .. FromMaxima]);
        string scores = File.ReadAllText(Path.Combine(run, "scores.json"));
        Assert.Equal(scores, File.ReadAllText(Path.Combine(Variant(run), "scores.json")));
        Assert.Contains(Quoted, File.ReadAllText(report));
        Variant(run, "output.confidence=0.5");
        Assert.DoesNotContain(Quoted, File.ReadAllText(report));
        Outcome.Ok("verify", run);
    }

    [Fact]
    public void ScoresOfSomeStationsOrOfAnotherElevationModelAreNotQuoted()
    {
        string run = _scratch["run"], dem = _scratch["dem.tif"], folds = _scratch["folds.csv"];
        File.Copy(Input("dem.tif"), dem);
        string[] settings = ["model.kind=linear", $"grid.elevation={dem}"];
        string[] ids = [.. SharedData.ReadCsv(Path.Combine(Run, "stations.csv")).Select(row => row["station"])];
        void Validate(IEnumerable<string> stations)
        {
            File.WriteAllLines(folds, stations.Select((id, i) => $"{id},{i % 5}").Prepend("station,fold"));
            Outcome.Ok(["validate", ConfigPath, "--out", run, "--folds", folds, .. FromMaxima, .. Set(settings)]);
        }

        bool IsQuoted(params string[] more) => File.ReadAllText(Path.Combine(Variant(run, [.. settings, .. more]), "report.html"))
            .Contains("folds from folds.csv", StringComparison.Ordinal);

        Validate(ids[..30]);
        Assert.False(IsQuoted());
        Validate(ids);
        Assert.True(IsQuoted("name=Another title", "code.floor=1"));
        Assert.False(IsQuoted("grid.resolution=2000"));

        // The stations keep their own elevations, so only the raster tells the difference.
        Outcome.Tool("gdal_translate", "-q", "-scale", "0", "1000", "0", "1020", Input("dem.tif"), dem);
        Assert.False(IsQuoted());
    }

    [Fact]
    public void AKilledRunLeavesThePreviousOneAndTheNextTidiesUp()
    {
        string run = Variant(_scratch["run"]);
        Dictionary<string, string> before = Contents(run);
        var start = new ProcessStartInfo(
            "dotnet", [Program, "map", ConfigPath, "--out", run, .. FromMaxima, "--set", "grid.resolution=100"])
        {
            RedirectStandardError = true,
        };
        using (Process process = Process.Start(start)!)
        {
            SpinWait.SpinUntil(() =>
                process.HasExited
                || Directory.GetDirectories(_scratch.Folder, ".run.*")
                    .Any(folder => Directory.Exists(Path.Combine(folder, "layers"))));
            process.Kill();
            process.WaitForExit();
        }

        Assert.Equal(2, Directory.GetDirectories(_scratch.Folder).Length);
        Assert.Equal(before, Contents(run));
        Variant(run);
        Assert.Equal([run], Directory.GetFileSystemEntries(_scratch.Folder));
    }

    [Theory]
    [InlineData("")] // Killed after the two folders were exchanged.
    [InlineData("-old")] // Killed between the two renames of a system that cannot exchange them.
    public void ARunKilledWhileItTookItsPlaceLosesNoFileOfTheUsers(string suffix)
    {
        string run = Variant(_scratch["run"]);
        _scratch.Write("run/notes.txt", "mine");
        Directory.Move(run, _scratch[$".run.snowload-map-12345678{suffix}"]);
        Variant(run);
        Assert.Equal("mine", File.ReadAllText(_scratch["run/notes.txt"]));
        Assert.Equal([run], Directory.GetFileSystemEntries(_scratch.Folder));
    }

    [Theory] // A limit on the size of files makes writes fail as a full disk does, without mounting one.
    [InlineData(8)]
    [InlineData(400)]
    public void AFullDiskIsAnErrorAndLeavesThePreviousRun(int kilobytes)
    {
        string run = Variant(_scratch["run"]);
        Dictionary<string, string> before = Contents(run);
        var start = new ProcessStartInfo(
            "bash",
            [
                "-c",
                $"trap '' XFSZ; ulimit -f {kilobytes}; exec dotnet \"$@\"",
                "-",
                Program,
                "map",
                ConfigPath,
                "--out",
                run,
                .. FromMaxima,
            ]);
        start.Environment["DOTNET_EnableWriteXorExecute"] = "0"; // The runtime itself would else map a large file.
        Assert.Contains("free space", Outcome.OfProcess(start).Expect(1).Error);
        Assert.Equal(before, Contents(run));
        Assert.Equal([run], Directory.GetFileSystemEntries(_scratch.Folder));
    }

    [Fact]
    public void WithoutGdalMapSaysHowToGetItAndSweAndFitStillWork()
    {
        Outcome Without(params string[] arguments) =>
            Outcome.OfProcess(
                new ProcessStartInfo("dotnet", [Program, .. arguments])
                {
                    Environment = { ["SNOWLOAD_GDAL"] = _scratch["absent.so"] },
                });
        Assert.Contains("apt-get install gdal-bin", Without("map", ConfigPath, "--out", _scratch["run"]).Expect(1).Error);
        Assert.StartsWith("station,date,hs_cm,swe_mm,flag", Without("swe", Input("depth/S00001.csv.gz")).Expect(0).Out);
        Assert.Contains(
            "return_levels",
            Without("fit", Path.Combine(Run, "maxima.csv"), "--station", "S00001", "--column", "swe_mm", "--json").Expect(0).Out);
    }

    private static Dictionary<string, string> Contents(string folder) =>
        Directory.GetFiles(folder, "*", SearchOption.AllDirectories)
            .ToDictionary(
                path => path,
                path => Convert.ToHexString(System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(path))));
}
