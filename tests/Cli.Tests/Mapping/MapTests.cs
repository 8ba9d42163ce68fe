using System.Text.Json;
using static SnowLoad.Cli.Tests.Country;

namespace SnowLoad.Cli.Tests.Mapping;

public sealed class MapTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void TheRunFolderHasItsFilesAndEachRasterDescribesItself()
    {
        Assert.All(
            [
                "s25.tif", "s50.tif", "s100.tif", "s50_lower.tif", "s50_upper.tif", "s50.qml", "flags.tif", "model.json",
                "stations.csv", "maxima.csv", "quality.csv", "map.png", "report.html",
            ],
            name => Assert.True(new FileInfo(Path.Combine(Run, name)).Length > 50, name));
        JsonElement info = Raster.Info(Path.Combine(Run, "s50.tif")), band = info.GetProperty("bands")[0];
        Assert.Equal("COG", info.GetProperty("metadata").GetProperty("IMAGE_STRUCTURE").GetProperty("LAYOUT").GetString());
        Assert.Equal(
            ("Float32", "kN/m2", -9999),
            (band.GetProperty("type").GetString(), band.GetProperty("unit").GetString(), band.Number("noDataValue")));
        Assert.Contains("far_from_stations", Raster.Info(Path.Combine(Run, "flags.tif")).GetProperty("metadata").ToString());
        JsonElement input = Raster.ReadJson(Run, "run.json")
            .GetProperty("inputs")
            .EnumerateArray()
            .Single(file => file.GetProperty("path").GetString() == "dem.tif");
        Assert.Equal(
            Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(Input("dem.tif")))),
            input.GetProperty("sha256").GetString());
    }

    [Fact]
    public void TheDemoSaysThatItIsSyntheticAndComesCloseToItsTruth()
    {
        string said = Outcome.Ok("demo", "--out", _scratch["demo"]).Out;
        Assert.Contains("synthetic", said);
        var truth = new Pipeline.Demo.SyntheticCountry(1, 240, 160);
        double[] errors =
        [
            .. Raster.Cells(_scratch["demo/s50.tif"])
                .Select((load, i) => Math.Abs((load / truth.Truth((i % 240) - 119.5, 79.5 - (i / 240)).Quantile(0.98)) - 1))
                .Where(double.IsFinite)
                .Order(),
        ];
        Assert.InRange(errors[errors.Length / 2], 0.01, 0.12);
        Assert.Contains(Invariant($"median error {100 * errors[errors.Length / 2]:0.0} %"), said);
    }

    [Fact]
    public void LoadsRiseWithThePeriodAndLieWithinTheirLimits()
    {
        float[][] rasters =
        [
            .. "s50_lower s50 s50_upper s25 s100".Split(' ').Select(name => Raster.Cells(Path.Combine(Run, $"{name}.tif"))),
        ];
        int[] mapped = [.. Enumerable.Range(0, rasters[1].Length).Where(i => !float.IsNaN(rasters[1][i]))];
        Assert.Equal(
            Enumerable.Range(0, 120 * 80).Count(i => Truth.Contains((i % 120) - 59.5, 39.5 - (i / 120))), mapped.Length, 5.0);
        Assert.All(mapped, i =>
            Assert.True(
                rasters[0][i] < rasters[1][i]
                    && rasters[1][i] < rasters[2][i]
                    && rasters[3][i] < rasters[1][i]
                    && rasters[1][i] < rasters[4][i]));
    }

    [Fact]
    public void OneThreadGivesTheSameBytes()
    {
        string other = Map(_scratch["one"], "--threads", "1");
        Assert.All(["s50.tif", "s100_upper.tif", "model.json", "maxima.csv", "stations.csv", "quality.csv"], name =>
            Assert.Equal(File.ReadAllBytes(Path.Combine(Run, name)), File.ReadAllBytes(Path.Combine(other, name))));
    }

    [Fact]
    public void ATableOfMaximaGivesTheMapOfItsDepths() =>
        Assert.All(
            Raster.Cells(Path.Combine(Run, "s50.tif")).Zip(Raster.Cells(Path.Combine(Variant(_scratch["run"]), "s50.tif"))),
            cell => Assert.Equal(cell.First, cell.Second, 1e-3f));

    [Theory]
    [InlineData("-t_srs EPSG:4326 -tr 0.004 0.003 -r bilinear", 0.02)]
    [InlineData("-t_srs EPSG:32626 -tr 2000 2000 -r bilinear", 0.05)]
    [InlineData("-te -60000 40000 60000 -40000 -ts 120 80", 1e-6)] // South-up.
    public void ACovariateInAnyCrsResolutionOrRowOrderLandsOnTheGrid(string warp, double tolerance)
    {
        Outcome.Tool("gdalwarp", ["-q", .. warp.Split(' '), Input("dem.tif"), _scratch["other.tif"]]);
        string run = Variant(_scratch["run"], "model.kind=linear", $"grid.covariates.other={_scratch["other.tif"]}");
        (float First, float Second)[] pairs =
        [
            .. Raster.Cells(Input("dem.tif"))
                .Zip(Raster.Cells(Path.Combine(run, "layers/covariate_1.tif")))
                .Where(cell => cell.Second > 0),
        ];
        Assert.InRange(pairs.Length, 9000, 9600);
        Assert.InRange(
            pairs.Average(cell => Math.Abs(cell.First - cell.Second)) / pairs.Average(cell => cell.First), 0, tolerance);
    }

    [Fact]
    public void AnElevationModelInDegreesGetsAProjectedKilometreGrid()
    {
        Outcome.Tool(
            "gdalwarp", "-q", "-t_srs", "EPSG:4326", "-tr", "0.004", "0.003", "-r", "bilinear", Input("dem.tif"),
            _scratch["dem.tif"]);
        string s50 = Path.Combine(Variant(_scratch["run"], $"grid.elevation={_scratch["dem.tif"]}"), "s50.tif");
        Assert.Equal(1000, Raster.Info(s50).GetProperty("geoTransform")[1].GetDouble());
        Assert.Equal(1, Raster.At(s50, -30.11, 47.05) / Raster.At(Path.Combine(Run, "s50.tif"), -30.11, 47.05), 0.1);
    }

    [Theory]
    [InlineData("field")]
    [InlineData("spline")]
    [InlineData("linear")]
    public void AFineGridWarnsOfItsCoarseDemAndAgreesWithTheModelAtEachCell(string kind)
    {
        string box = _scratch.Write(
            "box.geojson",
            """
            {"type":"Polygon","coordinates":[[[-30.1,46.9],[-30,46.9],[-30,46.97],[-30.1,46.97],[-30.1,46.9]]]}
            """);

        Outcome.Tool(
            "gdal_translate", "-q", "-scale", "0", "3000", "1", "40", "-exponent", "2", Input("dem.tif"), _scratch["c.tif"]);
        string[] settings = Set(
            $"model.kind={kind}",
            "grid.resolution=50",
            "grid.bounds=-30.9,46.6,-29.1,47.4",
            $"grid.boundary={box}",
            $"grid.covariates.c={_scratch["c.tif"]}");
        Assert.Contains(
            "finer than its elevation model",
            Outcome.Ok(["map", ConfigPath, "--out", _scratch["run"], .. FromMaxima, .. settings]).Error);
        using var run = Runs.MapRun.Open(_scratch["run"]);
        Geography.Grid grid = run.Landscape.Grid;
        var cells = Raster.Cells(_scratch["run/s100_upper.tif"]).Index().Where(cell => cell.Item > 0).ToList();
        Assert.InRange(cells.Count, 22_000, 25_000);
        Assert.All(cells.Where((_, i) => i % 11 == 0), cell =>
        {
            (double lon, double lat) = run.Landscape.ToDegrees.Apply(
                grid.CentreX(cell.Index % grid.Width), grid.CentreY(cell.Index / grid.Width));
            Assert.Equal(1, cell.Item / run.At(lon, lat).Levels[100].Upper, 0.01);
        });
    }

    [Fact]
    public void FarCellsAreFlaggedAndFartherOnesHaveNoValue()
    {
        string run = Variant(_scratch["run"], "model.far_km=4", "model.max_distance_km=8");
        (double X, double Y)[] stations =
        [
            .. Raster.ReadJson(run, "model.json")
                .GetProperty("map")
                .GetProperty("stations")
                .EnumerateArray()
                .Select(s => (s.Number("east_km"), s.Number("north_km"))),
        ];
        float[] s50 = Raster.Cells(Path.Combine(run, "s50.tif"));
        Assert.All(Raster.Cells(Path.Combine(run, "flags.tif")).Index().Where(cell => cell.Item >= 0), cell =>
        {
            double km = stations.Min(s => double.Hypot(s.X - ((cell.Index % 120) - 59.5), s.Y - (39.5 - (cell.Index / 120))));
            Assert.Equal(
                (km > 4, km > 8, km > 8), (((int)cell.Item & 4) != 0, ((int)cell.Item & 64) != 0, float.IsNaN(s50[cell.Index])));
        });
    }

    [Fact]
    public void UnusableStationsAreNamedAndTheRunGoesOn()
    {
        string stations =
            File.ReadAllText(Input("stations.csv"))
            + "flat,,-30,47,500\nshort,,-30.1,47,500\nabroad,,10,47,500\nempty,,-30.2,47,500\n";
        string Rows(string id, int winters, Func<int, string> swe) =>
            string.Concat(Enumerable.Range(0, winters).Select(w => $"{id},{1980 + w},,{swe(w)}\n"));
        string maxima =
            File.ReadAllText(Path.Combine(Run, "maxima.csv"))
            + Rows("flat", 40, _ => "100")
            + Rows("short", 5, w => $"{90 + w}")
            + Rows("abroad", 40, w => $"{50 + (w * w % 37)}")
            + Rows("empty", 40, _ => "");
        string warned = Outcome
            .Ok([
                "map",
                ConfigPath,
                "--out",
                _scratch["run"],
                .. Set(
                    $"stations.table={_scratch.Write("s.csv", stations)}", $"stations.maxima={_scratch.Write("m.csv", maxima)}"),
            ])
            .Error;
        string[] leftOut =
        [
            .. SharedData.ReadCsv(_scratch["run/stations.csv"])
                .Where(row => row["status"] == "left_out")
                .Select(row => row["station"]),
        ];
        Assert.Equal(["abroad", "empty", "flat", "short"], leftOut);
        Assert.All(leftOut, id => Assert.Contains(id, warned));
        Assert.Equal(
            leftOut,
            SharedData.ReadCsv(_scratch["run/quality.csv"]).Where(row => row["check"] == "station").Select(row => row["station"])
        );
    }

    [Fact]
    public void ValidationScoresEveryKindAndTheNextReportShowsIt()
    {
        string[] depth = ["--set", "model.station_mean_depth=true"];
        Outcome.Ok(["validate", ConfigPath, "--all", "--blocks", "--count", "4", "--out", _scratch["run"], .. depth]);
        var predictions = SharedData.ReadCsv(_scratch["run/predictions.csv"]);
        Assert.Equal([10, 10, 10, 10], predictions.CountBy(row => row["fold"]).Select(fold => fold.Value));
        Assert.All(["s50", "s50_spline", "s50_linear"], kind =>
            Assert.InRange(predictions.Average(row => row.Number(kind) / row.Number("s50_station")), 0.8, 1.3));
        Assert.Contains("4 spatial blocks", File.ReadAllText(Path.Combine(Map(_scratch["run"], depth), "report.html")));
        Assert.True(File.Exists(_scratch["run/scores.json"]));
        Assert.DoesNotContain(
            "4 spatial blocks",
            File.ReadAllText(Path.Combine(Map(_scratch["run"], [.. depth, "--set", "stations.last_winter=2019"]), "report.html"))
        );
    }
}
