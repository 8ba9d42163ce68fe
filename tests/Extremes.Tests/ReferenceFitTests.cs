using SnowLoad.Extremes.Tests.Support;

namespace SnowLoad.Extremes.Tests;

public class ReferenceFitTests
{
    private const string Coles = "Coles (2001), by R's evd";

    [SharedFact] // Coles (2001), as R's evd computes it. Its optimiser stops within about 1e-4 of the maximum.
    public void PortPirieMatchesColes()
    {
        double[] levels = [.. SharedData.ReadCsv("reference/port-pirie.csv").Select(row => row.Number("sea_level_m"))];
        var fit = Assert.IsType<Converged>(SeriesFit.Fit(levels));

        Assert.Equal(3.87475, fit.Distribution.Positive.Location, 2e-5);
        Assert.Equal(0.19805, fit.Distribution.Positive.Scale, 2e-5);
        Assert.Equal(-0.05012, fit.Distribution.Positive.Shape, 2e-5);
        Assert.Equal(0.02793, fit.StandardErrors.Location, 2e-5);
        Assert.Equal(0.02025, fit.StandardErrors.Scale, 2e-5);
        Assert.Equal(0.09826, fit.StandardErrors.Shape, 2e-5);
        Assert.Equal(4.33906, fit.LogLikelihood, 5e-6);
        ReturnLevel century = fit.Level(100, 0.95);
        Verify.Outside.Near(
            "GEV: Port Pirie, 100-year level (m); its limits and the parameters agree too",
            Coles,
            4.688,
            century.Level,
            5e-4);
        Assert.Equal(4.490, century.Lower, 5e-4);
        Assert.Equal(5.261, century.Upper, 5e-4);
    }

    [SharedFact]
    public void EveryAustrianStationReachesTheLikelihoodOfEvd()
    {
        var reference = SharedData.ReadCsv("reference/austria-station-gev.csv").ToDictionary(row => row["station"]);
        Assert.Equal(422, Austria.Network.Stations.Count);
        Verify.Outside.Between(
            "GEV: 422 Austrian stations, least gain in log-likelihood",
            "R's evd",
            "required: -0.0001 or more",
            -1e-4,
            0.01,
            Austria.Network.Stations.Min(station =>
                ((Converged)SeriesFit.Fit([.. station.Maxima])).LogLikelihood - reference[station.Id].Number("log_likelihood")));
        Assert.All(Austria.Network.Stations, station =>
        {
            var fit = Assert.IsType<Converged>(SeriesFit.Fit([.. station.Maxima]));
            Assert.InRange(fit.LogLikelihood - reference[station.Id].Number("log_likelihood"), -1e-4, 0.01);
            ReturnLevel level = fit.Level(50, 0.9);
            Assert.InRange(level.Level / reference[station.Id].Number("s50"), 0.99, 1.01);
            Assert.InRange(level.Lower / level.Level, 0.3, 0.99);
            Assert.InRange(level.Upper / level.Level, 1.01, 10);
        });
    }
}
