using CsCheck;
using SnowLoad.Extremes.Spatial;
using SnowLoad.Extremes.Spatial.Smooth;
using SnowLoad.Extremes.Tests.Support;

namespace SnowLoad.Extremes.Tests.Spatial;

public class RemotenessTests
{
    /// <summary>A plain at 200 m, with a station every 10 km from 0 to 100 km east and north.</summary>
    private static readonly Remoteness Plain =
        Remoteness.Of([.. Enumerable.Range(0, 121).Select(i => At(10 * (i % 11), 10 * (i / 11), 200))]);

    [Theory] // The rules of docs/statistics.md, "Away from the data".
    [InlineData(55, 200, 1)] // Between stations.
    [InlineData(115, 200, 2)] // One and a half spacings beyond the edge.
    [InlineData(300, 200, 3)] // Far out on the plain.
    [InlineData(300, 0, 3)] // Lower ground is no mountain.
    [InlineData(50, 900, 1)] // A hill: 700 m count as 31.5 km.
    [InlineData(50, 1400, 6)] // A mountain among valley stations.
    [InlineData(150, 1400, 6)] // The same beyond the edge.
    public void TheFactorFollowsTheManual(double eastKm, double elevationM, double factor) =>
        Assert.Equal(factor, Plain.VarianceFactor(At(eastKm, 50, elevationM)), 0.01);

    [Fact]
    public void AStationDoesNotVouchForItself()
    {
        Site summit = At(45, 45, 2000);
        var withSummit = Remoteness.Of([summit, .. Enumerable.Range(0, 121).Select(i => At(10 * (i % 11), 10 * (i / 11), 200))]);
        Assert.Equal((1, 6), (withSummit.VarianceFactor(summit), withSummit.VarianceFactor(summit, leftOut: true)));
    }

    [Fact]
    public void ElevenMetresOrOneMetreOfHeightHardlyChangeIt() =>
        Gen.Select(Gen.Double[-80, 180], Gen.Double[-80, 180], Gen.Double[0, 2000]).Holds(
            place =>
            {
                (double east, double north, double height) = place;
                double factor = Plain.VarianceFactor(At(east, north, height));
                Assert.InRange(factor, 1, 6);
                Assert.Equal(factor, Plain.VarianceFactor(At(east + 0.011, north, height)), 0.02);
                Assert.InRange(Plain.VarianceFactor(At(east, north, height + 1)) - factor, -1e-5, 0.05);
            },
            cases: 2000);

    private static Site At(double eastKm, double northKm, double elevationM) => new(eastKm, northKm, 0, 0, elevationM, default);
}
