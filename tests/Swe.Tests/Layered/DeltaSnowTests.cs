using CsCheck;
using SnowLoad.Swe.Layered;

namespace SnowLoad.Swe.Tests.Layered;

public class DeltaSnowTests
{
    private static readonly DateOnly Start = new(2000, 9, 1);

    // Random walks with storms, thaws and jitter; now and then a storm beyond anything on record.
    private static readonly Gen<double[]> Winters = Gen
        .Frequency((60, Gen.Double[-3, 1]), (25, Gen.Double[0, 25]), (12, Gen.Double[-25, 0]), (1, Gen.Double[100, 400]))
        .Array[1, 500]
        .Select(steps =>
        {
            double depth = 0;
            return steps.Select(step => depth = Math.Max(0, depth + step)).ToArray();
        });

    private static readonly Gen<DeltaSnowParameters> Variants =
        Gen.Bool.Select(original => original ? DeltaSnowParameters.Original : DeltaSnowParameters.Dynamic);

    [SharedTheory] // R's nixmass 1.3.1.
    [InlineData("delta-snow")]
    [InlineData("delta-snow-dynamic")]
    public void FelbertauernMatchesNixmass(string model)
    {
        var rows = SharedData.ReadCsv("reference/swe-felbertauern.csv");
        var series = new SnowSeries(Start, rows.Select(row => row.Number("hs_cm")).ToArray());
        double[] swe = SweModels.Find(model)!.Create(SweSettings.None).Convert(series);
        Assert.All(rows.Zip(swe), day => Assert.Equal(day.First.Number(model), day.Second, 1e-6));
    }

    [Fact]
    public void TheFastVersionMatchesThePlainOne() => Gen.Select(Variants, Winters).Check(
        200,
        c => Assert.All(
            PlainDeltaSnow.Convert(c.Item1, c.Item2).Zip(new DeltaSnow(c.Item1).Convert(new SnowSeries(Start, c.Item2))),
            day => Assert.Equal(day.First, day.Second, 1e-9)));

    [Fact]
    public void LayersAddUpAndMassIsConserved() => Gen.Select(Variants, Winters).Check(
        50,
        c =>
        {
            (DeltaSnowParameters parameters, double[] depths) = c;
            var pack = new DeltaSnowPack(parameters);
            foreach (double depth in depths)
            {
                double before = pack.SweMm;
                bool snowed = pack.Step(depth) is SnowProcess.FirstSnow or SnowProcess.NewSnow;
                Assert.Equal(depth < 0.05 ? 0 : depth / 100, pack.ThicknessM.ToArray().Sum(), 1e-9);
                Assert.Equal(pack.SweMm, pack.MassMm.ToArray().Sum(), 1e-8);
                Assert.Equal(before - pack.RunoffMm + (snowed ? pack.MassMm[^1] : 0), pack.SweMm, 1e-8);
                Assert.All(pack.ThicknessM.ToArray(), thickness => Assert.True(thickness > 0));
            }
        });

    [Fact]
    public void FirstSnowHasTheDensityOfNewSnowAndAThawEndsAtTheMaximum()
    {
        var pack = new DeltaSnowPack(DeltaSnowParameters.Original);
        Assert.Equal(SnowProcess.FirstSnow, pack.Step(100));
        Assert.Equal(81.19417, pack.SweMm, 1e-12);
        Assert.Equal(SnowProcess.Drenching, pack.Step(10));
        Assert.Equal(40.12588, pack.SweMm, 1e-12);
        Assert.Equal([2], pack.AgeDays.ToArray());
    }

    [Fact]
    public void ATraceIsNoSnowAndAGapIsNoValue() => Assert.Equal(
        [0, double.NaN, 0],
        new DeltaSnow(DeltaSnowParameters.Original).Convert(new SnowSeries(Start, new[] { 0.049, double.NaN, 0 })));

    [Fact]
    public void ANegativeDepthIsRefused() =>
        Assert.Throws<ArgumentOutOfRangeException>(() => new DeltaSnowPack(DeltaSnowParameters.Original).Step(-1));

    [Fact]
    public void AStepAllocatesNothing()
    {
        var pack = new DeltaSnowPack(DeltaSnowParameters.Dynamic);
        pack.Step(5);
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int day = 0; day < 60; day++)
        {
            pack.Step(50 + (day % 7 * 4));
        }

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Theory]
    [InlineData(9, "2000-08-31", 2000)]
    [InlineData(9, "2000-09-01", 2001)]
    [InlineData(3, "2000-07-15", 2001)]
    [InlineData(1, "2000-12-31", 2000)]
    public void AWinterIsNamedAfterTheYearOfItsEnd(int firstMonth, string day, int winter) =>
        Assert.Equal(winter, new WinterCalendar(firstMonth).WinterOf(DateOnly.ParseExact(day, "O")));
}
