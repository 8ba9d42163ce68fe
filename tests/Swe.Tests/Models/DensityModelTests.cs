using CsCheck;
using SnowLoad.Swe.Density;
using static SnowLoad.Swe.Tests.Models.Examples;

namespace SnowLoad.Swe.Tests.Models;

public class DensityModelTests
{
    private static DensityModel Named(string name) => (DensityModel)Model(name, "snow_class=alpine");

    [Fact]
    public void SnodenAgesPressesAndWetsItsSnowAsPublished()
    {
        double aged = 0.242 - (0.192 * Math.Exp(-0.1)) + 3e-4, warm = 0.242 - ((0.242 - aged) * Math.Exp(-0.25)) + 3e-4;
        double[] density = Named("snoden").Densities([0, 100, 100, 100], [0, -20, -20, 5]);
        Assert.Equal(50, density[1], 1e-9);
        Assert.Equal(1000 * aged, density[2], 1e-9);
        Assert.Equal(1000 * ((0.99 * warm) + 0.01), density[3], 1e-9);
    }

    [Fact]
    public void NoahCompactsNewSnowAndStopsAtItsLimit()
    {
        double x = 0.24 * Math.Exp(-1.2 - 1.05) * 10;
        double[] density = Named("noah").Densities([0, .. Enumerable.Repeat(100.0, 40)], [0, -15, .. Enumerable.Repeat(3.0, 39)]);
        Assert.Equal(50 * (Math.Exp(x) - 1) / x, density[1], 1e-9);
        Assert.Equal(400, density[^1], 1e-9);
    }

    [Theory]
    [InlineData("snoden")]
    [InlineData("noah")]
    public void TheInversionUndoesTheForwardRun(string name) => Gen.Int[0, 9999].Cases(
        20,
        seed =>
        {
            var random = new Random(seed);
            double[] swe = Model("delta-snow").Convert(new(September, Winter(seed)));
            double[] celsius = [.. swe.Select((_, day) => (day < 200 ? -12 : 0) + (10 * random.NextDouble()))];
            double[] depth = [.. swe.Zip(Named(name).Densities(swe, celsius), (mm, density) => mm == 0 ? 0 : 100 * mm / density)];
            double[] back = Named(name).Convert(new(September, depth) { TemperatureC = celsius });

            // Where two of SNODEN's layers merge, two values of SWE can give one depth.
            Assert.Equal(swe.Max(), back.Max(), name == "noah" ? 1e-4 : 0.01 * swe.Max());
        });

    [Fact]
    public void AWeekOfTemperaturesIsBridgedAndNoMore()
    {
        double[] depth = [0, .. Enumerable.Repeat(20.0, 9)], celsius = [-5, -5, .. Enumerable.Repeat(double.NaN, 8)];
        double[] steady = Named("noah").Convert(new(September, depth) { TemperatureC = Enumerable.Repeat(-5.0, 10).ToArray() });
        Assert.Equal([.. steady[..9], double.NaN], Named("noah").Convert(new(September, depth) { TemperatureC = celsius }));
    }

    [Fact]
    public void SnowOfUnknownHistoryHasNoDensity() =>
        Assert.Equal([double.NaN, double.NaN, 50], Named("snoden").Densities([80, 0, 10], [-20, -20, -20]));
}
