using System.Globalization;

namespace SnowLoad.Cli.Tests.Conversion;

public sealed class CoverTests : IDisposable
{
    // Ridges of 10 m amplitude every 100 m have μ = 0.1π and ξ = 100/π; forward differences over 5 m lose 0.4 % of the slope.
    private const double Slope = 0.1 * Math.PI, LengthM = 100 / Math.PI;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void AValueAndARasterGiveTheCoverOfTheTerrain()
    {
        Cover("--depth-cm", "30");
        Assert.Equal(Slope, At("slope", 1), 0.01 * Slope);
        Assert.Equal(LengthM, At("correlation_length_m", 1), 0.01 * LengthM);
        Assert.Equal(100 * Spread(0.3), At("spread_cm_helbig", 1), 0.2);
        Assert.Equal(Math.Tanh(1.3 * 0.3 / Spread(0.3)), At("fraction_helbig", 1), 0.003);
        Assert.Equal(Math.Tanh(1.3 / 0.43), At("fraction_pomeroy", 1), 1e-6);

        string raster = _scratch.Raster("hs", "EPSG:3416", 4, 250, (x, _) => x < 2 ? 0 : x - 1);
        Cover("--depth-raster", raster, "--unit", "m");
        Assert.Equal(0, At("fraction_helbig", 0));
        Assert.Equal(100 * Math.Pow(1.5, 0.84), At("spread_cm_egli_jonas", 1), 1e-3);
        Assert.Contains("--unit", Outcome.Refusal([.. Call(), "--depth-raster", raster]));
    }

    [Fact]
    public void ASeriesKeepsTheSpreadOfItsPeakWhileItMelts()
    {
        string series =
            _scratch.Write("s.csv", "date,hs_cm\n2001-01-01,0\n2001-01-02,30\n2001-01-03,20\n2001-01-04,10\n2001-01-05,0\n");
        Cover("--depth-series", series, "--date", "2001-01-04");
        double expected = Math.Tanh(0.13 / Spread(0.3));
        Assert.Equal(expected, At("fraction_helbig_2001-01-04", 0), 0.003);
        Assert.Equal(expected, SharedData.ReadCsv(_scratch["out/cover.csv"])[3].Number("fraction_helbig"), 0.003);
    }

    [Theory]
    [InlineData("EPSG:3416", "exactly one of")]
    [InlineData("EPSG:3416", "do not suit --cell-size", "--depth-cm", "5")]
    [InlineData("EPSG:4326", "gdalwarp", "--depth-cm", "5")]
    public void WhatCannotGiveSlopesIsRefused(string crs, string expected, params string[] flags) => Assert.Contains(
        expected, Outcome.Refusal(["cover", _scratch.Raster("dem", crs, 4, 1, (x, _) => x), "--out", _scratch["out"], .. flags]));

    private static double Spread(double metres) =>
        Math.Pow(metres, 0.549) * Math.Pow(Slope, 0.309) * Math.Exp(-Math.Pow(LengthM / 500, 2));

    private string[] Call() =>
    [
        "cover", _scratch.Raster("dem", "EPSG:3416", 200, 5, (x, y) => 1000 + y + (10 * Math.Cos((x + 0.5) * Math.PI / 10))),
        "--cell-size", "500", "--out", _scratch["out"],
    ];

    private void Cover(params string[] flags) => Outcome.Ok([.. Call(), .. flags]);

    private double At(string raster, int column) => double.Parse(
        Outcome.Tool("gdallocationinfo", "-valonly", _scratch[$"out/{raster}.tif"], $"{column}", "0"),
        CultureInfo.InvariantCulture);
}
