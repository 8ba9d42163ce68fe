using SnowLoad.Extremes.Spatial;
using SnowLoad.Extremes.Tests.Support;

namespace SnowLoad.Extremes.Tests;

public class TrendTests
{
    [Fact]
    public void RecordsOfDifferentLevelsAndPeriodsShareOneSlope()
    {
        static StationRecord Falling(int first, double level) => new(
            $"{first}", default, [.. Enumerable.Range(first, 20)],
                [.. Enumerable.Range(0, 20).Select(t => level * Math.Pow(0.9, t / 10.0))]);

        Trend trend = Trend.Test([Falling(1960, 1), Falling(1990, 30), Falling(1970, 0)])!;
        Assert.Equal(-10, trend.PercentPerDecade, 1e-4);
        Assert.Equal((2, 40), (trend.Stations, trend.Years));
        Assert.InRange(trend.PValue, 0, 1e-9);
    }

    [Fact]
    public void CopiesOfAStationAddNoCertainty()
    {
        StationRecord station = new Country(1).Network(1).Stations[0];
        Assert.Equal(Trend.Test([station])!.PValue, Trend.Test(Enumerable.Repeat(station, 50))!.PValue, 1e-5);
    }

    [Fact]
    public void WithoutATrendOneTestInTenRejects()
    {
        Trend[] trends =
            [.. Enumerable.Range(0, 400)
                .Select(seed => Trend.Test(new Country(seed) { CoastalZeroShare = 0.3 }.Network(10).Stations)!)];
        Assert.InRange(trends.Count(trend => trend.PValue < 0.1) / 400.0, 0.06, 0.14);
        Assert.All(trends, trend => Assert.Equal(trend.PValue < 0.1, trend.Lower > 0 || trend.Upper < 0));
    }

    [Fact]
    public void AFewYearsGiveNoTrend() => Assert.Null(Trend.Test(new Country(1) { Years = 9 }.Network(20).Stations));
}
