using System.Text.Json;
using System.Xml.Linq;
using static SnowLoad.Cli.Tests.Country;

namespace SnowLoad.Cli.Tests.Codes;

public sealed class CodeOutputTests : IDisposable
{
    // The west and the east of the island, and a parish within one cell.
    private const string Areas = """
        {"type":"FeatureCollection","features":[
        {"type":"Feature","properties":{"name":"West","zone":"2a"},
          "geometry":{"type":"Polygon","coordinates":[[[-31,46],[-30,46],[-30,48],[-31,48],[-31,46]]]}},
        {"type":"Feature","properties":{"name":"=East","zone":"1"},
          "geometry":{"type":"Polygon","coordinates":[[[-30,46],[-29,46],[-29,48],[-30,48],[-30,46]]]}},
        {"type":"Feature","properties":{"name":"Parish","zone":"1"},
          "geometry":{"type":"Polygon","coordinates":[[[-29.999,47.001],[-29.998,47.001],[-29.998,47.002],[-29.999,47.001]]]}}]}
        """;

    private readonly Scratch _scratch = new();

    private static float[] Elevation => Raster.Cells(Input("dem.tif"));

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void ThePublishedValueIsChosenMultipliedRaisedRoundedAndCutOff()
    {
        Outcome.Tool("gdal_translate", "-q", "-scale", "0", "3000", "1", "1.3", Input("dem.tif"), _scratch["factor.tif"]);
        Variant(
            _scratch["run"],
            "code.value=upper",
            $"code.climate_factor={_scratch["factor.tif"]}",
            "code.conversion_factor=1.1",
            "code.floor=2.5",
            "code.round_up_to=0.25",
            "code.max_elevation=1400");
        (float[] upper, float[] sk, float[] elevation) = (Cells("s50_upper"), Cells("sk"), Elevation);
        Assert.All(Enumerable.Range(0, sk.Length), i =>
        {
            double unrounded = elevation[i] > 1400 ? double.NaN : Math.Max(2.5, upper[i] * (1 + (elevation[i] / 10_000)) * 1.1);
            Assert.True(
                double.IsNaN(unrounded) ? float.IsNaN(sk[i]) : sk[i] % 0.25 == 0 && sk[i] - unrounded is > -1e-4 and < 0.2501);
        });
        File.Delete(_scratch["factor.tif"]);
        Assert.Equal(
            Raster.At(_scratch["run/sk.tif"], -30.3, 47.2),
            Outcome.Ok("site", _scratch["run"], "--lon", "-30.3", "--lat", "47.2", "--json").Json.Number("sk"),
            0.26);
    }

    [Theory]
    [InlineData("load", "1.5,2.5,4")]
    [InlineData("en-alpine", "1,1.3,1.6")]
    public void ZonesAreValidCoverTheMapOnceAndAreNeverLowerThanACell(string formula, string values)
    {
        Variant(_scratch["run"], $"code.zones.formula={formula}", $"code.zones.values={values}", "code.zones.min_area_km2=12");
        (float[] s50, float[] elevation) = (Cells("s50"), Elevation);
        foreach (string file in new[] { "zones.gpkg", "zones.geojson" })
        {
            string geometry = file.EndsWith("gpkg", StringComparison.Ordinal) ? "geom" : "geometry";
            var sums = SharedData.ParseCsv(
                Outcome.Tool(
                    "ogr2ogr",
                    "-f",
                    "CSV",
                    "/vsistdout/",
                    _scratch[$"run/{file}"],
                    "-dialect",
                    "sqlite",
                    "-sql",
                    $"select min(ST_IsValid({geometry})) valid, sum(ST_Area({geometry})) / ST_Area(ST_Union({geometry})) "
                        + "overlap, sum(area_km2) area from zones"))[0];
            Assert.Equal((1, s50.Count(float.IsFinite)), (sums.Number("valid"), sums.Number("area")));
            Assert.Equal(1, sums.Number("overlap"), 1e-9);
            Outcome.Tool("gdal_create", "-q", "-if", _scratch["run/s50.tif"], "-burn", "-9999", _scratch[$"{file}.tif"]);
            Outcome.Tool("gdal_rasterize", "-q", "-a", "value", _scratch[$"run/{file}"], _scratch[$"{file}.tif"]);
            Assert.All(Raster.Cells(_scratch[$"{file}.tif"]).Index(), zone =>
                Assert.True(
                    float.IsNaN(s50[zone.Index])
                        ? float.IsNaN(zone.Item)
                        : (
                            formula == "load"
                                ? zone.Item
                                : ((0.642 * zone.Item) + 0.009) * (1 + Math.Pow(elevation[zone.Index] / 728, 2)))
                            >= s50[zone.Index] - 1e-5));
        }

        Outcome.Tool("ogr2ogr", "-explodecollections", "-unsetFid", _scratch["parts.gpkg"], _scratch["run/zones.gpkg"]);
        Assert.InRange(
            SharedData
                .ParseCsv(
                    Outcome.Tool(
                        "ogr2ogr", "-f", "CSV", "/vsistdout/", _scratch["parts.gpkg"], "-sql",
                        "select min(ST_Area(geom)) least, 1 from zones"))[0]
                .Number("least"),
            12e6,
            2e8);
    }

    [Fact]
    public void RegionsAndTheCodeInForceFollowTheUsersPolygons()
    {
        string areas = _scratch.Write("areas.geojson", Areas);
        Variant(
            _scratch["run"],
            $"code.regions.file={areas}",
            $"code.current.zones={areas}",
            "code.current.field=zone",
            "code.current.formula=germany");
        (float[] s50, float[] difference, float[] elevation) = (Cells("s50"), Cells("difference"), Elevation);
        var regions = SharedData.ReadCsv(_scratch["run/regions.csv"]);
        float[] west = [.. s50.Where((load, i) => i % 120 < 60 && load > 0)];
        Assert.Equal(["West", "'=East", "Parish"], regions.Select(row => row["region"]));
        Assert.Equal((west.Length, 1), (regions[0].Number("cells"), regions[2].Number("cells")));
        Assert.Equal(west.Average(), regions[0].Number("s50_mean"), 1e-3);
        Assert.Equal(west.Max(), regions[0].Number("s50_max"), 1e-3);
        Assert.All(Enumerable.Range(0, s50.Length).Where(i => s50[i] > 0), i =>
        {
            double u = Math.Pow((elevation[i] + 140) / 760, 2);
            Assert.Equal(
                s50[i] - (i % 120 < 60 ? 1.25 * Math.Max(0.85, 0.25 + (1.91 * u)) : Math.Max(0.65, 0.19 + (0.91 * u))),
                difference[i],
                1e-4);
        });
    }

    [Fact]
    public void TheCodeInForceMayBeARasterOrPoints()
    {
        Variant(_scratch["run"], $"code.current.raster={Path.Combine(Run, "s100.tif")}");
        Assert.All(Cells("difference").Zip(Cells("s50"), Cells("s100")), cell =>
            Assert.Equal(cell.Second - cell.Third, cell.First, 1e-3f));
        string points = _scratch.Write("p.csv", "name,lon,lat,elevation,sk_kn_m2\nhigh,-30.1,47,900,20\nlow,-30.1,47,900,0.3\n");
        Variant(_scratch["run"], $"code.current.points={points}");
        Assert.Equal(
            [("low", "too_low"), ("high", "not_lower")],
            SharedData.ReadCsv(_scratch["run/comparison.csv"]).Select(row => (row["name"], row["verdict"])));
    }

    [Fact]
    public void AnExceptionalWinterAndATrendAreFoundAndEachGetsItsMap()
    {
        // Three per cent more each year, and one winter of ten times the snow.
        static double Factor(string station, double winter) =>
            Math.Pow(1.03, winter - 2005) * (station == "S00007" && winter == 2015 ? 10 : 1);
        IEnumerable<string> rows = SharedData.ReadCsv(Path.Combine(Run, "maxima.csv")).Select(row =>
            Invariant($"{row["station"]},{row["winter"]},{row.Number("swe_mm") * Factor(row["station"], row.Number("winter"))}"));
        string maxima = string.Join('\n', rows.Prepend("station,winter,swe_mm"));
        Map(
            _scratch["run"],
            Set(
                $"stations.maxima={_scratch.Write("m.csv", maxima)}",
                "code.exceptional=true",
                "code.exceptional_ratio=2.2",
                "code.trend=true",
                "code.periods=1989-2004,2005-2020"));
        Assert.Equal(
            [("S00007", "2015")],
            SharedData.ReadCsv(_scratch["run/exceptional.csv"]).Select(row => (row["station"], row["winter"])));
        Dictionary<string, string> trend = SharedData.ReadCsv(_scratch["run/trend.csv"])[0],
            station = SharedData.ReadCsv(Input("stations.csv"))[6];
        Assert.InRange(100 * (Math.Pow(1.03, 10) - 1), trend.Number("lower"), trend.Number("upper"));
        Assert.InRange(trend.Number("p_value"), 0, 0.01);
        double At(string name) => Raster.At(_scratch[$"run/{name}.tif"], station.Number("lon"), station.Number("lat"));
        Assert.InRange(At("s50_without_exceptional") / At("s50"), 0.6, 0.999);
        Assert.InRange(At("s50_2005_2020") / At("s50_1989_2004"), 1.2, 2.5);
    }

    [Fact]
    public void NetCdfPsfStylesAndReliabilityLoadsComeWhenAskedFor()
    {
        Assert.Empty(
            Directory.GetFiles(Run)
                .Where(file => file.EndsWith(".nc", StringComparison.Ordinal) || file.Contains("asce", StringComparison.Ordinal))
                .ToList());
        Variant(_scratch["run"], "output.netcdf=true", "output.unit=psf", "code.reliability=true", "output.return_periods=50");
        Assert.Equal(Cells("s50"), Raster.Cells(_scratch["run/s50.nc"]));
        Assert.Equal(Cells("flags"), Raster.Cells(_scratch["run/flags.nc"]));
        JsonElement info = Raster.Info(_scratch["run/s50.nc"]);
        Assert.Equal("kN m-2", info.GetProperty("bands")[0].GetProperty("unit").GetString());
        Assert.StartsWith("CF-", info.GetProperty("metadata").GetProperty("").GetProperty("NC_GLOBAL#Conventions").GetString());
        Assert.All(Cells("s50").Zip(Cells("s50_psf")), cell => Assert.Equal(20.8855f * cell.First, cell.Second, 1e-3f));
        Assert.All(Directory.GetFiles(_scratch["run"], "*.tif"), raster =>
            Assert.Single(XDocument.Load(Path.ChangeExtension(raster, "qml")).Descendants("rasterrenderer")));
        JsonElement site = Outcome.Ok("site", _scratch["run"], "--lon", "-29.993425", "--lat", "47.004497", "--json").Json;
        Assert.All(["asce_i", "asce_iv", "asce_ii_psf"], name =>
            Assert.Equal(1, Raster.At(_scratch[$"run/{name}.tif"], -29.993425, 47.004497) / site.Number(name), 1e-3));
    }

    [Fact]
    public void RoofGivesEachCaseOfADuopitchRoof()
    {
        JsonElement roof = Outcome
            .Ok(
                "roof", "--load", "2", "--roof", "duopitch", "--pitch", "20", "--pitch2", "45", "--exposure", "sheltered",
                "--json")
            .Json;
        double[] Loads(string situation) =>
            [
                .. roof.GetProperty("cases")
                    .EnumerateArray()
                    .SelectMany(c => c.GetProperty(situation).EnumerateArray())
                    .Select(load => Math.Round(load.GetDouble(), 9)),
            ];
        Assert.Equal([1.92, 0.96, 0.96, 0.96, 1.92, 0.48], Loads("persistent"));
        Assert.Equal([3.84, 1.92, 1.92, 1.92, 3.84, 0.96], Loads("accidental"));
        Assert.Contains("Drifts at steps", Outcome.Ok("roof", "--load", "2", "--roof", "flat").Out);
        Assert.Contains("the others need one", Outcome.Refusal("roof", "--load", "2", "--roof", "monopitch"));
    }

    private float[] Cells(string name) => Raster.Cells(_scratch[$"run/{name}.tif"]);
}
