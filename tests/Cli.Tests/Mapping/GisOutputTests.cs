using System.Globalization;
using System.Text.Json;
using System.Xml.Linq;
using NetTopologySuite.Geometries;
using SnowLoad.Codes;
using SnowLoad.Geography;
using SnowLoad.Geography.Gdal;
using SnowLoad.Reports.Maps;

namespace SnowLoad.Cli.Tests.Mapping;

/// <summary>What a GIS makes of our files, and we of a GIS's.</summary>
public sealed class GisOutputTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(2056, 8, 47)]
    [InlineData(21781, 8, 47)]
    [InlineData(5514, 15, 50)]
    [InlineData(23700, 19, 47)]
    [InlineData(3416, 13, 47)]
    public void NetCdfKeepsItsPlaceInAnyProjection(int epsg, double longitude, double latitude)
    {
        Grid grid = GridFrom(epsg, longitude, latitude);
        using (var writer = new RasterWriter(_scratch["s50.tif"], grid, new RasterInfo("Load <&>", "kN/m2")))
        {
            writer.Write(grid.Whole, [1, 2, 3, 4, float.NaN, 6, 7, 8, 9]);
            writer.Save();
            writer.SaveNetCdf(_scratch["s50.nc"], "s50");
        }

        Assert.Equal([1, 2, 3, 4, float.NaN, 6, 7, 8, 9], Raster.Cells(_scratch["s50.nc"]));
        Assert.Equal(1, Raster.At(_scratch["s50.nc"], longitude, latitude));
        Assert.Equal("kN m-2", Raster.Info(_scratch["s50.nc"]).GetProperty("bands")[0].GetProperty("unit").GetString());
    }

    [Theory]
    [InlineData(5513, 15, 50)]
    [InlineData(5514, 15, 50)]
    [InlineData(2053, 29, -29)]
    public void OuterRingsTurnCounterClockwiseAndHolesClockwise(int epsg, double longitude, double latitude)
    {
        Grid grid = GridFrom(epsg, longitude, latitude);
        Polygon frame = Assert.Single(VectorWriter.Polygonize([1, 1, 1, 1, 0, 1, 1, 1, 1], grid)).Shape;
        using var stream = new MemoryStream();
        GeoJsonWriter.Write(stream, "zones", grid, [(new MultiPolygon([frame]), [])]);
        JsonElement rings = JsonDocument.Parse(stream.ToArray())
            .RootElement.GetProperty("features")[0].GetProperty("geometry").GetProperty("coordinates")[0];
        Assert.Equal([1, -1], rings.EnumerateArray().Select(ring => Math.Sign(ShoelaceArea([.. ring.EnumerateArray()]))));

        static double ShoelaceArea(JsonElement[] points) =>
            points.Zip(points.Skip(1), (a, b) => (a[0].GetDouble() * b[1].GetDouble()) - (b[0].GetDouble() * a[1].GetDouble()))
                .Sum();
    }

    [Fact]
    public void ARoundedLoadIsInTheClassThatBeginsWithIt()
    {
        string run = Country.Variant(_scratch["run"], "model.kind=linear", "code.round_up_to=0.5", "code.floor=2");
        (double UpTo, string Label)[] classes =
        [
            .. XDocument.Load(Path.Combine(run, "sk.qml")).Descendants("item").Select(item =>
                (Number(item.Attribute("value")!.Value.Replace("inf", "Infinity", StringComparison.Ordinal)),
                    item.Attribute("label")!.Value)),
        ];
        foreach (float load in Raster.Cells(Path.Combine(run, "sk.tif")).Where(float.IsFinite).Distinct())
        {
            // QGIS takes the first class whose value is not below the cell's.
            string[] words = classes.First(item => load <= item.UpTo).Label.Split(' ');
            Assert.True(words[0] == "below" || load >= Number(words[0]), $"{load} is shown as {string.Join(' ', words)}");
            Assert.True(words[^1] == "more" || load < Number(words[^1]), $"{load} is shown as {string.Join(' ', words)}");
        }

        ClassScale scale = ClassScale.Ordered([0.7, 0.9]);
        Assert.Equal([0, 1, 2], [scale.ClassOf(0.6999f), scale.ClassOf(0.7f), scale.ClassOf(0.9f)]);

        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
    }

    [Fact]
    public void AZoneInARealFieldIsThatZone()
    {
        string json = _scratch.Write(
            "z.geojson",
            """
            {"type":"Feature","properties":{"Z":2.0},
             "geometry":{"type":"Polygon","coordinates":[[[9,48],[9,49],[10,48],[9,48]]]}}
            """);
        Outcome.Tool("ogr2ogr", _scratch["z.shp"], json);
        Assert.Equal("2", VectorFile.ReadAreas(_scratch["z.shp"], Crs.Wgs84)[0].Field("z", "z.shp", "field"));

        // At 620 m the bracket of the German formula is 1.
        ZoneFormula germany = ZoneFormula.All.Single(formula => formula.Name == "germany");
        Assert.All(["2", "2.0", "2,0", "Zone 2"], label => Assert.Equal(0.25 + 1.91, germany.Parse(label)!(620), 9));
        Assert.All(["2a", "2 A"], label => Assert.Equal(1.25 * (0.25 + 1.91), germany.Parse(label)!(620), 9));
        Assert.All(["2.5", "3a", ""], label => Assert.Null(germany.Parse(label)));
    }

    /// <summary>Three by three cells, the first of which has the place at its centre.</summary>
    private static Grid GridFrom(int epsg, double longitude, double latitude)
    {
        Crs crs = Crs.Parse($"EPSG:{epsg}")!;
        using var projection = new Projection(Crs.Wgs84, crs);
        (double x, double y) = projection.Apply(longitude, latitude);
        return new Grid(crs, Math.Round(x) - 500, Math.Round(y) + 500, 1000, 1000, 3, 3);
    }
}
