using CsCheck;
using SnowLoad.Extremes.Fitting;
using SnowLoad.Extremes.Numerics;
using SnowLoad.Extremes.Tests.Support;

namespace SnowLoad.Extremes.Tests;

public class DistributionTests
{
    private static readonly Gen<Gev> AnyGev = Gen.Select(
        Gen.Double[-5, 5], Gen.Double[0.5, 3], Gen.OneOf(Gen.Double[-0.5, 0.8], Gen.Double[-0.02, 0.02], Gen.Const(0.0)),
        (location, scale, shape) => new Gev(location, scale, shape));

    [Theory] // SciPy's genextreme, with the shape's sign reversed.
    [InlineData(-0.3, 3.6095648679906525, 0.8874508081256327, -1.2504076779727165)]
    [InlineData(0.004, 4.752783564026563, 0.8115798927785008, -1.4248739384312765)]
    [InlineData(0.25, 6.626866857200719, 0.7666774694250156, -1.5657998111113887)]
    public void MatchesScipy(double shape, double quantile, double cdf, double logDensity)
    {
        var gev = new Gev(2, 0.7, shape);
        Assert.Equal(quantile, gev.Quantile(0.98), 1e-12);
        Assert.Equal(cdf, gev.Cdf(3.1), 1e-13);
        Assert.Equal(logDensity, gev.LogDensity(3.1), 1e-13);
        Assert.Equal(Math.Exp(logDensity), gev.Density(3.1), 1e-13);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-13)]
    [InlineData(-1e-13)]
    public void IsGumbelAtShapeZero(double shape)
    {
        Assert.Equal(-Math.Log(-Math.Log(0.98)), new Gev(0, 1, shape).Quantile(0.98), 1e-11);
        Assert.Equal(-2 - Math.Exp(-2), new Gev(0, 1, shape).LogDensity(2), 1e-11);
    }

    [Fact]
    public void EndsAtItsBounds()
    {
        Gev bounded = new(0, 1, -0.5), heavy = new(0, 1, 0.5);
        Assert.Equal((2, 1, 0), (bounded.Quantile(1), bounded.Cdf(3), bounded.Density(3)));
        Assert.Equal((-2, 0, 0), (heavy.Quantile(0), heavy.Cdf(-3), heavy.Density(-3)));
        Assert.Equal(double.PositiveInfinity, heavy.Quantile(1));
        Assert.Equal(double.NaN, new Gev(0, -1, 0).Quantile(0.5));
        Assert.Throws<ArgumentOutOfRangeException>(() => heavy.Quantile(98));
    }

    [Fact]
    public void QuantileInvertsCdf() => Gen.Select(AnyGev, Gen.Double[0.001, 0.999])
        .Holds(c => Assert.Equal(c.Item2, c.Item1.Cdf(c.Item1.Quantile(c.Item2)), 1e-11));

    [Fact]
    public void DerivativesMatchFiniteDifferences() => Gen.Select(AnyGev, Gen.Double[0.05, 0.95]).Holds(c =>
    {
        (Gev gev, double x) = (c.Item1, c.Item1.Quantile(c.Item2));
        Jet jet = GevLikelihood.Of(gev, [x]);
        Assert.Equal(gev.LogDensity(x), jet.Value, 1e-12);
        for (int i = 0; i < 3; i++)
        {
            Triple step = 1e-6 * Triple.Unit(i);
            Gev up = new(gev.Location + step.A, gev.Scale + step.B, gev.Shape + step.C);
            Gev down = new(gev.Location - step.A, gev.Scale - step.B, gev.Shape - step.C);
            Triple miss = 5e5 * (GevLikelihood.Of(up, [x]).Gradient - GevLikelihood.Of(down, [x]).Gradient) - jet.Hessian.Row(i);
            Assert.Equal(5e5 * (up.LogDensity(x) - down.LogDensity(x)), jet.Gradient[i], 1e-6);
            Assert.Equal(5e5 * (up.AtVariate(3) - down.AtVariate(3)), gev.GradientAtVariate(3)[i], 1e-6);
            Assert.Equal(0, Math.Sqrt(miss.Dot(miss)), 1e-4);
        }
    });

    [Fact]
    public void EventFreeYearsShortenThePeriod()
    {
        var gev = new Gev(2, 0.7, 0.1);
        var maximum = new AnnualMaximum(gev, 0.6);
        Assert.Equal(gev.Quantile(1 - 1 / 20.0), maximum.ReturnLevel(50), 1e-12);
        Assert.Equal(0.98, maximum.Cdf(maximum.Quantile(0.98)), 1e-12);
        Assert.Equal((0, 0), (maximum.ReturnLevel(2), maximum.Cdf(-1)));
        Assert.Throws<ArgumentOutOfRangeException>(() => maximum.ReturnLevel(1));
    }
}
