using SnowLoad.Maxima;
using SnowLoad.Quality;
using SnowLoad.Stations;
using static SnowLoad.Tests.TestStations;

namespace SnowLoad.Tests.Quality;

public class CheckTests
{
    [Theory]
    [InlineData("impossible", 2, 40, 41, 1500, 42, 40)]
    [InlineData("impossible", 2, 40, 41, -3, 42, 40)]
    [InlineData("spike", 2, 46, 46, 465, 56, 50)]
    [InlineData("spike", 2, 0, 5, 105, 0, 0)]
    [InlineData("false_zero", 2, 55, 63, 0, 80, 90)]
    [InlineData("dip", 2, 120, 121, 12, 118, 117)]
    [InlineData(null, 0, 0, 20, 150, 90, 60)]
    [InlineData(null, 0, 40, 100, 165, 105, 80)]
    [InlineData(null, 0, 12, 6, 0, 25, 20)]
    [InlineData(null, 0, 0, 0, 45, 0, 0)]
    public void ALoneStationsSlipsAreRejectedAndItsStormsKept(string? check, int day, params int[] depths)
    {
        double[] values = [.. depths.Select(depth => (double)depth)];
        CleanSeries series = CleanerOf([]).Check(Make("a", values));
        Assert.Equal(
            check is null ? [] : [(check, Start.AddDays(day), values[day])],
            series.Records.Select(record => (record.Check, record.Date!.Value, record.OldValue)));
        Assert.Equal(check is null ? 0 : 1, series.Flags.Count(flags => flags == DayFlags.Rejected));
        Assert.DoesNotContain(CleanerOf([], Defaults with { Skip = [check ?? ""] }).Check(Make("a", values)).Records, record =>
            record.Check == check && record.OldValue >= 0);
    }

    [Theory]
    [InlineData(20, true)]
    [InlineData(60, false)]
    public void NeighboursDecideWhetherAModerateSpikeWasSnow(double theirs, bool rejected)
    {
        ArchivedStation[] stations =
        [
            Make("a", [20, 20, 20, 70, 21, 20]),
            Make("b", [20, 20, 20, theirs, 25, 22], 5),
            Make("c", [20, 20, 20, theirs, 25, 22], 9),
        ];
        Assert.Equal(rejected, double.IsNaN(CleanerOf(stations).Check(stations[0]).DepthCm[3]));
    }

    [Fact]
    public void AJumpIsRejectedOnlyIfItIsUndone()
    {
        double[] shifted = [30, 31, .. Enumerable.Range(0, 10).Select(i => 300.0 + i), 32, 30];
        Assert.Equal(
            10,
            CleanerOf([])
                .Check(Make("a", shifted))
                .Records.Count(record => record is { Check: "jump", Action: QualityAction.Rejected }));
        Assert.Equal(QualityAction.Warned, Assert.Single(CleanerOf([]).Check(Make("a", shifted[..^2])).Records).Action);
    }

    [Fact]
    public void StuckValuesAndSnowlessWintersNeedTheNeighboursWord()
    {
        ArchivedStation spoilt = Make("a", Depths(8, 1))
            .With(series =>
            {
                series.DepthCm.AsSpan(100, 60).Fill(series.DepthCm[100] + 5);
                series.DepthCm.AsSpan(730, 365).Clear();
                series.DepthCm.AsSpan(1050, 20).Fill(double.NaN);
            });
        ArchivedStation[] network = [spoilt, .. Enumerable.Range(2, 3).Select(i => Make($"n{i}", Depths(8, i), 3 * i))];
        Assert.Equal(["stuck", "snowless"], CleanerOf(network).Check(spoilt).Records.Select(record => record.Check).Distinct());
        Assert.IsType<IncompleteWinter>(WintersOf(network)[0][2]);
        Assert.Empty(CleanerOf([spoilt]).Check(spoilt).Records);
        Assert.IsType<SnowFreeWinter>(WintersOf([spoilt])[0][2]);
    }

    [Fact]
    public void APairThatNoSnowCouldBeGoesAndARecordWinterStays()
    {
        double[] depth = [.. Depths(6, 1), .. Depths(1, 1, peakMm: 700)[..365]],
            swe = [.. depth.Select((cm, day) => cm * (2.5 + Math.Sin(day / 40.0)))];
        depth[150] += 400;
        QualityRecord record = Assert.Single(
            CleanerOf([], Defaults with { Skip = ["spike", "jump"] }).Check(Make("a", depth, 0, swe)).Records);
        Assert.Equal(("pairs", Quantity.Depth, Start.AddDays(150)), (record.Check, record.Quantity, record.Date));
    }

    [Fact]
    public void DuplicatesMovesAndWrongElevationsAreReported()
    {
        (string, List<(int, ulong)>) Prints(string id, int seed) =>
            (id, StationChecks.Fingerprints(CleanerOf([]).Check(Make(id, Depths(3, seed)))));
        Assert.Contains(
            "duplicate of station a in 3 winters",
            Assert.Single(StationChecks.Duplicates([Prints("a", 1), Prints("b", 2), Prints("c", 1)])).Reason);

        Station Moved(double metres) =>
            new("a") { History = [new(Start, new(10, 47), 800), new(Start.AddYears(5), new(10.01, 47), 800 + metres)] };
        Assert.Equal((true, false), (StationChecks.Moved(Moved(300)) is not null, StationChecks.Moved(Moved(20)) is not null));

        var level = SnowLoad.Geography.Layer.Of(
            new(new("", "", 1), 0, 3000, 1000, 1000, 3, 3), [.. Enumerable.Repeat(1000f, 9)]);
        Assert.Equal(
            [false, true],
            new[] { 1100.0, 3280 }.Select(metres =>
                StationChecks.Elevation(new("a", "", null, metres), level, 1500, 1500) is not null));
    }

    [Theory]
    [InlineData(10, true)]
    [InlineData(2, false)]
    public void AChangeOfUnitShowsInALoneStationsOwnRecord(double factor, bool found)
    {
        Winter WinterOf(int year) => new SnowyWinter(year, new((2 + Math.Sin(year)) * (year < 1948 ? factor : 1)));
        var station = new StationMaxima(new Station("a"), [.. Enumerable.Range(1920, 60).Select(WinterOf)]);
        Assert.Equal(
            found, LevelShifts.Find([station], new RunContext()).Any(r => r.Reason.Contains("1948", StringComparison.Ordinal)));
    }

    [Fact]
    public void AMoveThatNoFileStatesShowsAgainstTheNeighbours()
    {
        var random = new Random(5);
        StationMaxima[] stations =
        [
            .. Enumerable.Range(0, 6)
                .Select(s => new StationMaxima(
                    Make($"s{s}", [], 4 * s).Station,
                    [
                        .. Enumerable.Range(1980, 40)
                            .Select(year => new SnowyWinter(
                                year,
                                new(
                                    (2 + Math.Sin(year)) * (0.8 + (0.4 * random.NextDouble())) * (s == 2 && year >= 2005 ? 3 : 1))
                            )),
                    ])),
        ];
        QualityRecord shift = Assert.Single(LevelShifts.Find(stations, new RunContext()));
        Assert.Equal(("s2", true), (shift.Station, shift.Reason.Contains("from winter 2005", StringComparison.Ordinal)));
    }
}
