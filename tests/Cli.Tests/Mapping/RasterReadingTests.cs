using System.Runtime.InteropServices;
using SnowLoad.Geography;
using SnowLoad.Geography.Gdal;

namespace SnowLoad.Cli.Tests.Mapping;

/// <summary>Small rasters of every kind, read onto a grid.</summary>
public sealed class RasterReadingTests : IDisposable
{
    private const string Utm = "EPSG:32633";

    private readonly Scratch _scratch = new();
    private readonly LayerFiles _files = new();

    public void Dispose()
    {
        _files.Dispose();
        _scratch.Dispose();
    }

    [Theory]
    [InlineData("")]
    [InlineData("<NoDataValue>-5</NoDataValue>")]
    public void AFloatAlphaBandHidesItsCells(string noData)
    {
        string alpha = Band([255, 0, 0, 0, 255, 255, 0, 0], 4, "<ColorInterp>Alpha</ColorInterp>");
        string path = Raster(4, 2, Band([100, 0, 0, 0, 200, 300, 0, 0], 4, noData) + alpha);
        Assert.Equal([100, float.NaN, float.NaN, float.NaN, 200, 300, float.NaN, float.NaN], Read(path, GridOf(4, 2, 1000)));
        Assert.Equal([200, float.NaN], Read(path, GridOf(2, 1, 2000)));
        Assert.Empty(_files.TakeNotices());
    }

    [Theory]
    [InlineData(-9999f, -9999f)]
    [InlineData(-32768f, 32767f)]
    [InlineData(-99.9f, 65535f)]
    [InlineData(-3.4e38f, 9.96921e36f)]
    public void UndeclaredCodesAreNoDataOnTheGridAndOffIt(float first, float second)
    {
        const string Packed = "<NoDataValue>-5</NoDataValue><Scale>0.5</Scale><Offset>1</Offset>";
        string path = Raster(4, 2, Band([10, first, 30, -5, 20, 30, second, 50], 4, Packed));
        Assert.Equal([6, float.NaN, 16, float.NaN, 11, 16, float.NaN, 26], Read(path, GridOf(4, 2, 1000)));
        Assert.Equal([11, 21], Read(path, GridOf(2, 1, 2000)));
        Notice notice = Assert.Single(_files.TakeNotices());
        Assert.Equal<object?>(["undeclared_no_data", (double)first], [notice.Code, notice.Values["least"]]);
        Assert.Equal(float.NaN, UndeclaredVoids.ValueAt(_files.Open(path), 501_500, 5_199_500));
    }

    [Fact]
    public void AUsualCodeAmongItsLikeIsAValue()
    {
        float[] hundredthsOfDegrees = [-1010, -999, -990, -850, 975, 999, 1001, 400];
        Assert.Equal(hundredthsOfDegrees, Read(Raster(4, 2, Band(hundredthsOfDegrees, 4)), GridOf(4, 2, 1000)));
        Assert.Empty(_files.TakeNotices());
    }

    [Fact]
    public void ImpossibleHeightsAreNotAveragedIn()
    {
        RasterFile dem = _files.Open(Raster(4, 2, Band([1000, -8888, 999, 999, 2000, 12_000, 999, 999], 4)));
        Assert.Equal([1500, 999], _files.HeightsOnGrid(dem, 1, GridOf(2, 1, 2000)).Read(new Window(0, 0, 2, 1)));
    }

    [Theory]
    [InlineData(Utm, 700, "average")]
    [InlineData("EPSG:3416", 700, "average")]
    [InlineData("EPSG:3416", 15, "bilinear")]
    public void PiecesJoinToWhatGdalwarpGivesAtOnce(string crs, double cell, string method)
    {
        // More cells than one piece holds, on a slope with ripples.
        const int Side = 1600;
        var random = new Random(7);
        float[] cells = [.. Enumerable.Range(0, Side * Side).Select(i => (i % Side) + (i / Side / 2f) + random.NextSingle())];
        string path = Raster(Side, Side, Band(cells, Side), "500000, 20, 0, 5200000, 0, -20");
        Grid grid = GridPlanner.Plan(_files.Open(path), new GridSettings(path, null, crs, cell, [], []));
        grid = grid with { Height = Math.Min(grid.Height, 200) };
        Outcome.Tool(
            "gdalwarp",
            [
                .. Invariant($"-q -t_srs {crs} -te {grid.West} {grid.South} {grid.East} {grid.North}").Split(' '),
                .. Invariant($"-tr {cell} {cell} -r {method} -dstnodata -9999").Split(' '),
                path,
                _scratch["whole.tif"],
            ]);
        (float Ours, float Theirs)[] pairs = [.. Read(path, grid).Zip(Tests.Raster.Cells(_scratch["whole.tif"]))];
        Assert.InRange(pairs.Count(pair => float.IsNaN(pair.Ours) != float.IsNaN(pair.Theirs)), 0, pairs.Length / 500);

        // GDAL places a cell to an eighth of the source's, where the slope is 1.5 a cell.
        Assert.InRange(pairs.Select(pair => Math.Abs(pair.Ours - pair.Theirs)).Where(float.IsFinite).Max(), 0, 0.5);
    }

    [Theory]
    [InlineData(false, 13)]
    [InlineData(true, 13)]
    [InlineData(false, 248)]
    public void ACfFileNeedsNoCrs(bool longitudeFirst, int west)
    {
        string path = NetCdf(longitudeFirst, west, "height");
        RasterFile raster = _files.Open(path);
        Assert.Equal("WGS 84", raster.Crs.Name);
        using Landscape land = LandscapeReader.Read(new GridSettings(path, null, null, 2000, [], []), false, default);
        Assert.Equal(1000 + 150 + 10, land.SiteAt(GreatCircle.Unwrapped(west + 0.15, 0), 47.1, null).ElevationM, 15.0);
    }

    [Fact]
    public void AVariableIsNamedAfterItsFile()
    {
        string path = NetCdf(longitudeFirst: false, 13, "wind", "orog");
        Assert.Contains("orog, wind, as in cf.nc:orog", Assert.Throws<InputException>(() => _files.Open(path)).Message);
        Assert.Contains("has no variable 'x'", Assert.Throws<InputException>(() => _files.Open($"{path}:x")).Message);
        Assert.Equal(1000, UndeclaredVoids.ValueAt(_files.Open($"{path}:wind"), 13, 47));

        var dem = ElevationModel.Open(new GridSettings(path, null, null, null, [], []), _files);
        Assert.Equal(2000, UndeclaredVoids.ValueAt(dem.Raster, 13, 47));
        Assert.Equal("orog", Assert.Single(_files.TakeNotices()).Values["variable"]);

        foreach (string form in new[] { "cf.nc:wind", "NETCDF:cf.nc:wind", "NETCDF:\"cf.nc\":wind" })
        {
            var settings = Configuration.Settings.Load(_scratch.Write("c.toml", $"[grid]\nelevation = '{form}'\n"), []);
            Assert.Equal($"{path}:wind", GridSettings.Read(settings).Elevation);
            Assert.Equal([path], settings.PathsHandedOut);
        }
    }

    [Fact]
    public void ARasterInDegreesWithoutACrsGetsTheRightAdvice()
    {
        RasterFile raster = _files.Open(Raster(2, 1, Band([1, 2], 2), "13, 0.1, 0, 47, 0, -0.1", crs: ""));
        Assert.Contains("-a_srs EPSG:4326", Assert.Throws<InputException>(() => raster.Crs).Message);
    }

    [Fact]
    public void AVerticalCrsGivesTheUnitAndStaysOutOfTheGrid()
    {
        string path = Raster(2, 1, Band([1000, 2000], 2), crs: "EPSG:26912+6360");
        using Landscape land = LandscapeReader.Read(new GridSettings(path, null, null, null, [], []), false, default);
        Assert.Equal(304.8, land.Elevation.Read(land.Grid.Whole)[0], 0.001);
        RasterWriter.Save(_scratch["load.tif"], land.Grid, new RasterInfo("Load", "kN/m2"), [3.8f, 3.8f]);
        Outcome.Tool("gdalwarp", "-q", "-t_srs", "EPSG:4326", _scratch["load.tif"], _scratch["warped.tif"]);
        Assert.Equal(3.8f, Tests.Raster.Cells(_scratch["warped.tif"]).Max());
        Assert.Equal("EPSG:26912", Outcome.Tool("gdalsrsinfo", "-o", "epsg", _scratch["load.tif"]).Trim());
        Assert.DoesNotContain("VERT", Crs.Parse("EPSG:25832+7837")!.Wkt);
    }

    [Theory]
    [InlineData(0.1, true, "grid.elevation_unit = \"dm\"")]
    [InlineData(0.01, true, "grid.elevation_unit = \"cm\"")]
    [InlineData(0.3048, true, "grid.elevation_unit = \"ft\"")]
    [InlineData(1000, true, "grid.elevation_unit = \"km\"")]
    [InlineData(0.01, false, "which no land does")]
    [InlineData(1, true, null)]
    public void TheStationsShowTheUnitEvenInLowland(double metresPerUnit, bool withElevations, string? advice)
    {
        float[] metres = [95, 100, 105, 110, 120, 130];
        float[] stored = [.. metres.Select(height => (float)(height / metresPerUnit))];
        string path = Raster(6, 1, Band(stored, 6), "13, 0.1, 0, 47, 0, -0.1", "EPSG:4326");
        using Landscape land = LandscapeReader.Read(new GridSettings(path, null, null, null, [], []), false, default);
        Exception? refusal = Record.Exception(() =>
            land.CheckElevationUnit(metres.Select((m, i) => (13.05 + (0.1 * i), 46.95, withElevations ? m - 8 : (double?)null))));
        Assert.Equal(advice is null, refusal is null);
        Assert.Contains(advice ?? "", refusal?.Message ?? "");
    }

    private static Grid GridOf(int width, int height, double cell) =>
        new(Crs.Parse(Utm)!, 500_000, 5_200_000, cell, cell, width, height);

    private float[] Read(string path, Grid grid) => _files.OnGrid(path, grid).Read(grid.Whole);

    private string Band(float[] cells, int width, string more = "") =>
        $"""
        <VRTRasterBand dataType="Float32" subClass="VRTRawRasterBand">{more}
        <SourceFilename>{_scratch.Write($"{Guid.NewGuid()}", [.. MemoryMarshal.AsBytes(cells.AsSpan())])}</SourceFilename>
        <PixelOffset>4</PixelOffset><LineOffset>{4 * width}</LineOffset></VRTRasterBand>
        """;

    private string Raster(
        int width, int height, string bands, string transform = "500000, 1000, 0, 5200000, 0, -1000", string crs = Utm) =>
        _scratch.Write(
            "raster.vrt",
            $"""
            <VRTDataset rasterXSize="{width}" rasterYSize="{height}">
            <SRS>{crs}</SRS><GeoTransform>{transform}</GeoTransform>{bands}</VRTDataset>
            """);

    /// <summary>Cells of 0.1°. Values start at 1000 times the variable's number, and rise 100 east and 10 north.</summary>
    private string NetCdf(bool longitudeFirst, int west, params string[] variables)
    {
        string Axis(string name, int start, string units) =>
            $"""
            <Array name="{name}"><DataType>Float64</DataType><DimensionRef ref="{name}"/>
            <RegularlySpacedValues start="{start}" increment="0.1"/>
            <Attribute name="units"><DataType>String</DataType><Value>{units}</Value></Attribute></Array>
            """;
        string Variable(string name, int index)
        {
            IEnumerable<int> rises = Enumerable.Range(0, 12)
                .Select(i => longitudeFirst ? (100 * (i / 3)) + (10 * (i % 3)) : (100 * (i % 4)) + (10 * (i / 4)));
            (string first, string second) = longitudeFirst ? ("a", "b") : ("b", "a");
            return $"""
                <Array name="{name}"><DataType>Float32</DataType><DimensionRef ref="{first}"/><DimensionRef ref="{second}"/>
                <InlineValues>{string.Join(' ', rises.Select(rise => (1000 * (index + 1)) + rise))}</InlineValues></Array>
                """;
        }

        string description = _scratch.Write(
            "cf.vrt",
            $"""
            <VRTDataset><Group name="/"><Dimension name="a" size="4"/><Dimension name="b" size="3"/>
            {Axis("a", west, "degrees_east")}{Axis("b", 47, "degrees_north")}{string.Concat(variables.Select(Variable))}
            </Group></VRTDataset>
            """);
        Outcome.Tool("gdalmdimtranslate", "-q", description, _scratch["cf.nc"]);
        return _scratch["cf.nc"];
    }
}
