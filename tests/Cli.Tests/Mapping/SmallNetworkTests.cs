using static SnowLoad.Cli.Tests.Country;

namespace SnowLoad.Cli.Tests.Mapping;

/// <summary>Twelve stations whose loads fall with elevation, so that the linear model reaches zero on the map.</summary>
public sealed class SmallNetworkTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly string[] _call;

    public SmallNetworkTests()
    {
        var random = new Random(2);
        double Swe(double elevation) =>
            Math.Max(8, 320 - (elevation / 4)) * (1 - (0.3 * Math.Log(-Math.Log(random.NextDouble()))));
        IEnumerable<string> rows = SharedData.ReadCsv(Input("stations.csv"))
            .Take(12)
            .SelectMany(station =>
                Enumerable.Range(1990, 32)
                    .Select(year => Invariant($"{station["id"]},{year},{Swe(station.Number("elevation"))}")));
        string maxima = _scratch.Write("m.csv", string.Join('\n', rows.Prepend("station,winter,swe_mm")));
        _call = [ConfigPath, "--out", _scratch["run"], .. Set($"stations.maxima={maxima}", "model.kind=linear")];
    }

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void ItIsValidatedInSmallerFolds()
    {
        Outcome validated = Outcome.Ok(["validate", .. _call, "--all"]);
        Assert.Contains("in 6 random folds", validated.Out);
        Assert.Contains("'field' is not validated", validated.Error);
    }

    [Fact]
    public void ItsMapSaysHowLittleItKnows()
    {
        string warnings = Outcome.Ok(["map", .. _call]).Error;
        Assert.Contains("rests on only 12 stations", warnings);
        Assert.Contains("do not rise with elevation", warnings);

        (float Load, float Upper, float Flags)[] cells =
        [
            .. Cells("s50").Zip(Cells("s50_upper"), Cells("flags")).Where(cell => cell.First > 0),
        ];
        Assert.InRange(cells.Max(cell => cell.Upper), 1, 20);
        Assert.Contains(cells, cell => ((int)cell.Flags & 512) != 0);
        Assert.All(cells, cell => Assert.Equal(0, (int)cell.Flags & 16));
    }

    private float[] Cells(string name) => Raster.Cells(_scratch[$"run/{name}.tif"]);
}
