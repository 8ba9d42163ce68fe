using System.Net;
using SnowLoad.Geography.Gdal;
using SnowLoad.Pipeline.Demo;

namespace SnowLoad.Cli.Tests.Climate;

public sealed class SlurmTests : IDisposable
{
    // Each of these would mean something to a shell or to Slurm.
    private const string Awkward = "it's a \"run\" $(touch x) `y` %j; #ä";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [SlurmFact]
    public void SlurmGivesTheBytesOfALocalRunAlsoAfterATaskWasKilled()
    {
        string configuration = Ensemble(), folder = _scratch[Awkward];
        Outcome.Ok("climate", configuration, "--out", _scratch["local"]);
        using var slurm = new PrivateSlurm();
        Assert.Equal([true, true], slurm.Listeners.Select(IPAddress.IsLoopback));
        Outcome Climate(params string[] flags) =>
            slurm.Run("dotnet", [typeof(App).Assembly.Location, "climate", configuration, "--out", folder, .. flags]);
        Assert.Contains(
            "Invalid partition", Climate("--slurm", "--set", "slurm.partition=none").Expect(2).Error, StringComparison.Ordinal);

        File.WriteAllText(slurm.Hold, "");
        Task<Outcome> first = Task.Run(() => Climate("--slurm"));
        string Held() =>
            slurm.Run("squeue", "-h", "-r", "-t", "R", "-o", "%i")
                .Out.Split('\n')
                .FirstOrDefault(id => id.EndsWith("_1", StringComparison.Ordinal)) ?? "";
        PrivateSlurm.WaitUntil(() => Held() != "" || first.IsCompleted, "a task runs");
        Assert.False(first.IsCompleted, first.IsCompleted ? Ended(first).Error : "");
        Assert.Contains("in Slurm", Climate("--status").Expect(0).Out, StringComparison.Ordinal);

        // A second call finds the jobs, and submits none.
        Assert.Contains(Held().Split('_')[0], Climate("--slurm", "--no-wait").Expect(0).Error, StringComparison.Ordinal);
        slurm.Run("scancel", Held()).Expect(0);
        File.Delete(slurm.Hold);
        PrivateSlurm.WaitUntil(() => first.IsCompleted, "the call ends");
        Assert.Matches(@"maxima 1 \(model-02 1951-2100\) failed; its log is .*maxima-1\.log", Ended(first).Expect(1).Error);
        Assert.False(Directory.Exists(folder));
        Assert.Contains("maxima  1 of 2 done, 1 failed", Climate("--status").Expect(0).Out, StringComparison.Ordinal);

        string done = Assert.Single(Directory.GetFiles($"{folder}.tasks", "maxima-*.bin"));
        DateTime written = File.GetLastWriteTimeUtc(done);
        Climate("--slurm").Expect(0);
        Assert.Equal(written, File.GetLastWriteTimeUtc(done));
        Assert.Contains("--array=1\n", File.ReadAllText($"{folder}.tasks/maxima.sh"), StringComparison.Ordinal);
        Outcome.Ok("verify", folder);
        Assert.Equal(Contents(_scratch["local"]), Contents(folder));
        Assert.Empty(Directory.GetFiles(_scratch.Folder, "x", SearchOption.AllDirectories));
    }

    [Fact]
    public void ADryRunPrintsTheScriptsAndWritesNothing()
    {
        string scripts = Outcome.Ok(
            "climate", Ensemble(), "--out", _scratch[$"out/{Awkward}"], "--slurm", "--dry-run",
            "--set", "slurm.partition=short", "--set",
            "slurm.account=snow", "--set", "slurm.time=0:30:00", "--set", "slurm.memory=2G").Out;
        string[] expected =
            ["--array=0-1", "--partition=short", "--account=snow", "--time=0:30:00", "--mem=2G", "afterok", @"it'\''s a"];
        Assert.All(expected, text => Assert.Contains(text, scripts, StringComparison.Ordinal));
        Assert.False(Directory.Exists(_scratch["out"]));
    }

    private static Outcome Ended(Task<Outcome> call) => call.Result;

    private static List<(string, string)> Contents(string folder) =>
        [.. Directory.GetFiles(folder).Order().Select(file => (Path.GetFileName(file), Hash(file)))];

    private static string Hash(string file) =>
        Convert.ToHexString(System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(file)));

    private string Ensemble()
    {
        var ensemble = new SyntheticEnsemble(new SyntheticCountry(seed: 1, 240, 160), cellKm: 20, members: 2);
        return new SyntheticEnsembleFiles(ensemble, Crs.CentredOn(0, 50)) { DailyMembers = 0 }
            .Write(_scratch["input"], new RunContext());
    }
}
