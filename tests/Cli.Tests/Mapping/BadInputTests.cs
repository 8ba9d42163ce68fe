using static SnowLoad.Cli.Tests.Country;

namespace SnowLoad.Cli.Tests.Mapping;

public sealed class BadInputTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("grid.elevation=nowhere.tif", "nowhere.tif: no such file")]
    [InlineData("grid.elevation=https://example.invalid/dem.tif", "nothing is fetched")]
    [InlineData("stations.min_winter=20", "Did you mean 'stations.min_winters'?")]
    [InlineData("model.min_winters=20", "Did you mean 'stations.min_winters'?")]
    [InlineData("model.kind=feild", "Did you mean 'field'?")]
    [InlineData("stations.min_winters=many", "Give a number from 5 to 300")]
    [InlineData("stations.min_winters=40", "40 of 40 stations were left out")]
    [InlineData("grid.crs=EPSG:4326", "no projected CRS")]
    [InlineData("grid.resolution=1", "past the limit")]
    [InlineData("output.confidence=90", "from 0.1 to 0.999")]
    [InlineData("code.climate_factor=0.9", "from 1 to 5")]
    [InlineData("code.zones.values=2,1", "numbers that rise")]
    [InlineData("quality.skip=spikes", "Did you mean 'spike'?")]
    [InlineData("code.current.formula=en-alpine", "has no effect without code.current.zones")]
    [InlineData("code.regions.field=name", "has no effect without code.regions.file")]
    public void AWrongSettingIsNamedWithItsRemedy(string setting, string expected) =>
        Assert.Contains(expected, Refusal(setting));

    [Fact]
    public void AFaultInTheFileIsGivenWithItsLine()
    {
        Assert.Contains(
            "c.toml:3: unknown key 'grid.elevaton'",
            Outcome.Refusal("map", _scratch.Write("c.toml", "name = \"x\"\n[grid]\nelevaton = \"a\"\n")));
        Assert.Contains("c.toml:2: not valid TOML", Outcome.Refusal("map", _scratch.Write("c.toml", "name = \"x\"\n[grid\n")));
    }

    [Fact]
    public void ARasterWithoutACrsIsRefused()
    {
        string path = _scratch.Write("dem.asc", "ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1000\n1 2\n3 4\n");
        Assert.Contains("dem.asc: the raster has no coordinate reference system", Refusal($"grid.elevation={path}"));
    }

    [Fact]
    public void SwappedCoordinatesAreSuggested()
    {
        string swapped = File.ReadAllText(Input("stations.csv")).Replace("lon,lat", "lat,lon", StringComparison.Ordinal);
        Assert.Contains(
            "40 of 40 stations lie off the rasters. Longitude and latitude seem to be swapped",
            Refusal($"stations.table={_scratch.Write("s.csv", swapped)}"));
    }

    [Fact]
    public void ANetworkTooSmallForItsKindIsToldWhichWouldDo()
    {
        string few = string.Join('\n', File.ReadLines(Path.Combine(Run, "maxima.csv")).Take(1 + (12 * 32)));
        Assert.Contains("'linear' would do", Refusal($"stations.maxima={_scratch.Write("m.csv", few)}"));
    }

    [Theory]
    [InlineData("Did you mean 'map'?", "mpa")]
    [InlineData("snowload site --help", "site")]
    [InlineData("no run folder", "site", "nowhere", "--lon", "1", "--lat", "2")]
    [InlineData("decimal point", "site", "run", "--lon", "1,5", "--lat", "2")]
    [InlineData("Did you mean '--out'?", "swe", "a.csv", "--otu", "b.csv")]
    [InlineData("has no effect on 'site'", "site", "run", "--lon", "1", "--lat", "2", "--set", "code.floor=2")]
    [InlineData("only a duopitch roof", "roof", "--load", "1", "--roof", "flat", "--pitch2", "40")]
    public void AWrongCallEndsWithStatusTwoAndNoStackTrace(string expected, params string[] arguments)
    {
        string message = Outcome.Refusal(arguments);
        Assert.Contains(expected, message);
        Assert.DoesNotContain("   at ", message);
    }

    [Fact]
    public void APeriodBeyondTheWintersInUseIsRefused() =>
        Assert.Contains("within any stations.first_winter", Refusal("stations.first_winter=2000", "code.periods=1991-2020"));

    [Fact]
    public void AWordForNoValueIsNoFold() =>
        Assert.Contains(
            "f.csv:3: station S00002 has no fold",
            Outcome.Refusal([
                "validate",
                ConfigPath,
                "--out",
                _scratch["out"],
                .. FromMaxima,
                "--folds",
                _scratch.Write("f.csv", "station,fold\nS00001,1\nS00002,n/a\nS00003,2\n"),
            ]));

    [Fact]
    public void StationsInFeetAreRefusedUntilTheirUnitIsGiven()
    {
        string rows = string.Concat(
            SharedData.ReadCsv(Input("stations.csv"))
                .Select(row => Invariant($"{row["id"]},{row["lon"]},{row["lat"]},{row.Number("elevation") / 0.3048}\n")));
        Assert.Contains(
            "seem to be in feet", Refusal($"stations.table={_scratch.Write("s.csv", "id,lon,lat,elevation\n" + rows)}"));
        Variant(_scratch["run"], $"stations.table={_scratch.Write("s.csv", "id,lon,lat,elevation_ft\n" + rows)}");
        Assert.Equal(Raster.At(Path.Combine(Run, "s50.tif"), -30, 47), Raster.At(_scratch["run/s50.tif"], -30, 47), 0.001);
    }

    [Fact]
    public void ASitesElevationFarFromTheLandIsQuestioned()
    {
        string Flags(double metres) =>
            Outcome.Ok("site", Run, "--lon", "-30.1", "--lat", "47.05", "--json", "--elevation", Invariant($"{metres}"))
                .Json.GetProperty("flags")
                .ToString();
        double cell = Raster.At(Input("dem.tif"), -30.1, 47.05);
        Assert.DoesNotContain("off_terrain", Flags(cell + 200));
        Assert.Contains("off_terrain", Flags(cell + 1500));
    }

    private string Refusal(params string[] settings)
    {
        string message = Outcome.Refusal(["map", ConfigPath, "--out", _scratch["out/run"], .. FromMaxima, .. Set(settings)]);
        Assert.True(!Directory.Exists(_scratch["out"]) || Directory.GetFileSystemEntries(_scratch["out"]).Length == 0);
        return message;
    }
}
