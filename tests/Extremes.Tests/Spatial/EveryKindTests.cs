using System.Text.Json.Nodes;
using SnowLoad.Extremes.Spatial;
using SnowLoad.Extremes.Tests.Support;

namespace SnowLoad.Extremes.Tests.Spatial;

/// <summary>The contract that every kind of model keeps.</summary>
public class EveryKindTests
{
    public static TheoryData<string> Kinds => [.. SpatialModels.All.Select(kind => kind.Name)];

    [Theory]
    [InlineData("field", 120, 300, 25)]
    [InlineData("spline", 120, 300, 25)]
    [InlineData("linear", 120, 300, 25)]
    [InlineData("field", 28, 80, 80)]
    public void LimitsCoverTheTruthAtUnmeasuredSites(string kind, int stations, double sizeKm, int countries)
    {
        double coverage = Enumerable.Range(500, countries).Average(seed =>
        {
            var country = new Country(seed) { SizeKm = sizeKm };
            SpatialModel model = Fit(kind, country.Network(stations));
            return country.Sites(100).Average(place =>
                model.Level(place.Site) is var level && place.Truth.ReturnLevel(50) is var truth
                && level.Lower <= truth && truth <= level.Upper ? 1.0 : 0);
        });
        Assert.InRange(coverage, 0.85, 0.95);
    }

    [Theory, MemberData(nameof(Kinds))]
    public void NeitherThreadsNorStorageChangeANumber(string kind)
    {
        var country = new Country(1) { CoastalZeroShare = 0.4 };
        Network network = country.Network(70);
        SpatialModel model = Fit(kind, network), restored = Stored.FromJson(model.ToJson());
        Assert.Equal(model.ToJson(), SpatialModels.Find(kind)!.Fit(network, 1).ToJson());
        Assert.Equal(model.ToJson(), restored.ToJson());
        Assert.Equal(model.Describe(), restored.Describe());
        Assert.Equal((kind, 70), (restored.Kind, restored.StationCount));
        Assert.All(country.Sites(30), place => Assert.Equal(model.Level(place.Site), restored.Level(place.Site)));
    }

    [Theory, MemberData(nameof(Kinds))]
    public void EveryMissingOrShortenedEntryIsNoticed(string kind)
    {
        string json = Fit(kind, new Country(2) { CoastalZeroShare = 0.4 }.Network(30)).ToJson();
        JsonObject root = JsonNode.Parse(json)!.AsObject();
        void Damage(JsonObject parent)
        {
            foreach ((string name, JsonNode? child) in parent.ToArray())
            {
                parent[name] = child is JsonArray ? new JsonArray(1) : "damaged";
                Assert.True(
                    name == "name" || Record.Exception(() => Stored.FromJson(root.ToJsonString())) is InvalidDataException, name);
                parent[name] = child;
                if ((child is JsonArray list ? list[0] : child) is JsonObject inner)
                {
                    Damage(inner);
                }
            }
        }

        Damage(root);
        Assert.Equal(json, Stored.FromJson(root.ToJsonString()).ToJson());
    }

    [Theory, MemberData(nameof(Kinds))]
    public void TheUnitChangesNothing(string kind)
    {
        Network network = new Country(3).Network(50);
        Site site = network.Stations[0].Site with { EastKm = 100 };
        ReturnLevel level = Fit(kind, network).Level(site);
        ReturnLevel scaled = Fit(kind, Map(network, s => s with { Maxima = [.. s.Maxima.Select(x => 1000 * x)] })).Level(site);
        Assert.Equal(1000, scaled.Level / level.Level, 0.1);
        Assert.Equal(1000, scaled.Upper / level.Upper, 0.1);
    }

    [Theory, MemberData(nameof(Kinds))]
    public void LevelsAreTheDistributionsQuantilesAndLimitsFollowTheConfidence(string kind)
    {
        Network network = new Country(4) { CoastalZeroShare = 0.3 }.Network(60);
        SpatialModel model = Fit(kind, network);
        Site[] sites = [.. network.Stations.Select(station => station.Site)];
        var levels = new ReturnLevel[2 * sites.Length];
        model.Predict(sites, [10, 100], 0.9, levels);
        Assert.All(sites, (site, i) =>
        {
            ReturnLevel rare = levels[2 * i + 1], narrow = model.Level(site, 100, 0.7);
            Assert.Equal(model.Distribution(site)!.Value.ReturnLevel(100), rare.Level, 1e-12);
            Assert.True(0 < levels[2 * i].Level && levels[2 * i].Level < rare.Level);
            double[] ascending = [rare.Lower, narrow.Lower, rare.Level, narrow.Upper, rare.Upper];
            Assert.Equal(ascending.Order().Distinct(), ascending);
        });
    }

    [Theory, MemberData(nameof(Kinds))]
    public void AMildCoastGetsItsShareOfEventFreeYears(string kind)
    {
        var country = new Country(5) { CoastalZeroShare = 0.7, Years = 200, ReliefM = 100 };
        SpatialModel model = Fit(kind, country.Network(100));
        (Site coast, AnnualMaximum truth) = country.At(20, 150);
        Assert.Equal(truth.ZeroShare, model.Distribution(coast)!.Value.ZeroShare, 0.08);
        Assert.InRange(model.Distribution(country.At(250, 150).Site)!.Value.ZeroShare, 0, 0.003);
        Assert.Equal(0, model.Level(coast, 1.5).Level);
    }

    [Theory, MemberData(nameof(Kinds))]
    public void DegenerateNetworksAreFitted(string kind)
    {
        var country = new Country(6) { ReliefM = 0, Years = 150, SizeKm = 40, LocalSpread = 0.03, ClimatologySpread = 0 };
        Network flat = country.Network(40);
        (Site site, AnnualMaximum truth) = country.At(20, 20);
        static Site Twins(Site s) => s with { Covariates = new[] { s.EastKm, 2 * s.EastKm } };
        (Network, Site)[] cases =
        [
            (flat, site),
            (flat with { Stations = [.. flat.Stations, .. flat.Stations] }, site),
            (Map(flat, s => s with { Site = site }), site),
            (Map(flat, s => s with { Site = s.Site with { NorthKm = 20, Latitude = site.Latitude } }), site),
            (new([new("a", CovariateSource.Supplied), new("elevation", CovariateSource.Supplied)],
                Map(flat, s => s with { Site = Twins(s.Site) }).Stations), Twins(site)),
        ];
        Assert.All(cases, c =>
            Assert.InRange(Stored.FromJson(Fit(kind, c.Item1).ToJson()).Level(c.Item2).Level / truth.ReturnLevel(50), 0.8, 1.25));
    }

    [Theory, MemberData(nameof(Kinds))]
    public void SitesBeyondTheStationsAreFlaggedAndIncompleteOnesGetNoValue(string kind)
    {
        Network network = new Country(7).Network(40);
        SpatialModel model = Fit(kind, network);
        Site site = network.Stations[0].Site;
        Assert.Equal(Extrapolation.None, model.Assess(site));
        Assert.Equal(Extrapolation.AboveStations, model.Assess(site with { ElevationM = 4000 }));
        Assert.Equal(Extrapolation.CovariateOutsideRange, model.Assess(site with { Covariates = new[] { 900, 1e5 } }));
        Assert.Equal(double.NaN, model.Level(site with { ElevationM = double.NaN }).Level);
        Assert.Throws<ArgumentException>(() => model.Level(site with { Covariates = default }));
        Assert.Throws<ArgumentException>(() => Fit(kind, Map(network, s => s with { Maxima = [.. s.Maxima.Select(x => -x)] })));
    }

    [Theory]
    [InlineData("field", 15, "'linear' would do")]
    [InlineData("spline", 22, "'field' would do")]
    [InlineData("linear", 9, "add stations")]
    [InlineData("field", 0, "add stations")]
    public void TooFewStationsAreRefusedWithARemedy(string kind, int stations, string remedy) =>
        Assert.Contains(remedy, Assert.Throws<SpatialFitException>(() => Fit(kind, new Country(8).Network(stations))).Message);

    private static SpatialModel Fit(string kind, Network network) => SpatialModels.Find(kind)!.Fit(network, 2);

    private static Network Map(Network network, Func<StationRecord, StationRecord> change) =>
        network with { Stations = [.. network.Stations.Select(change)] };

    [Theory, MemberData(nameof(Kinds))]
    public void FineCellsAgreeWithSingleSitesInTilesOfAnyShape(string kind)
    {
        var country = new Country(2) { CoastalZeroShare = 0.4 };
        SpatialModel model = Fit(kind, country.Network(70));
        var random = new Random(1);
        foreach ((int width, int height) in new[] { (64, 47), (31, 11), (1, 20), (20, 1), (1, 1) })
        {
            // With holes, crags, and a covariate that differs by a tenth from cell to cell.
            int[] cells = [.. Enumerable.Range(0, width * height).Where(cell => cell == 0 || random.Next(30) > 0)];
            Site[] sites = Array.ConvertAll(cells, cell =>
            {
                Site site = country.At(90 + (0.05 * (cell % width)), 150 - (0.05 * (cell / width))).Site;
                double[] covariates = [site.Covariates.Span[0], site.Covariates.Span[1] * (0.95 + (0.1 * random.NextDouble()))];
                return site with { ElevationM = site.ElevationM + random.Next(-80, 80), Covariates = covariates };
            });
            var levels = new ReturnLevel[sites.Length];
            model.PredictCells(sites, new CellLayout(width, height, 0.05, cells), [50], 0.9, levels);
            Assert.All(sites.Zip(levels), cell =>
            {
                ReturnLevel exact = model.Level(cell.First);
                Assert.Equal(1, cell.Second.Level / exact.Level, 0.005);
                Assert.Equal(1, cell.Second.Upper / exact.Upper, 0.01);
            });
        }
    }

    [Theory]
    [InlineData(70)]
    [InlineData(700)] // In overlapping patches.
    public void CoarseCellsAgreeWithSingleSitesToSinglePrecision(int stations)
    {
        var country = new Country(2) { CoastalZeroShare = 0.4 };
        SpatialModel model = Fit("field", country.Network(stations));
        const int Side = 40;
        int[] cells = [.. Enumerable.Range(0, Side * Side)];
        Site[] sites = Array.ConvertAll(cells, cell => country.At(5.0 * (cell % Side), 5.0 * (cell / Side)).Site);
        var levels = new ReturnLevel[sites.Length];
        model.PredictCells(sites, new CellLayout(Side, Side, 5, cells), [50], 0.9, levels);
        Assert.All(sites.Zip(levels), cell =>
        {
            ReturnLevel exact = model.Level(cell.First);
            Assert.Equal(exact.Level, cell.Second.Level, 1e-4 * exact.Level);
            Assert.Equal(exact.Upper, cell.Second.Upper, 1e-4 * exact.Upper);
        });
    }
}
