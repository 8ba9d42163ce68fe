using CsCheck;
using SnowLoad.Swe.Filling;
using SnowLoad.Swe.Screening;

namespace SnowLoad.Swe.Tests.Filling;

public class GapFillerTests
{
    private const int Days = 12 * 365;
    private static readonly DateOnly Start = new(2000, 9, 1);
    private static readonly SnowSeries Weather = Generate();

    [Fact]
    public void AShortGapIsAStraightLine()
    {
        FilledSeries filled = new GapFiller(
            new SnowSeries(new DateOnly(2001, 1, 1), new[] { 10, double.NaN, double.NaN, 16 })).Fill();
        Assert.Equal([10, 12, 14, 16], filled.DepthCm);
        Assert.Equal([FillMethod.None, FillMethod.Interpolation, FillMethod.Interpolation, FillMethod.None], filled.Methods);
    }

    [Fact]
    public void ABlankSummerIsZeroAndALongGapInWinterStaysOpen()
    {
        FilledSeries filled = new GapFiller(new SnowSeries(Start, Cut((290, 100), (850, 40)))).Fill();
        Assert.All(filled.DepthCm[290..390], depth => Assert.Equal(0, depth));
        Assert.All(filled.DepthCm[850..890], depth => Assert.Equal(double.NaN, depth));
    }

    [Fact]
    public void AScaledNeighbourFillsALongGapAndAStrangerDoesNot()
    {
        double[] half = [.. Weather.DepthCm.ToArray().Select(depth => depth / 2)],
            stranger = [.. half.Skip(365), .. half.Take(365)];
        FilledSeries filled = new GapFiller(new SnowSeries(Start, Cut((850, 40))), () => [stranger, half]).Fill();
        Assert.All(Enumerable.Range(850, 40), day =>
            Assert.Equal((Weather.DepthCm.Span[day], FillMethod.Neighbours), (filled.DepthCm[day], filled.Methods[day])));
        Assert.Equal(double.NaN, new GapFiller(new SnowSeries(Start, Cut((850, 40))), () => [stranger]).Fill().DepthCm[870]);
    }

    [Fact]
    public void NarxLearnsTheWeatherAndGivesTheSameResultEachTime()
    {
        SnowSeries series = Weather with { DepthCm = Cut((850, 15)) };
        var filler = new GapFiller(series);
        Assert.InRange(
            filler.Skill(15).Single(s => s.Method == FillMethod.Narx).ErrorCm
                / filler.Skill(15).Single(s => s.Method == FillMethod.Interpolation).ErrorCm,
            0,
            0.4);
        FilledSeries filled = filler.Fill();
        Assert.All(Enumerable.Range(850, 15), day => Assert.Equal(Weather.DepthCm.Span[day], filled.DepthCm[day], 5.0));
        Assert.Equal(filled.DepthCm, new GapFiller(series).Fill().DepthCm);
    }

    [Fact]
    public void FillingNeverChangesAnObservationNorGoesBelowZero() =>
        Gen.Select(Gen.Int[0, Days - 60], Gen.Int[1, 60])
            .Array[1, 30]
            .Check(20, gaps =>
            {
                double[] cut = Cut(gaps);
                FilledSeries filled = new GapFiller(new SnowSeries(Start, cut), () => [Weather.DepthCm.ToArray()]).Fill();
                Assert.All(Enumerable.Range(0, Days), day =>
                    Assert.True(
                        filled.Methods[day] == FillMethod.None
                            ? filled.DepthCm[day].Equals(cut[day])
                            : double.IsNaN(cut[day]) && filled.DepthCm[day] >= 0));
            });

    [Fact]
    public void TheSensorFilterTakesOutJitterAndKeepsSnowfall() =>
        Assert.Equal([50, 50, 50, 50, 50, 70, 62, 60], SensorFilter.Apply([50, 52.54, 50, 47.46, 50, 70, 62, 60]));

    [Fact]
    public void ThePairScreenIsNotMovedByAFifthOfOutliers()
    {
        var random = new Random(3);
        double Normal() => MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1);
        double[] depth = [.. Enumerable.Range(0, 1000).Select(i => i % 5 == 0 ? 400 + Normal() : 100 + (15 * Normal()))];
        double[] swe = [.. depth.Select((cm, i) => i % 5 == 0 ? 50 : (3 * cm) + (10 * Normal()))];
        PairScreen screen = PairScreen.Fit(depth, swe)!;
        Assert.Equal(200, Enumerable.Range(0, 1000).Count(i => i % 5 == 0 && screen.IsOutlier(depth[i], swe[i])));
        Assert.InRange(Enumerable.Range(0, 1000).Count(i => i % 5 != 0 && screen.IsOutlier(depth[i], swe[i])), 0, 5);
    }

    private static double[] Cut(params (int From, int Length)[] gaps)
    {
        double[] depth = Weather.DepthCm.ToArray();
        Array.ForEach(gaps, gap => depth.AsSpan(gap.From, gap.Length).Fill(double.NaN));
        return depth;
    }

    /// <summary>Snow that falls below 0 °C, settles, and melts by degree-days.</summary>
    private static SnowSeries Generate()
    {
        var random = new Random(1);
        double[] depth = new double[Days], temperature = new double[Days], water = new double[Days];
        for (int day = 1; day < Days; day++)
        {
            temperature[day] = 5 - (11 * Math.Cos((day - 140) * Math.Tau / 365.25)) + (8 * (random.NextDouble() - 0.5));
            water[day] = random.NextDouble() < 0.15 ? -14 * Math.Log(1 - random.NextDouble()) : 0;
            depth[day] = Math.Max(
                0, Math.Round((0.95 * depth[day - 1]) + (temperature[day] < 0 ? water[day] : -temperature[day])));
        }

        return new SnowSeries(Start, depth) { TemperatureC = temperature, PrecipitationMm = water };
    }

    [Theory]
    [InlineData(7, 0)]
    [InlineData(11, 0)]
    [InlineData(1, 6)]
    public void SummerIsMayToOctoberWhereverTheWinterBegins(int firstMonth, int monthsSouth)
    {
        // Snow from November to April, blank summers, and a blank March in the third year.
        var start = new DateOnly(2000, firstMonth, 1);
        int Month(int day) => start.AddDays(day).AddMonths(monthsSouth).Month;
        bool Lost(int day) => Month(day) == 3 && day / 365 == 2;
        double[] depth =
        [
            .. Enumerable.Range(0, 1461).Select(day => Month(day) is >= 5 and <= 10 || Lost(day) ? double.NaN : 20),
        ];
        var series = new SnowSeries(start, depth) { Calendar = new WinterCalendar(firstMonth) };
        double[] filled = new GapFiller(series, methods: [FillMethod.OffSeason]).Fill().DepthCm;
        Assert.All(Enumerable.Range(0, 1461).Where(Lost), day => Assert.Equal(double.NaN, filled[day]));
        Assert.All(Enumerable.Range(0, 1461).Where(day => Month(day) is >= 6 and <= 9), day => Assert.Equal(0, filled[day]));
    }
}
