using System.Text.Json;
using SnowLoad.Extremes.Spatial;
using SnowLoad.Extremes.Tests.Support;

namespace SnowLoad.Extremes.Tests.Spatial;

public class LinearTests
{
    private static readonly SpatialModelKind Linear = SpatialModels.Find("linear")!;

    [Fact]
    public void RecoversALinearTruthAndGivesNoValueWhereItFails()
    {
        var random = new Random(1);
        static Gev Truth(Site site) => new(3 + site.ElevationM / 500, 0.4 + site.ElevationM / 2000, 0.1);
        StationRecord[] stations =
        [
            .. new Country(1).Sites(60).Select((place, i) => new StationRecord($"{i}", place.Site, [.. Enumerable.Range(0, 300)],
                [.. Enumerable.Range(0, 300).Select(_ => Truth(place.Site).Quantile(random.NextDouble()))])),
        ];
        SpatialModel model = Linear.Fit(new(Country.Covariates, stations), 2);
        Assert.All(stations, s => Assert.InRange(model.Level(s.Site).Level / Truth(s.Site).Quantile(0.98), 0.95, 1.05));
        Assert.Contains(
            model.Describe(), line => line.StartsWith("The location", StringComparison.Ordinal) && line.Contains("elevation"));
        Assert.DoesNotContain(model.Describe(), line => line.Contains("relief"));

        Site abyss = stations[0].Site with { ElevationM = -5000 };
        Assert.Null(model.Distribution(abyss));
        Assert.Equal(double.NaN, model.Level(abyss).Level);
    }

    [Fact]
    public void StationsWithTheSameYearsAreWorthOne()
    {
        StationRecord station = new Country(2) { Years = 1500 }.Network(1).Stations[0];
        SpatialModel model = Linear.Fit(new(Country.Covariates, [.. Enumerable.Repeat(station, 25)]), 2);
        double error = JsonElement.Parse(model.ToJson())
            .GetProperty("standard_errors").GetProperty("location").GetProperty("intercept").GetDouble();
        Assert.InRange(error / ((Converged)SeriesFit.Fit([.. station.Maxima])).StandardErrors.Location, 0.9, 1.1);
    }

    [Fact]
    public void RecordsWithoutAProperFitGiveAnErrorAndNoModel()
    {
        StationRecord[] stations =
        [
            .. new Country(3).Sites(20).Select((place, i) =>
                new StationRecord($"{i}", place.Site, [.. Enumerable.Range(0, 10)], [1, 7, 9, 9.5, 9.8, 9.9, 10, 10, 10, 10])),
        ];
        Assert.Contains(
            "0 of 20", Assert.Throws<SpatialFitException>(() => Linear.Fit(new(Country.Covariates, stations), 2)).Message);
    }
}
