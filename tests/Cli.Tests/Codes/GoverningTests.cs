using System.Text.Json;
using SnowLoad.Mapping;
using SnowLoad.Runs;
using static SnowLoad.Cli.Tests.Country;

namespace SnowLoad.Cli.Tests.Codes;

public sealed class GoverningTests : IDisposable
{
    private const double Lon = -30.1, Lat = 47.05;

    private static readonly string[] Place = ["--lon", "-30.1", "--lat", "47.05"];

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("site")]
    [InlineData("cell")]
    [InlineData("zone")]
    public void TheChosenLoadLeadsAndSizesTheRoof(string governs)
    {
        string run = Variant(
            _scratch["run"], $"code.governs={governs}", "model.kind=linear", "code.round_up_to=0.1", "code.max_elevation=2500",
            "code.zones.formula=en-alpine", "code.zones.values=[1, 2, 3]");
        string[] call = ["site", run, .. Place, "--elevation", "1456"];
        JsonElement site = Outcome.Ok([.. call, "--json", "--roof", "flat"]).Json;

        // At twice 728 m, the factor of annex C is 5.
        Assert.Equal(Raster.At(Path.Combine(run, "zones.tif"), Lon, Lat), site.Number("zone"));
        Assert.Equal(((0.642 * site.Number("zone_value")) + 0.009) * 5, site.Number("zone_load"), 1e-9);
        Assert.Contains(
            Invariant($"zone (Integer) = {site.Number("zone")}"),
            Outcome.Tool("ogrinfo", "-al", "-spat", "-30.1", "47.05", "-30.1", "47.05", Path.Combine(run, "zones.geojson")));
        Assert.Equal(Raster.At(Path.Combine(run, "sk.tif"), Lon, Lat), site.Number("cell_load"), 1e-6);
        Assert.Equal(site.Number("sk"), site.Number("site_load"));
        Assert.NotEqual(site.Number("cell_load"), site.Number("site_load"));

        double load = site.Number($"{governs}_load");
        Assert.Equal((governs, load), (site.GetProperty("governs").GetString(), site.Number("governing_load")));
        Assert.Equal(load, site.GetProperty("roof").Number("sk"));
        Assert.StartsWith(Invariant($"Governing load sk: {load:0.00} kN/m²"), Outcome.Ok(call).Out.Split('\n')[2]);

        string points = _scratch.Write("p.csv", "lon,lat,elevation\n-30.1,47.05,1456\n-30.1,47.05,2501\n");
        List<Dictionary<string, string>> rows = Outcome.Ok("site", run, "--points", points).Csv;
        Assert.Equal(load, rows[0].Number("governing_load"), 1e-5);
        Assert.Equal(("", governs), (rows[1]["governing_load"], rows[1]["governs"]));
    }

    [Fact]
    public void AZoneCannotGovernWithoutZones() =>
        Assert.Contains("has no zones", Outcome.Refusal("map", ConfigPath, "--set", "code.governs=zone"));

    [Fact]
    public void ACovariateThatDiffersFromCellToCellMakesNoJump()
    {
        // The heights stand in for a user's covariate that the model leans on.
        string folder = Variant(_scratch["run"], $"grid.covariates.rough={Input("dem.tif")}");
        using var run = MapRun.Open(folder);
        MapView view = run.View();
        float[] cells = view["s50"].Values;
        var random = new Random(5);
        double Load(double eastKm, double northKm, double? elevationM)
        {
            (double lon, double lat) = view.ToDegrees(eastKm, northKm);
            return run.At(lon, lat, elevationM).Named("s50");
        }

        int[] onMap = [.. Enumerable.Range(0, cells.Length).Where(cell => !float.IsNaN(cells[cell]))];
        foreach (int cell in random.GetItems(onMap, 100))
        {
            double west = view.Grid.WestKm + (cell % view.Grid.Width * view.Grid.CellWidthKm);
            double middle = view.Grid.NorthKm - (((cell / view.Grid.Width) + 0.5) * view.Grid.CellHeightKm);
            Assert.Equal(cells[cell], Load(west + (view.Grid.CellWidthKm / 2), middle, null), 1e-4 * cells[cell]);

            double elevation = view.Elevation.Values[cell], beyond = Load(west - 1e-5, middle, elevation);
            if (!double.IsNaN(beyond))
            {
                Assert.InRange(Load(west + 1e-5, middle, elevation) / beyond, 0.9999, 1.0001);
            }
        }
    }

    [Fact]
    public void ManyThreadsGetTheAnswersOfOne()
    {
        using var run = MapRun.Open(Run);
        (double?, double?) Answer(int i)
        {
            PublishedLoads loads = run.At(-30.3 + (i * 0.002), 46.9 + (i * 0.0005), 500 + i).Published;
            return (loads.Site, loads.Cell);
        }

        (double?, double?)[] together =
            [.. ParallelEnumerable.Range(0, 300).AsOrdered().WithDegreeOfParallelism(8).Select(Answer)];
        Assert.Equal(Enumerable.Range(0, 300).Select(Answer), together);
        Assert.All(together, answer => Assert.NotNull(answer.Item1));
    }

    [Fact]
    public void AWindowHasTheRastersCellsAtAnyStep()
    {
        using var run = MapRun.Open(Run);
        float[] all = Raster.Cells(Path.Combine(Run, "s50.tif"));
        MapView view = run.View();
        Assert.Equal(all, view["s50"].Values);

        // Each block of three cells gives its middle one, and a last block of one cell gives that.
        int middleRow = 31 * view.Grid.Width;
        Assert.Equal([all[middleRow + 51], all[middleRow + 54]], view.Crop(50, 30, 6, 3, step: 3)["s50"].Values);
        MapView corner = view.Crop(view.Grid.Width - 7, view.Grid.Height - 7, 7, 7, step: 3);
        Assert.Equal((9, view.Elevation.Values[^1]), (corner.Elevation.Values.Length, corner.Elevation.Values[^1]));
    }

    [Fact]
    public void WithPsfAPersonReadsPsfAndFeetAndAProgramMetres()
    {
        string run = Variant(
            _scratch["run"], "model.kind=linear", "output.unit=psf", "code.floor=0.5", "code.max_elevation=3000");
        string[] call = ["site", run, .. Place, "--elevation", "4265ft"];
        JsonElement site = Outcome.Ok([.. call, "--json"]).Json;
        Assert.Equal(1299.972, site.Number("elevation"), 1e-9);

        string text = Outcome.Ok(call).Out;
        Assert.Contains(Invariant($"Governing load sk: {site.Number("sk") * 20.8855:0.0} psf"), text);
        Assert.All(["4265 ft", "9843 ft", "ASCE 7-22", " mi away"], expected => Assert.Contains(expected, text));
        Assert.DoesNotMatch(@"kN|\d k?m\b", text);
    }

    [Fact]
    public void WithPsfAValidationAndItsWarningsAreInPsfAndFeet()
    {
        // The first station is moved far above the land around it.
        string[] rows = File.ReadAllLines(Input("stations.csv"));
        string[] cells = rows[1].Split(',');
        cells[Array.IndexOf(rows[0].Split(','), "elevation")] = "4572";
        string table = _scratch.Write("stations.csv", string.Join('\n', [rows[0], string.Join(',', cells), .. rows[2..]]));
        Outcome Validate(string unit) => Outcome.Ok(
            "validate", ConfigPath, "--out", _scratch[unit[..2]], "--set", "model.kind=linear",
            "--set", $"stations.table={table}", "--set", $"output.unit={unit}");
        static double Loss(Outcome outcome) => double.Parse(
            outcome.Out.Split('\n').First(line => line.StartsWith("linear  ", StringComparison.Ordinal))
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)[2],
            System.Globalization.CultureInfo.InvariantCulture);

        Outcome metric = Validate("kN/m2"), psf = Validate("psf");
        Assert.Equal(20.885, Loss(psf) / Loss(metric), 0.03);
        Assert.DoesNotMatch(@"kN|\d k?m\b", psf.Out);
        Assert.Contains("4572 m (15000 ft)", psf.Error);
        Assert.Matches(@"\d+ to \d+ m \(\d+ to \d+ ft\)", psf.Error);
        Assert.DoesNotContain(" ft", metric.Error);
    }

    [Theory]
    [InlineData("1.740", "If you mean thousands, write 1740")]
    [InlineData("1,740", "no thousands mark")]
    [InlineData("4.265ft", "write 4265ft")]
    [InlineData("12 yards", "feet as in 4265ft")]
    public void AThousandsMarkIsNeverADecimalMark(string elevation, string advice) =>
        Assert.Contains(advice, Outcome.Refusal(["site", Run, .. Place, "--elevation", elevation]));

    [Fact]
    public void ATableWithSuchElevationsIsWarnedOf()
    {
        string points = _scratch.Write("p.csv", "lon,lat,elevation\n-30.1,47.05,1.740\n");
        Outcome outcome = Outcome.Of("site", Run, "--points", points);
        Assert.Contains("1.740", outcome.Error);
    }
}
