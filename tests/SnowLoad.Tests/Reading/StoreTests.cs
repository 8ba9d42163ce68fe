using CsCheck;
using SnowLoad.Stations;

namespace SnowLoad.Tests.Reading;

public class StoreTests
{
    private const string Seed = "0N0XIzNsQ0O2";

    // Runs of equal values, which cross the codec's blocks.
    private static readonly Gen<double[]> Values = Gen.Select(
            Gen.OneOf(
                Gen.Const(0.0),
                Gen.Const(double.NaN),
                Gen.Const(1e6),
                Gen.Const(-999_999.99),
                Gen.Int[-5000, 90_000].Select(n => n / 100.0),
                Gen.Double),
            Gen.OneOf(Gen.Const(1), Gen.Int[1, 150]),
            Enumerable.Repeat)
        .Array[1, 30]
        .Select(runs => runs.SelectMany(run => run).ToArray());

    [Fact]
    public void AnyWindowIsUnpackedWithoutLoss() =>
        Gen.Select(Values, Gen.Int[-100, 1200], Gen.Int[0, 400])
            .Sample(
                (values, from, count) =>
                {
                    using var store = new SeriesStore();
                    PackedSeries packed = store.Put(new StationSeries(Sample.Start, values, [], [], []));
                    Assert.Equal(values, packed.Unpack().DepthCm);
                    Assert.Equal(
                        Enumerable.Range(from, count).Select(day => day >= 0 && day < values.Length ? values[day] : double.NaN),
                        packed.Unpack(Quantity.Depth, Sample.Start.DayNumber + from, count));
                },
                seed: Seed,
                iter: 500,
                threads: 1);

    [Fact]
    public void SeriesPastTheMemoryBudgetComeBackFromAnyThread() =>
        Gen.Select(Values.Array[1, 12], Gen.Int[0, 5000])
            .Sample(
                (all, budget) =>
                {
                    using var store = new SeriesStore(budget);
                    var context = new RunContext { Threads = 4 };
                    PackedSeries[] packed = context.Map(all.Length, i =>
                        store.Put(new StationSeries(Sample.Start, all[i], [], all[i], [])));
                    Assert.Equal(all, context.Map(all.Length, i => packed[i].Unpack().TemperatureC));
                    Assert.DoesNotContain(packed, series => series.Has(Quantity.Swe));
                },
                seed: Seed,
                iter: 50,
                threads: 1);

    [Fact]
    public void OrdinaryDepthsTakeUnderTwoBytesADay()
    {
        double[] depths = TestStations.Depths(winters: 20, stationSeed: 1);
        Assert.InRange(SeriesCodec.Encode(depths).Length, 1, 2 * depths.Length);
    }
}
