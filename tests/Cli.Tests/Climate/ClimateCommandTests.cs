using System.Text.Json;
using SnowLoad.Extremes;

namespace SnowLoad.Cli.Tests.Climate;

public sealed class ClimateCommandTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [SharedFact]
    public void InspectAgreesWithOtherLibrariesOnRealGrids()
    {
        List<double> values = [], degrees = [];
        foreach (
            IGrouping<string, Dictionary<string, string>> file in SharedData.ReadCsv("data/grids/expected.csv")
                .GroupBy(row => row["file"]))
        {
            string path = SharedData.PathOf($"data/grids/{file.Key}");
            if (file.Key.StartsWith("notsnow", StringComparison.Ordinal))
            {
                Assert.Contains($"{file.First()["variable"]} (", Outcome.Refusal("inspect", path), StringComparison.Ordinal);
                continue;
            }

            JsonElement[] found = [.. Outcome.Ok("inspect", path, "--json").Json.EnumerateArray()];
            Assert.Equal(file.Count(), found.Length);
            foreach (Dictionary<string, string> row in file)
            {
                JsonElement ours =
                    found.Single(one => row["variable"] == "bands" || Text(one, "variable") == row["variable"].Split(' ')[0]);
                Assert.Equal(
                    (row["calendar"], row["first"].Split('T')[0], row["last"].Split('T')[0], row.Number("steps")),
                    (Text(ours, "calendar"), Text(ours, "first_date"), Text(ours, "last_date"), ours.Number("steps")));
                double greatest = row["greatest_unit"] == "kPa"
                    ? new GroundLoad(row.Number("greatest")).SweMillimetres
                    : row.Number("greatest");
                values.Add(
                    (
                        ours.Number(
                            row["greatest_unit"] == "cm depth"
                                ? "max_depth_cm"
                                : "max_swe_mm") - greatest) / Math.Max(1, greatest));
                if (row["ties"] == "1")
                {
                    degrees.AddRange(
                        ours.Number("max_lon") - row.Number("greatest_lon"), ours.Number("max_lat") - row.Number("greatest_lat"));
                }
            }
        }

        Verify.Outside.Agrees(
            "Greatest value of real netCDF, Zarr, GRIB and GeoTIFF grids, relative", "Other libraries' reading", values, 1e-5);
        Verify.Outside.Agrees("Its position, in degrees", "Other libraries' reading", degrees, 1e-3);
        Assert.Contains(
            "It holds",
            Outcome.Refusal("inspect", SharedData.PathOf("data/grids/notsnow_era5land_zip_named.nc")),
            StringComparison.Ordinal);

        static string Text(JsonElement json, string name) => json.GetProperty(name).GetString() ?? "";
    }

    [Fact]
    public void TheDemoFeedsItsClimateFactorToTheMap()
    {
        string run = _scratch["demo"];
        Assert.Contains(
            "Against the known truth: the last factor",
            Outcome.Ok("demo", "--climate", "--out", run).Out,
            StringComparison.Ordinal);
        float[] loads = Raster.Cells($"{run}/s50.tif"), published = Raster.Cells($"{run}/sk.tif");
        double[] ratios =
            [.. loads.Index().Where(cell => cell.Item > 0).Select(cell => (double)published[cell.Index] / cell.Item)];
        Assert.All(ratios, ratio => Assert.InRange(ratio, 0.9999, 1.3));
        Assert.Equal(Raster.Cells($"{run}/climate/climate_factor.tif").Max(), ratios.Max(), 0.02);

        // The rasters are read by GDAL's own programs here, so this also shows that they lie the right way up.
        (float Ours, float Truth)[] cells =
        [
            .. Raster.Cells($"{run}/climate/factor_3.tif")
            .Zip(Raster.Cells($"{run}/input/true_factor_3.tif"))
            .Where(cell => cell.Second > 0),
        ];
        Assert.InRange(cells.Average(cell => Math.Abs((cell.Ours / cell.Truth) - 1) <= 0.03 ? 1 : 0), 0.9, 1);
        Assert.Contains("knows no valley", File.ReadAllText($"{run}/climate/report.html"), StringComparison.Ordinal);

        JsonElement daily = Outcome.Ok("inspect", $"{run}/input/ensemble/model-02.nc", "--json").Json[0];
        Assert.Equal(("360_day", 10_000), (daily.GetProperty("calendar").GetString(), daily.Number("max_swe_mm")));
    }

    [Fact]
    public void NamesStayTextInTheReportAndTheTables()
    {
        IEnumerable<string> rows =
            Series().Select(year => Invariant($"=<b>Here,<i>model,{year.Winter},{year.WarmingC},{year.SweMm}\n"));
        _scratch.Write("maxima.csv", "place,member,winter,warming_c,swe_mm\n" + string.Concat(rows));
        string configuration =
            _scratch.Write("a.toml", "name = '<u>'\n[climate]\nmaxima = 'maxima.csv'\nreference = 1\nlevels = [3]\n");
        Outcome.Ok("climate", configuration, "--out", _scratch["run"]);
        Assert.DoesNotMatch("<b>Here|<i>|<u>", File.ReadAllText(_scratch["run/report.html"]));
        Assert.DoesNotContain("\n=", File.ReadAllText(_scratch["run/factors.csv"]), StringComparison.Ordinal);
        Assert.Equal("climate", Raster.ReadJson(_scratch["run"], "run.json").GetProperty("command").GetString());
        Assert.Contains(
            "climate.levels", Outcome.Refusal("climate", configuration, "--set", "climate.levels=9"), StringComparison.Ordinal);
    }

    [Fact]
    public void FitTakesWarmingOrTimeAsItsCovariate()
    {
        IEnumerable<string> rows = Series().Select(year => Invariant($"{year.Winter},{year.WarmingC},{year.SweMm}\n"));
        string table = _scratch.Write("a.csv", "winter,warming_c,peak\n" + string.Concat(rows));
        JsonElement byWarming = Outcome.Ok("fit", table, "--covariate", "warming_c", "--at", "3", "--json").Json;
        JsonElement byTime = Outcome.Ok("fit", table, "--column", "peak", "--covariate", "time", "--at", "2071", "--json").Json;
        JsonElement level = byWarming.GetProperty("return_levels").GetProperty("50");
        Assert.InRange(new Gev(300 - (30 * 3), 40, 0).Quantile(0.98), level.Number("lower"), level.Number("upper"));
        Assert.Equal(level.Number("level"), byTime.GetProperty("return_levels").GetProperty("50").Number("level"), 0.01);
        Assert.Equal(-30, byWarming.GetProperty("location_line").Number("slope"), 6.0);
        Assert.InRange(byWarming.Number("p_value"), 0, 1e-6);

        Outcome.Ok("fit", table, "--covariate", "warming_c", "--out", _scratch["fit.png"]);
        Assert.True(File.Exists(_scratch["fit.png"]));
        Assert.Contains("no column 'heat'", Outcome.Refusal("fit", table, "--covariate", "heat"), StringComparison.Ordinal);
    }

    private static IEnumerable<(int Winter, double WarmingC, double SweMm)> Series()
    {
        var random = new Random(1);
        return Enumerable.Range(0, 150)
            .Select(i => (1951 + i, i / 40.0, new Gev(300 - (30 * i / 40.0), 40, 0).Quantile(random.NextDouble())));
    }
}
