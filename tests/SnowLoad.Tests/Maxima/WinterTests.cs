using SnowLoad.Configuration;
using SnowLoad.Maxima;
using SnowLoad.Quality;
using SnowLoad.Stations;
using static SnowLoad.Tests.TestStations;

namespace SnowLoad.Tests.Maxima;

public class WinterTests
{
    private static readonly ArchivedStation Whole = Make("a", Depths(12, 1));

    [Theory] // The gap's first day, counted from 1 September, and its length.
    [InlineData(150, 3, true)]
    [InlineData(0, 50, true)]
    [InlineData(330, 35, true)]
    [InlineData(140, 100, false)]
    [InlineData(0, 170, false)]
    public void AWinterCountsUnlessItsGapCouldHaveHeldItsMaximum(int from, int days, bool counts)
    {
        ArchivedStation cut = Whole.With(series => series.DepthCm.AsSpan(365 + from, days).Fill(double.NaN));
        double? whole = WintersOf([Whole])[0][1].Maximum?.SweMillimetres, found = WintersOf([cut])[0][1].Maximum?.SweMillimetres;
        Assert.Equal(counts, found is not null);
        Assert.Equal(1, found / whole ?? 1, 0.03);
        Assert.Equal(
            days, Assert.IsType<IncompleteWinter>(WintersOf([cut], Defaults with { FillGaps = false })[0][1]).MissingDays);
    }

    [Fact]
    public void AStartOnLyingSnowIsFlaggedUntilTheGroundIsBareAndCostsTheWinter()
    {
        CleanSeries series = CleanerOf([]).Check(Make("a", [60, 62, 30, 0, 5, .. new double[360]]));
        Assert.IsType<IncompleteWinter>(Assert.Single(WintersOf(series, allowGaps: false)));
        Assert.Equal([true, true, true, false, false], series.Flags[..5].Select(flags => flags.HasFlag(DayFlags.UnknownStart)));
    }

    [Fact]
    public void MeasuredSweStandsInWinterByWinter()
    {
        double[] depth = Depths(3, 1), swe = [.. depth.Select((cm, day) => day is >= 365 and < 730 ? double.NaN : 3 * cm)];
        CleanSeries series = CleanerOf([]).Clean(Make("a", depth, 0, swe));
        List<Winter> winters = WintersOf(series), modelled = WintersOf(series, useMeasured: false);
        Assert.Equal([SweSource.Measured, SweSource.Modelled, SweSource.Measured], winters.Select(winter => winter.Source));
        Assert.Equal(3 * depth[..365].Max(), winters[0].Maximum!.Value.SweMillimetres, 1e-9);
        Assert.Equal((modelled[0].Maximum, modelled[1].Maximum), (((SnowyWinter)winters[0]).ModelledPeak, winters[1].Maximum));
    }

    [Fact]
    public void ALostRecordIsAnnouncedAndTheUsersDecisionsOverrideTheChecks()
    {
        using var scratch = new Scratch();
        double[] depth = [.. Depths(7, 1), .. Depths(1, 1, peakMm: 900)[..170]];
        depth[150] += 500;
        string Rows(string id) => string.Concat(depth.Select((cm, day) => Invariant($"{id},{Start.AddDays(day):O},{cm}\n")));
        scratch.Write("depth.csv", "station,date,hs_cm\n" + Rows("a") + Rows("b"));
        string path = scratch.Write("c.toml", "[stations]\ndepth = \"depth.csv\"\n");
        var context = new RunContext();
        IReadOnlyList<Winter> before = MaximaPipeline.Run(MapConfiguration.Load(path), context).Winters["a"];
        Assert.Contains(context.Warnings, warning =>
            warning.Contains("winter 2008 does not count, yet its observed", StringComparison.Ordinal));

        string decisions = scratch.Write(
            "d.csv", "station,date,winter,decision\na,2001-01-29,,keep\na,,2008,keep\na,,2003,drop\nb,,,drop\n");
        NetworkMaxima after = MaximaPipeline.Run(MapConfiguration.Load(path, $"quality.decisions={decisions}"));
        Assert.Equal((depth[150], true), (after.Winters["a"][0].DepthCm, before[0].DepthCm < 400));
        Assert.Equal([2003], after.Winters["a"].OfType<IncompleteWinter>().Select(winter => winter.EndYear));
        Assert.All(after.Winters["b"], winter => Assert.Null(winter.Maximum));
        Assert.Contains(after.Records, record => record is { Station: "a", Check: "spike", Action: QualityAction.Kept });
    }

    [Fact]
    public void ARecordDepthThatBreaksOffAndTheLossOfTheHeavyWintersAreAnnounced()
    {
        static Winter Light(int year) => new SnowyWinter(year, GroundLoad.FromSweMillimetres(200)) { DepthCm = 90 };
        static Winter Lost(int year, double mm, double cm) =>
            new IncompleteWinter(year, "a gap") { ObservedPeak = GroundLoad.FromSweMillimetres(mm), DepthCm = cm };
        static IEnumerable<string> Warned(params Winter[] more) =>
            LostWinters.Of(new(new Station("a"), [.. Enumerable.Range(1990, 10).Select(Light), .. more]), Defaults)
                .Where(record => record.Action == QualityAction.Warned).Select(record => record.Check).Distinct();
        Assert.Empty(Warned(Lost(2000, 150, 80), Lost(2001, 190, 80), Lost(2002, 20, 10)));
        Assert.Equal(["lost_record"], Warned(Lost(2000, 150, 120)));
        Assert.Equal(["lost_record", "lost_winters"], Warned(Lost(2000, 300, 80), Lost(2001, 300, 80), Lost(2002, 300, 80)));
        Assert.Equal(["snowless"], Warned(new SnowFreeWinter(2000)));
    }

    [Theory] // The depth on 30 April, the last day reported, in a winter of 150 cm.
    [InlineData(60, true)]
    [InlineData(150, false)]
    public void AWinterThatIsMeltingWhenTheReportsStopCounts(double lastCm, bool counts)
    {
        double Depth(int day) => day < 70 ? 0 : day < 170 ? 15 * ((day - 60) / 10) : double.Lerp(150, lastCm, (day - 170) / 71.0);
        double[] depth = [.. Enumerable.Range(0, 242).Select(Depth)];
        List<Winter> winters = WintersOf(CleanerOf([], Defaults with { Checks = false }).Clean(Make("a", depth)));
        Assert.Equal(counts, Assert.Single(winters) is SnowyWinter);
    }
}
