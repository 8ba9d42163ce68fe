using static SnowLoad.Cli.Tests.Country;

namespace SnowLoad.Cli.Tests.Audit;

public sealed class RerunAndDiffTests : IDisposable
{
    private const string Decisions =
        "station;winter;decision;Begründung;approved by;approved on\n"
        + "S00003;;drop;<b>moved</b>, twice;=A. Huber;2026-03-01\n"
        + "S00004;2001;keep;;;\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void ARunComesOutTheSameAfterItsInputsHaveMoved()
    {
        Outcome.Tool("cp", "-r", Path.GetDirectoryName(ConfigPath)!, _scratch["data"]);
        string configuration = _scratch.Write("configs/c.toml", """
            [stations]
            table = "../data/stations.csv"
            depth = "../data/depth/*.csv.gz"
            [grid]
            elevation = "../data/dem.tif"
            [model]
            kind = "linear"
            """);
        string run = _scratch["run"], again = _scratch["again"];
        Outcome.Ok("map", configuration, "--out", run, "--set", "code.zones.values=[2, 4]", "--set", "code.floor=1.5");
        File.Delete(configuration);
        Assert.Contains("The results are the same", Outcome.Ok("rerun", run, "--out", again).Out);

        Directory.CreateDirectory(_scratch["archive"]);
        Directory.Move(_scratch["data"], _scratch["archive/2026"]);
        Assert.Contains("with --inputs", Outcome.Refusal("rerun", run, "--out", again));
        string said = Outcome.Ok("rerun", run, "--inputs", _scratch["archive/2026"], "--out", again).Out;
        Assert.Contains("The inputs are the same.\nThe results are the same", said);
        Assert.All(["sk.tif", "s50_upper.tif", "zones.tif"], name =>
            Assert.Equal(File.ReadAllBytes(Path.Combine(run, name)), File.ReadAllBytes(Path.Combine(again, name))));
        Assert.Contains("The loads are identical.\n\nThe settings are the same.", Outcome.Ok("diff", run, again).Out);

        File.Delete(_scratch["archive/2026/depth/S00007.csv.gz"]);
        said = Outcome.Ok("rerun", run, "--inputs", _scratch["archive/2026"], "--out", again).Out;
        Assert.Contains("The inputs DIFFER: S00007.csv.gz (gone).\nThe results DIFFER", said);
        Assert.NotEqual(IdOf(run), IdOf(again));
        Assert.Contains("would change the run", Outcome.Refusal("rerun", run, "--out", run));
    }

    [Fact]
    public void ADifferenceShowsWhereTheLoadsChangedAndWhy()
    {
        string regions = $"code.regions.file={Input("border.geojson")}", folder = _scratch["diff"];
        string old = Variant(_scratch["old"], "model.kind=linear", regions);
        string decisions = $"quality.decisions={_scratch.Write("d.csv", Decisions)}";
        string @new = Variant(_scratch["new"], "model.kind=linear", regions, "code.floor=2", decisions);
        Assert.Contains("S00003", Outcome.Ok("diff", old, @new, "--out", folder).Out);

        float[] expected = [.. Raster.Cells(_scratch["new/sk.tif"]).Zip(Raster.Cells(_scratch["old/s50.tif"]), (a, b) => a - b)];
        Assert.Equal(expected, Raster.Cells(_scratch["diff/difference.tif"]));
        double mean = expected.Where(float.IsFinite).Average();
        Assert.Equal(mean, SharedData.ReadCsv(_scratch["diff/bands.csv"])[0].Number("mean_difference"), 1e-4);
        Assert.Equal(mean, SharedData.ReadCsv(_scratch["diff/regions.csv"]).Single().Number("mean_difference"), 2e-3);
        var dropped = SharedData.ReadCsv(_scratch["diff/stations.csv"]).Single(s => s["station"] == "S00003");
        Assert.Equal((true, "0"), (dropped.Number("winters_old") >= 30, dropped["winters_new"]));

        string changes = File.ReadAllText(_scratch["diff/changes.csv"]), page = File.ReadAllText(_scratch["diff/report.html"]);
        Assert.All(["setting,code.floor,,2\n", "input,d.csv,,", "decision,S00003,,"], row => Assert.Contains(row, changes));
        Assert.Contains(Invariant($"Raised: {expected.Count(change => change >= 0.005):N0} cells"), page);
        Assert.Contains(Invariant($"Lowered: {expected.Count(change => change <= -0.005):N0} cells"), page);
        Assert.Contains("&lt;b&gt;moved", page);
        Outcome.Ok("verify", folder);

        // The run keeps the table whole, and as text.
        Assert.Equal(
            "station,winter,decision,Begründung,approved by,approved on\n"
            + "S00003,,drop,\"<b>moved</b>, twice\",'=A. Huber,2026-03-01\nS00004,2001,keep,,,\n",
            File.ReadAllText(_scratch["new/decisions.csv"]));
        Assert.Contains("&lt;b&gt;moved&lt;/b&gt;, twice", File.ReadAllText(_scratch["new/report.html"]));
    }

    [Fact]
    public void TheDateOfAnApprovalIsNotTakenForTheDayToDrop()
    {
        string table = _scratch.Write("d.csv", "station,winter,decision,approved by,date\nS00003,2001,drop,board,2026-03-01\n");
        string[] call = ["maxima", ConfigPath, .. FromMaxima, "--set", $"quality.decisions={table}"];
        Assert.Contains("d.csv:2: the date is not in the row's winter", Outcome.Refusal(call));
    }

    [Fact]
    public void RunsOnOtherGridsAndOfFormatOneAreCompared()
    {
        string coarse = Variant(_scratch["coarse"], "grid.resolution=2000");
        Assert.Contains("resampled to the new grid", Outcome.Ok("diff", Run, coarse, "--out", _scratch["diff"]).Out);
        Dictionary<string, string> whole = SharedData.ReadCsv(_scratch["diff/bands.csv"])[0];
        Assert.InRange(whole.Number("mean_new") / whole.Number("mean_old"), 0.97, 1.03);

        string fixtures = Path.Combine(SharedData.RepositoryRoot, "tests/Fixtures/format-1");
        Assert.Matches(@"model\.kind +linear +field", Outcome.Ok("diff", $"{fixtures}/linear", $"{fixtures}/field").Out);
    }

    [Fact]
    public void TheReportListsLoweredLoadsAsItDoesRaisedOnes()
    {
        IEnumerable<string> raised = Enumerable.Range(0, 25).Select(i => Invariant($"Low {i},-30.1,{47 + (i * 0.001)},0.01"));
        File.WriteAllLines(_scratch["code.csv"], ["name,lon,lat,sk_kn_m2", .. raised, "High,-30.1,47.05,24"]);
        string run = Variant(_scratch["run"], "model.kind=linear", $"code.current.points={_scratch["code.csv"]}");
        string[] parts = File.ReadAllText(Path.Combine(run, "report.html")).Split("<h3>Where the load is ");
        Assert.Matches("(?s)^raised.*At 25 places.*>Low ", parts[1]);
        Assert.Matches("(?s)^lowered.*At 1 places.*>High<", parts[2]);
    }

    private static string? IdOf(string run) => Raster.ReadJson(run, "run.json").GetProperty("id").GetString();
}
