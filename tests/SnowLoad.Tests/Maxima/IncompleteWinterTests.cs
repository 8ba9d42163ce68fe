using SnowLoad.Configuration;
using SnowLoad.Maxima;
using SnowLoad.Quality;
using SnowLoad.Stations;
using static SnowLoad.Tests.TestStations;

namespace SnowLoad.Tests.Maxima;

public class IncompleteWinterTests
{
    private static readonly double[] Depth = Depths(8, 1);

    [Fact]
    public void ALongerGapLeavesALowerBoundAndASmallerShareOfTheSeason()
    {
        double trueMm = WintersOf([Make("a", Depth)])[0][1].Maximum!.Value.SweMillimetres;
        double lastShare = 1;
        double lastBoundMm = trueMm;
        foreach (int firstMissing in (int[])[150, 130, 110, 90])
        {
            ArchivedStation cut = Make("a", Depth).With(s => s.DepthCm.AsSpan((365 + firstMissing)..730).Fill(double.NaN));
            var winter = Assert.IsType<IncompleteWinter>(WintersOf([cut])[0][1]);
            Assert.InRange(winter.LowerBound!.Value.SweMillimetres, 1e-9, lastBoundMm);
            Assert.InRange(winter.ObservedShare, 0, lastShare - 0.01);
            lastShare = winter.ObservedShare;
            lastBoundMm = winter.LowerBound.Value.SweMillimetres;
        }
    }

    [Theory] // The days of zeros from 1 December on, at a station whose other winters are bare.
    [InlineData(3, false)]
    [InlineData(29, false)]
    [InlineData(30, true)]
    public void AWinterWithHardlyAnObservationIsNotSnowFree(int observedDays, bool isSnowFree)
    {
        double[] depth = new double[8 * 365];
        depth.AsSpan(365, 365).Fill(double.NaN);
        depth.AsSpan(365 + 91, observedDays).Clear();
        Assert.Equal(isSnowFree, WintersOf([Make("a", depth)])[0][1] is SnowFreeWinter);
    }

    [Fact]
    public void ARunOfFilledDaysIsOneRow()
    {
        CleanSeries series =
            CleanerOf([]).Clean(Make("a", [0, 10, double.NaN, double.NaN, double.NaN, 30, 0, .. new double[358]]));
        QualityRecord row = Assert.Single(series.Records);
        Assert.Equal((Start.AddDays(2), Start.AddDays(4), 25), (row.Date, row.LastDate, row.NewValue));
        Assert.Equal([15, 20, 25], series.DepthCm[2..5]);
    }

    [Fact]
    public void AWintersManyGapsAreOneRowThatListsEveryDay()
    {
        double[] depth = [.. Enumerable.Range(0, 365).Select(day => day is 100 or 107 or 108 or 114 or 121 ? double.NaN : 0)];
        QualityRecord row = Assert.Single(QualityRows.Of(CleanerOf([]).Clean(Make("a", depth)).Records));
        Assert.Equal((Start.AddDays(100), Start.AddDays(121), "gaps on days 0 7-8 14 21"), (row.Date, row.LastDate, row.Reason));
    }

    [Fact]
    public void TheTableOfMaximaKeepsTheBoundsButNotADroppedWinter()
    {
        using var scratch = new Scratch();
        scratch.Write("a.csv", "date,hs_cm\n" + string.Concat(
            Depth[..(7 * 365 + 130)].Select((cm, day) => Invariant($"{Start.AddDays(day):O},{cm}\n"))));
        scratch.Write("d.csv", "station,winter,decision\na,2002,drop\n");
        string path = scratch.Write("c.toml", "[stations]\ndepth = 'a.csv'\n");
        NetworkMaxima first = MaximaPipeline.Run(MapConfiguration.Load(path, $"quality.decisions={scratch["d.csv"]}"));
        using (FileStream table = File.Create(scratch["m.csv"]))
        {
            first.WriteCsv(table);
        }

        IReadOnlyList<Winter> read =
            MaximaPipeline.Run(MapConfiguration.Load(path, $"stations.maxima={scratch["m.csv"]}")).Winters["a"];
        var written = Assert.IsType<IncompleteWinter>(first.Winters["a"][^1]);
        var bound = Assert.IsType<IncompleteWinter>(read[^1]);
        Assert.Equal(written.LowerBound!.Value.SweMillimetres, bound.LowerBound!.Value.SweMillimetres, 1e-5);
        Assert.Equal(written.ObservedShare, bound.ObservedShare);
        Assert.Null(Assert.IsType<IncompleteWinter>(read[1]).LowerBound);
    }
}
