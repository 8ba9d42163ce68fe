using SnowLoad.Extremes.Spatial;
using SnowLoad.Extremes.Tests.Support;

namespace SnowLoad.Extremes.Tests.Spatial;

/// <summary>What <c>field</c> and <c>spline</c> promise beyond the contract.</summary>
public class SmoothKindTests
{
    public static TheoryData<string> Kinds => ["field", "spline"];

    [Theory, MemberData(nameof(Kinds))]
    public void WithLongRecordsOnlyTheLocalDifferencesRemain(string kind)
    {
        var country = new Country(1) { Years = 400, LocalSpread = 0.05, ClimatologySpread = 0.3, Shape = -0.1 };
        SpatialModel model = SpatialModels.Find(kind)!.Fit(country.Network(150), 2);
        (Site Site, AnnualMaximum Truth)[] places = country.Sites(400);
        double[] errors = [.. places.Select(p => Math.Log(model.Level(p.Site).Level / p.Truth.ReturnLevel(50)))];
        Assert.InRange(errors.Average(), -0.04, 0.04);
        Assert.InRange(Math.Sqrt(errors.Average(error => error * error)), 0.05, 0.11);
        Assert.Equal(-0.1, places.Average(p => model.Distribution(p.Site)!.Value.Positive.Shape), 0.04);
    }

    [Theory, MemberData(nameof(Kinds))]
    public void AWildCovariateCellDoesNoHarm(string kind)
    {
        var country = new Country(2);
        SpatialModel model = SpatialModels.Find(kind)!.Fit(country.Network(150), 2);
        Assert.All(country.Sites(50), place => Assert.All(new[] { -1, 0.01, 4, 1e6 }, factor =>
        {
            Site wild =
                place.Site with { Covariates = new[] { place.Site.Covariates.Span[0], factor * place.Site.Covariates.Span[1] } };
            Assert.InRange(model.Level(wild).Level / model.Level(place.Site).Level, 1 / 1.5, 1.5);
        }));
    }

    [Theory, MemberData(nameof(Kinds))]
    public void AboveTheStationsLevelsRiseInALineAndLimitsWiden(string kind)
    {
        Network network = new Country(3).Network(80);
        SpatialModel model = SpatialModels.Find(kind)!.Fit(network, 2);
        Site top = network.Stations.MaxBy(station => station.Site.ElevationM)!.Site;
        ReturnLevel[] up =
            [.. Enumerable.Range(0, 3).Select(i => model.Level(top with { ElevationM = top.ElevationM + 500 * i }))];
        Assert.InRange(up[1].Level / up[0].Level, 1.25, 2.5);
        Assert.Equal(up[1].Level - up[0].Level, up[2].Level - up[1].Level, 1e-9);
        Assert.True(up[2].Upper / up[2].Level > 1.3 * up[0].Upper / up[0].Level);
    }

    [Theory, MemberData(nameof(Kinds))]
    public void FarAwayLevelsStayPositiveAndTheShapeBounded(string kind)
    {
        var country = new Country(4) { Shape = 0.9 };
        SpatialModel model = SpatialModels.Find(kind)!.Fit(country.Network(80), 2);
        Site near = country.At(150, 150).Site, far = near with { EastKm = 5000 };
        Assert.InRange(model.Distribution(far)!.Value.Positive.Shape, 0.4, 0.6);
        Assert.InRange(model.Level(far).Level / model.Level(near).Level, 0.1, 10);
        Assert.True(model.Level(far).Upper / model.Level(far).Lower > model.Level(near).Upper / model.Level(near).Lower);
    }

    [Fact]
    public void ALargeNetworkHasNoSeams()
    {
        var country = new Country(5) { SizeKm = 500, Years = 100 };
        SpatialModel model = Stored.FromJson(SpatialModels.Default.Fit(country.Network(1300), 2).ToJson());
        Site start = country.At(250, 250).Site;
        double[] line = [.. Enumerable.Range(0, 25_000)
            .Select(i => Math.Log(model.Level(start with { EastKm = i / 50.0, NorthKm = 30 + i / 60.0 }).Level))];

        // Over steps of 26 m, a jump of even 0.01 % would stand out in the second differences.
        Assert.InRange(line.Skip(2).Select((value, i) => Math.Abs(value - 2 * line[i + 1] + line[i])).Max(), 0, 1e-4);
        double square =
            country.Sites(500).Average(p => Math.Pow(Math.Log(model.Level(p.Site).Level / p.Truth.ReturnLevel(50)), 2));
        Assert.InRange(Math.Sqrt(square), country.LocalSpread, 0.19);
    }
}
