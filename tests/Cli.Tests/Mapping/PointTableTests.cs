using SnowLoad.Runs;
using SnowLoad.Tables;

namespace SnowLoad.Cli.Tests.Mapping;

public sealed class PointTableTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void ATableTooLongForMemoryComesBackInOrder()
    {
        string note = new('ü', 20_000);
        string rows = string.Concat(Enumerable.Range(0, 300).Select(i => $"{i},-30,47,{500 + i},{note}\n"));
        string path = _scratch.Write("p.csv", $"id,lon,lat,elevation,note\n{rows}");
        List<Dictionary<string, string>> answers = Outcome.Ok("site", Country.Run, "--points", path).Csv;
        Assert.Equal(Enumerable.Range(500, 300), answers.Select(row => (int)row.Number("elevation_used")));
        Assert.All(answers, row => Assert.Equal(note, row["note"]));
        double alone = Outcome.Ok("site", Country.Run, "--lon", "-30", "--lat", "47", "--elevation", "799", "--json")
            .Json.Number("s50");
        Assert.Equal(alone, answers[^1].Number("s50"), 0.0001);
    }

    [Fact]
    public void AFaultInTheLastRowOrTooManyRowsGiveNoOutput()
    {
        Outcome faulty = Outcome.Of("site", Country.Run, "--points", _scratch.Write("p.csv", "lon,lat\n-30,47\n-30,\n"));
        Assert.Equal((2, ""), (faulty.Status, faulty.Out));

        using var run = MapRun.Open(Country.Run);
        string three = _scratch.Write("q.csv", "lon,lat\n-30,47\n-30,47\n-30,47\n");
        using var atLimit = SitePoints.Read(run, three, TableOptions.None, mostRows: 3);
        Assert.Equal(3, atLimit.Count);
        Assert.Contains(
            "more than 2 points",
            Assert.Throws<InputException>(() => SitePoints.Read(run, three, TableOptions.None, mostRows: 2)).Message);
    }
}
