using static SnowLoad.Cli.Tests.Country;

namespace SnowLoad.Cli.Tests.Mapping;

/// <summary>A table of maxima with one station in mm for cm, and one decade likewise at another.</summary>
public sealed class WrongStationTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly string _station, _decade, _maxima;

    public WrongStationTests()
    {
        List<Dictionary<string, string>> rows =
            SharedData.ReadCsv(Path.Combine(Run, "maxima.csv")).FindAll(row => row["swe_mm"] != "");
        string[] longest = [.. rows.CountBy(row => row["station"]).OrderByDescending(one => one.Value).Select(one => one.Key)];
        (_station, _decade) = (longest[0], longest[1]);
        double end = rows.Where(row => row["station"] == _decade).Min(row => row.Number("winter")) + 10;
        string Line(Dictionary<string, string> row)
        {
            bool wrong = row["station"] == _station || (row["station"] == _decade && row.Number("winter") < end);
            return Invariant($"{row["station"]},{row["winter"]},{(wrong ? 10 : 1) * row.Number("swe_mm")}");
        }

        _maxima = _scratch.Write("m.csv", string.Join('\n', rows.Select(Line).Prepend("station,winter,swe_mm")));
    }

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void BothAreNamedAndDoNoHarm()
    {
        string warnings = MapWith();
        Assert.Contains($"station {_station}: its loads are", warnings);
        Assert.Contains($"station {_decade}: its winters", warnings);
        Assert.Equal(["left_out"], Actions(_station, "wrong_station"));
        Assert.Equal(["left_out"], Actions(_decade, "wrong_period"));
        Assert.Equal("all winters too high", Row(_scratch["run"], _station)["finding"]);
        Assert.InRange(Row(_scratch["run"], _station).Number("ratio_to_others"), 6, 16);
        Assert.InRange(Change(_station), 0.7, 1.4);
        Assert.InRange(Change(_decade), 0.85, 1.15);
    }

    [Fact]
    public void ADecisionOverrulesTheFinding()
    {
        string decisions = _scratch.Write("d.csv", $"station,decision\n{_station},keep\n");
        Assert.DoesNotContain($"station {_station}: its loads are", MapWith($"quality.decisions={decisions}"));
        Assert.Equal(["kept"], Actions(_station, "wrong_station"));
        Assert.InRange(Change(_station), 1.4, 20);
    }

    [Fact]
    public void TheLinearModelNamesThemAndUsesThem()
    {
        Assert.Contains("uses that as it stands", MapWith("model.kind=linear"));
        Assert.Equal(["warned"], Actions(_station, "wrong_station"));
    }

    private static Dictionary<string, string> Row(string run, string station) =>
        SharedData.ReadCsv(Path.Combine(run, "stations.csv")).Single(row => row["station"] == station);

    private string MapWith(params string[] settings) =>
        Outcome.Ok(["map", ConfigPath, "--out", _scratch["run"], .. Set([$"stations.maxima={_maxima}", .. settings])]).Error;

    private IEnumerable<string> Actions(string station, string check) =>
        SharedData.ReadCsv(_scratch["run/quality.csv"])
            .Where(row => row["station"] == station && row["check"] == check).Select(row => row["action"]);

    private double Change(string station) =>
        Row(_scratch["run"], station).Number("s50_map") / Row(Run, station).Number("s50_map");
}
