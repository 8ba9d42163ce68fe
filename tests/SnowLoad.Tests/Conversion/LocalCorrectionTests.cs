using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using SnowLoad.Conversion;
using SnowLoad.Swe;
using SnowLoad.Swe.Calibration;

namespace SnowLoad.Tests.Conversion;

public class LocalCorrectionTests
{
    private static readonly ConversionError Error = new(StationLogSpread: 0.1, RegionLogSpread: 0.15, WinterLogSpread: 0.2);

    [Fact]
    public void OneWinterAtTheStationItselfIsShrunkByTheRatioOfVariances()
    {
        // By hand: the prior variance is 0.01 + 0.0225, and that of one winter of 150 mm is 0.04 · (1 + 30/150).
        ConversionEvidence station = Station(0, ratio: 1.5, winters: 1);
        LocalError found = new LocalCorrection([station], Error).At(station);
        Assert.Equal(Math.Pow(1.5, 0.0325 / 0.0805), found.Factor, 1e-12);
        Assert.Equal(0.0225 - (0.0225 * 0.0225 / 0.0805), found.RegionLogVariance, 1e-12);
    }

    [Fact]
    public void TheCorrectionGrowsWithTheEvidenceAndFadesWithDistance()
    {
        static LocalError At(double km, int stations) =>
            new LocalCorrection(Enumerable.Range(1, stations).Select(i => Station(-10 * i, 1.25, 30)), Error)
                .At(Station(km, 1, 0));
        Assert.Equal(new LocalError(1, 0.0225), At(0, 0));
        Assert.InRange(At(0, 1).Factor, 1.05, At(0, 20).Factor);
        Assert.InRange(At(0, 20).Factor, 1.22, 1.25);
        Assert.InRange(At(0, 20).RegionLogVariance, 0.001, 0.25 * 0.0225);
        Assert.InRange(At(3000, 20).Factor, 1, 1.005);
    }

    [Fact]
    public void OneFaultyGaugeMovesItsNeighboursLittle()
    {
        ConversionEvidence[] network = [.. Enumerable.Range(1, 12).Select(i => Station(20 * i, i == 6 ? 0.1 : 1, 30))];
        Assert.InRange(new LocalCorrection(network, Error).At(Station(110, 1, 0)).Factor, 0.88, 1);
    }

    [Fact]
    public void ARegionsErrorIsRecoveredAsWellAsItsVarianceSays()
    {
        var random = new Random(11);
        List<double> standardised = [];
        for (int trial = 0; trial < 300; trial++)
        {
            double region = Normal.Sample(random, 0, Error.RegionLogSpread);
            ConversionEvidence[] network =
            [
                .. Enumerable.Range(0, 8)
                    .Select(i => Station(40 * i, Math.Exp(region + Normal.Sample(random, 0, Error.StationLogSpread)), 30)),
            ];
            LocalError found = new LocalCorrection(network, Error).At(Station(140, 1, 0));
            standardised.Add((Math.Log(found.Factor) - region) / Math.Sqrt(found.RegionLogVariance));
        }

        Assert.InRange(standardised.Mean(), -0.15, 0.15);
        Assert.InRange(standardised.StandardDeviation(), 0.5, 1.1);
    }

    private static ConversionEvidence Station(double eastKm, double ratio, int winters) =>
        new(new Point3(eastKm, 0), MeanPeakMm: 100, [.. Enumerable.Repeat(new ScoredPeaks(100 * ratio, 100), winters)]);
}
