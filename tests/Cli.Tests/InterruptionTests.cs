using System.Diagnostics;

namespace SnowLoad.Cli.Tests;

/// <summary>A real process gets a real signal while it waits for input that never comes, where no token can reach it.</summary>
public sealed class InterruptionTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task ARunThatCannotHearTheSignalStillEndsAndLeavesNothing()
    {
        Outcome.Tool("mkfifo", _scratch["maxima.csv"]);
        string[] arguments =
        [
            typeof(App).Assembly.Location, "map", Country.ConfigPath, "--out", _scratch["out/run"],
            .. Country.Set($"stations.maxima={_scratch["maxima.csv"]}"),
        ];
        using Process process = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardError = true })!;
        try
        {
            // Opening a pipe waits for its reader, which by then has begun its run folder.
            using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
            using FileStream pipe = await Task.Run(() =>
                    new FileStream(_scratch["maxima.csv"], FileMode.Open, FileAccess.Write, FileShare.ReadWrite))
                .WaitAsync(patience.Token);
            Assert.Single(Directory.GetDirectories(_scratch["out"]));

            Outcome.Tool("sh", "-c", $"kill -TERM {process.Id}");
            await process.WaitForExitAsync(patience.Token);
            Assert.Equal(1, process.ExitCode);
            Assert.Contains("error: Interrupted", await process.StandardError.ReadToEndAsync(patience.Token));
            Assert.Empty(Directory.GetFileSystemEntries(_scratch["out"]));
        }
        finally
        {
            process.Kill();
        }
    }
}
