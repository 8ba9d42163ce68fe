using SnowLoad.Configuration;
using SnowLoad.Maxima;
using SnowLoad.Quality;
using SnowLoad.Stations;
using static SnowLoad.Tests.TestStations;

namespace SnowLoad.Tests.Maxima;

/// <summary>A faulty pillow must not lower a winter. The fault lies in the first of six winters, which is heavy.</summary>
public class MeasuredSweTests
{
    private static readonly double[] Depth = [.. Depths(1, 1, peakMm: 700), .. Depths(5, 2)];
    private static readonly int Deepest = Array.IndexOf(Depth, Depth[..365].Max());
    private static readonly double ModelledMm = WintersOf([Make("a", Depth)])[0][0].Maximum!.Value.SweMillimetres;

    [Fact]
    public void APeakInTheWrongUnitGivesWayToTheModel() => AssertModelled("low_swe", swe =>
    {
        Enumerable.Range(0, swe.Length).ToList().ForEach(day => swe[day] /= 4);
    });

    [Fact]
    public void AFrozenPillowGivesWayToTheModel() => AssertModelled("stuck", swe =>
    {
        int from = Array.FindIndex(Depth, cm => cm > 0.3 * Depth[Deepest]);
        swe.AsSpan(from, Deepest + 30 - from).Fill(swe[from]);
    });

    [Fact]
    public void APillowThatDropsToZeroCostsNoDepth() => AssertModelled("pairs", swe => swe.AsSpan(Deepest - 15, 50).Clear());

    [Fact]
    public void ZerosBesideAnIncompleteSnowyWinterMakeNoSnowFreeOne()
    {
        double[] depth = [.. Depth[..(Deepest - 20)], .. StationSeries.Missing(365 - Deepest + 20)];
        CleanSeries series = CleanerOf([], Defaults with { Checks = false }).Clean(Make("a", depth, 0, new double[365]));
        Assert.IsType<IncompleteWinter>(Assert.Single(WintersOf(series)));
    }

    [Fact]
    public void AWinterOfSweAloneCanBeKeptAndTheNamedColumnOfLoadsIsTheOneRead()
    {
        using var scratch = new Scratch();
        scratch.Write("a.csv", "date,swe_mm\n" + string.Concat(
            Enumerable.Range(0, 150).Select(day => Invariant($"{Start.AddDays(day):O},{Math.Max(0, day - 49)}\n"))));
        string path = scratch.Write("c.toml", "[stations]\ndepth = \"a.csv\"\n");
        double? Mm(params string[] settings) =>
            MaximaPipeline.Run(MapConfiguration.Load(path, settings)).Winters["a"][0].Maximum?.SweMillimetres;
        Assert.Null(Mm());
        Assert.Equal(100, Mm($"quality.decisions={scratch.Write("d.csv", "station,winter,decision\na,2001,keep\n")}")!.Value, 9);

        string table = scratch.Write("m.csv", "station,winter,swe_mm,mine_kn_m2\na,2001,100,4.903325\n");
        Assert.Equal(500, Mm($"stations.maxima={table}", "stations.columns.load=mine_kn_m2")!.Value, 6);
    }

    [Theory] // The density of samples that are taken every third day, and whether they beat the model.
    [InlineData(1.5, false)]
    [InlineData(6, true)]
    public void ASampledPeakIsOnlyALowerBound(double mmPerCm, bool raises)
    {
        double[] swe = [.. Depth.Select((cm, day) => day % 3 == 0 ? mmPerCm * cm : double.NaN)];
        Winter winter = WintersOf(CleanerOf([]).Clean(Make("a", Depth, 0, swe)))[0];
        Assert.Equal(raises ? SweSource.Measured : SweSource.Modelled, winter.Source);
        Assert.Equal(raises ? swe[..365].Where(double.IsFinite).Max() : ModelledMm, winter.Maximum!.Value.SweMillimetres, 1e-9);
    }

    private static void AssertModelled(string check, Action<double[]> spoil)
    {
        double[] swe = [.. Depth.Select((cm, day) => cm * (3 + (0.3 * Math.Sin(day / 40.0))))];
        Assert.Equal(SweSource.Measured, WintersOf(CleanerOf([]).Clean(Make("a", Depth, 0, swe)))[0].Source);
        spoil(swe);
        CleanSeries series = CleanerOf([]).Clean(Make("a", Depth, 0, swe));
        Winter winter = WintersOf(series)[0];
        Assert.Contains(series.Records, record => record.Check == check && record.Quantity == Quantity.Swe);
        Assert.Equal(SweSource.Modelled, winter.Source);
        Assert.Equal(ModelledMm, winter.Maximum!.Value.SweMillimetres);
        Assert.Equal(Depth, series.DepthCm[..Depth.Length]);
    }
}
