using System.Globalization;
using SnowLoad.Maxima;
using SnowLoad.Quality;
using SnowLoad.Stations;
using static SnowLoad.Tests.TestStations;

namespace SnowLoad.Tests.Quality;

/// <summary>Where two runs of days contradict each other, the false one goes and the true one stays.</summary>
public class BothSidesTests
{
    [Theory] // The first rejected day, the number of rejected days, and the depths.
    [InlineData(3, 4, "0 0 0 997 997 997 997 0 0 0 0")]
    [InlineData(3, 5, "0 0 0 99 99 99 99 99 0 0 0")]
    [InlineData(2, 5, "19 20 200 210 190 190 180 17 15 14")]
    [InlineData(4, 4, "NaN NaN NaN NaN 997 997 997 997 0 0 0")]
    [InlineData(2, 4, "0 0 888 888 888 888 NaN NaN NaN NaN 0")]
    [InlineData(5, 2, "60 110 160 210 250 0 0 245 244 243 242 241")]
    [InlineData(3, 1, "53 66 76 0 86 85 89 89 84 84")]
    [InlineData(6, 3, "0 0 110 95 88 84 0 0 0")]
    public void OnlyTheFalseSideIsRejected(int first, int days, string depths)
    {
        double[] values = [.. depths.Split(' ').Select(depth => double.Parse(depth, CultureInfo.InvariantCulture))];
        Assert.Equal(Enumerable.Range(first, days), Rejected(Make("a", values)));
    }

    [Fact]
    public void APackBetweenTwoRunsOfFalseZerosStays() =>
        Assert.Equal(
            [5, 6, 12, 13], Rejected(Make("a", [60, 110, 160, 210, 250, 0, 0, 245, 244, 243, 242, 241, 0, 0, 240, 239])));

    [Fact]
    public void APackThatWasWeighedBeforeItsSensorWokeStays()
    {
        double[] depth = [0, 0, 0, 0, 120, 121, 119, 124, 122, 0, 0];
        Assert.DoesNotContain(Rejected(Make("a", depth, 0, [.. depth.Select((_, day) => 300.0 + day)])), day => depth[day] > 0);
    }

    [Fact]
    public void ABlockOfCodesIsRejectedWhereverItStandsAndNothingElseIs()
    {
        var random = new Random(3);
        double[] clean = Depths(6, 1);
        for (int trial = 0; trial < 40; trial++)
        {
            double[] spoilt = [.. clean];
            int first = random.Next(10, clean.Length - 130);
            int days = trial % 8 == 0 ? 120 : random.Next(1, 40);
            spoilt.AsSpan(first, days).Fill(random.GetItems([997.0, 888, 777], 1)[0]);
            Assert.Equal(Enumerable.Range(first, days), Rejected(Make("a", spoilt)));
        }
    }

    [Theory] // The station's elevation, its neighbours and their depth, the day from 1 September, and the outcome.
    [InlineData(70, 3, 0, 315, "Rejected")]
    [InlineData(70, 0, 0, 315, "Rejected")]
    [InlineData(70, 3, 0, 260, "Rejected")]
    [InlineData(1800, 3, 0, 315, "Rejected")]
    [InlineData(1800, 0, 0, 315, "Warned")]
    [InlineData(1800, 3, 4, 315, null)]
    [InlineData(70, 0, 0, 260, null)]
    [InlineData(70, 3, 0, 130, null)]
    public void SnowInTheWarmSeasonNeedsSupport(double elevationM, int neighbours, double theirCm, int day, string? outcome)
    {
        ArchivedStation Station(int number, double depthCm)
        {
            ArchivedStation made = Make($"s{number}", new double[365], 3 * number).With(series => series.DepthCm[day] = depthCm);
            return made with { Station = made.Station with { ElevationM = elevationM } };
        }

        ArchivedStation[] network = [Station(0, 16), .. Enumerable.Range(1, neighbours).Select(n => Station(n, theirCm))];
        QualityRecord? record = CleanerOf(network).Check(network[0]).Records.SingleOrDefault();
        Assert.Equal(outcome, record?.Action.ToString());
        Assert.Equal(outcome == "Rejected", WintersOf(network)[0][0] is SnowFreeWinter);
    }

    [Theory] // The SWE under 15 cm of snow, whose neighbouring days have 30 mm.
    [InlineData(203, true)]
    [InlineData(60, false)]
    public void SweThatIsDenserThanSnowGoesAndItsDepthStays(double sweMm, bool rejected)
    {
        CleanSeries series = CleanerOf([]).Check(Make("a", [0, 16, 15, 15, 14, 0], 0, [0, 30, 30, sweMm, 30, 0]));
        Assert.Equal((15, rejected), (series.DepthCm[3], double.IsNaN(series.Series.SweMm[3])));
    }

    [Fact]
    public void OneValueOfSweForWeeksOnBareGroundIsNoPillowsRecord()
    {
        double[] swe = [.. Enumerable.Range(0, 365).Select(day => day is >= 100 and < 160 ? 1061.5 : double.NaN)];
        Assert.IsType<SnowFreeWinter>(WintersOf([Make("a", new double[365], 0, swe)])[0][0]);
    }

    [Theory]
    [InlineData(300, true)]
    [InlineData(80, false)]
    public void ASampleInAGapOfDepthsIsHeldToTheWintersDeepestSnow(double sweMm, bool rejected)
    {
        double[] depth = [.. Enumerable.Range(0, 365).Select(day => day is >= 120 and < 140 ? double.NaN : 0)];
        depth[100] = 25;
        double[] swe = [.. depth.Select((_, day) => day == 130 ? sweMm : double.NaN)];
        Assert.Equal(rejected, double.IsNaN(CleanerOf([]).Check(Make("a", depth, 0, swe)).Series.SweMm[130]));
    }

    [Fact]
    public void SweThatRepeatsTheDepthInMillimetresGoes()
    {
        double[] depth = [0, 20, 63.5, 55, 41, 30, 12, 0];
        CleanSeries series = CleanerOf([]).Check(Make("a", depth, 0, [.. depth.Select(cm => 10 * cm)]));
        Assert.Equal(depth, series.DepthCm[..depth.Length]);
        Assert.DoesNotContain(series.Series.SweMm, mm => mm > 0);
    }

    private static IEnumerable<int> Rejected(ArchivedStation station)
    {
        DayFlags[] flags = CleanerOf([]).Check(station).Flags;
        return Enumerable.Range(0, flags.Length).Where(day => flags[day].HasFlag(DayFlags.Rejected));
    }
}
