using SnowLoad.Climate;
using SnowLoad.Pipeline;

namespace SnowLoad.Tests.Climate;

/// <summary>Runs climate jobs in a scratch folder.</summary>
public abstract class ClimateTest : IDisposable
{
    internal Scratch Files { get; } = new();

    public void Dispose()
    {
        Files.Dispose();
        GC.SuppressFinalize(this);
    }

    protected ClimateJob Plan(string settings, int threads = 1) =>
        ClimateJob.Plan(
            ClimateConfiguration.Load(Files.Write("climate.toml", $"[climate]\n{settings}\n")),
            Files["run"],
            new RunContext { Threads = threads });

    protected ClimateResult Run(string settings) => Plan(settings).Run();

    protected List<Dictionary<string, string>> Table(string name) => SharedData.ReadCsv(Files[$"run/{name}"]);

    /// <summary>The message must have all the words, and nothing may be left behind.</summary>
    protected void AssertRefused(string settings, params string[] words)
    {
        string message = Assert.Throws<InputException>(() => Run(settings)).Message;
        Assert.All(words, word => Assert.Contains(word, message, StringComparison.Ordinal));
        Assert.Empty(Directory.GetFileSystemEntries(Files.Folder, "*run*"));
    }

    /// <summary>The run's maxima.csv must hold exactly these winters, with the peaks of <see cref="TestGrid"/>.</summary>
    protected void AssertPeaks(IEnumerable<int> winters, double tolerance = 1e-3)
    {
        List<Dictionary<string, string>> rows = Table("maxima.csv");
        Assert.Equal(winters, rows.Select(row => (int)row.Number("winter")).Distinct());
        Assert.All(rows, row => Assert.Equal(
            TestGrid.Peak((int)row.Number("winter"), (int)row.Number("place") - 1), row.Number("swe_mm"), tolerance));
    }
}
