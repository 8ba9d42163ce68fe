using static SnowLoad.Cli.Tests.Country;

namespace SnowLoad.Cli.Tests.Mapping;

/// <summary>Rasters that would change or lose loads in silence.</summary>
public sealed class FaultyRasterTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void AnUndeclaredVoidIsNotAveragedIntoItsCell()
    {
        // Each cell becomes sixteen equal ones, so whatever is left of them has the same mean.
        Translate("fine.bil", "-of", "EHdr", "-ot", "Float32", "-outsize", "400%", "400%", "-a_nodata", "none");
        byte[] cells = File.ReadAllBytes(_scratch["fine.bil"]);
        int width = 4 * Raster.Info(Input("dem.tif")).GetProperty("size")[0].GetInt32(), rows = cells.Length / 4 / width;
        int middle = 4 * ((rows / 2 * width) + (width / 2));
        string[] settings = [$"grid.elevation={_scratch["fine.bil"]}", "grid.resolution=1000"];
        float[] whole = Raster.Cells(Path.Combine(Variant(_scratch["whole"], settings), "s50.tif"));

        BitConverter.GetBytes(-9999f).CopyTo(cells, middle);
        File.WriteAllBytes(_scratch["fine.bil"], cells);
        Assert.Equal(whole, Raster.Cells(Path.Combine(Variant(_scratch["void"], settings), "s50.tif")));

        BitConverter.GetBytes(-32768f).CopyTo(cells, middle + 4);
        File.WriteAllBytes(_scratch["fine.bil"], cells);
        Assert.Contains("cells of -32768, of -9999, and of any other", Mapped(settings).Expect(0).Error);
        Assert.Equal(whole, Raster.Cells(_scratch["run/s50.tif"]));
    }

    [Fact]
    public void HeightsUnderACrsInFeetNeedTheirUnit()
    {
        string crs = Outcome.Tool("gdalsrsinfo", "-o", "proj4", Input("dem.tif"))
            .Trim()
            .Replace("=m", "=ft", StringComparison.Ordinal);
        Translate("scaled.tif", "-scale", "0", "0.3048", "0", "1", "-co", "PROFILE=GeoTIFF");
        File.Delete(_scratch["scaled.tif.aux.xml"]);
        Outcome.Tool("gdalwarp", "-q", "-t_srs", crs, _scratch["scaled.tif"], _scratch["feet.tif"]);
        Assert.Contains("Set grid.elevation_unit", Mapped($"grid.elevation={_scratch["feet.tif"]}").Expect(2).Error);
        Assert.Contains("heights seem to be in feet", Mapped($"grid.elevation={_scratch["scaled.tif"]}").Expect(2).Error);

        Mapped($"grid.elevation={_scratch["feet.tif"]}", "grid.elevation_unit=ft").Expect(0);
        Assert.Equal(
            1, Raster.At(_scratch["run/s50.tif"], -30.1, 47.05) / Raster.At(Path.Combine(Run, "s50.tif"), -30.1, 47.05), 0.02);
    }

    [Fact]
    public void WhatARasterLeavesOutIsSaid()
    {
        Translate("west.tif", "-srcwin", "0", "0", "85", "80", "-b", "1", "-b", "1");
        string error = Mapped($"grid.elevation={_scratch["west.tif"]}", "model.kind=linear").Expect(0).Error;
        Assert.Contains("% of the area within the boundary lies beyond the elevation model", error);
        Assert.Contains("has 2 bands, and the first is used", error);

        Translate("factor.tif", "-srcwin", "0", "0", "60", "80", "-scale", "-500", "9000", "1", "2");
        Assert.Contains(
            "No published value and no zone for", Mapped($"code.climate_factor={_scratch["factor.tif"]}").Expect(0).Error);
        Assert.Contains("since a factor has no value", Outcome.Ok("site", _scratch["run"], "--lon", "-29.8", "--lat", "47").Out);
        Assert.Contains(
            "No elevation is given for 1 of 2 sites",
            Outcome.Ok("site", Run, "--points", _scratch.Write("p.csv", "lon,lat,elevation\n-30,47,800\n-30,47,\n")).Error);
    }

    [Fact]
    public void AnImplausibleCellLeavesThePagesOtherCellsTheirPrecision()
    {
        Translate("c.bil", "-of", "EHdr", "-ot", "Float32");
        byte[] cells = File.ReadAllBytes(_scratch["c.bil"]);
        BitConverter.GetBytes(1e18f).CopyTo(cells, 4 * ((40 * 120) + 60));
        File.WriteAllBytes(_scratch["c.bil"], cells);
        Mapped($"grid.covariates.c={_scratch["c.bil"]}", "model.kind=linear").Expect(0);
        string data = File.ReadAllText(_scratch["run/report.html"])
            .Split("id=\"table-data\">")[1].Split("</script>")[0];
        var loads = System.Text.Json.JsonDocument.Parse(data).RootElement.GetProperty("loads");
        Assert.Equal(0.001, loads.GetProperty("s50").Number("step"), 1e-12);
    }

    [Fact]
    public void ZonesAcrossTheDateLineStayWhole()
    {
        // The same island, turned about the pole.
        string crs = Outcome.Tool("gdalsrsinfo", "-o", "proj4", Input("dem.tif")).Trim();
        Translate("east.tif", "-a_srs", crs.Replace("lon_0=-30", "lon_0=180", StringComparison.Ordinal));
        string stations = _scratch.Write(
            "s.csv",
            "id,lon,lat,elevation\n"
                + string.Concat(
                    SharedData.ReadCsv(Input("stations.csv"))
                        .Select(s =>
                            Invariant($"{s["id"]},{((s.Number("lon") + 390) % 360) - 180},{s["lat"]},{s["elevation"]}\n"))));
        Mapped($"grid.elevation={_scratch["east.tif"]}", $"stations.table={stations}", "grid.boundary=", "code.zones.values=2,4")
            .Expect(0);
        const string Query = "SELECT MIN(ST_IsValid(geometry)) AS valid, SUM(ST_Area(geometry)) < 2 AS small FROM zones";
        string answer = Outcome.Tool("ogrinfo", "-q", "-dialect", "sqlite", "-sql", Query, _scratch["run/zones.geojson"]);
        Assert.Contains("valid (Integer) = 1", answer);
        Assert.Contains("small (Integer) = 1", answer);
    }

    private void Translate(string name, params string[] options) =>
        Outcome.Tool("gdal_translate", ["-q", .. options, Input("dem.tif"), _scratch[name]]);

    private Outcome Mapped(params string[] settings) =>
        Outcome.Of(["map", ConfigPath, "--out", _scratch["run"], .. FromMaxima, .. Set(settings)]);
}
