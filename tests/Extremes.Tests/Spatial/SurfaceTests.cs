using System.Text.Json;
using MathNet.Numerics.LinearAlgebra;
using SnowLoad.Extremes.Numerics;
using SnowLoad.Extremes.Spatial;
using SnowLoad.Extremes.Spatial.Field;
using SnowLoad.Extremes.Spatial.Spline;
using SnowLoad.Extremes.Spatial.Surfaces;
using SnowLoad.Extremes.Tests.Support;

namespace SnowLoad.Extremes.Tests.Spatial;

public class SurfaceTests
{
    [Fact]
    public void KrigingAgreesWithTheTextbookFormulas()
    {
        var country = new Country(1);
        (Site Site, AnnualMaximum Truth)[] stations = country.Sites(101);
        Site[] sites = [.. stations.Select(s => s.Site)];
        double[] values = [.. stations.Select(s => Math.Log(s.Truth.Positive.Location))];
        var surface = (KrigedSurface)Kriging.Fit(new(sites, values, new double[101], Axis.OfPlace(sites))).Surface;
        Kernel kernel = surface.Covariance.Kernels.Single();
        double Between(double[] a, double[] b)
        {
            double r = Math.Sqrt(3 * kernel.Rates.Select((rate, i) => rate * Math.Pow(a[i] - b[i], 2)).Sum());
            return kernel.Variance * (1 + r) * Math.Exp(-r) + 4 + a[2] * b[2] + Math.Pow(0.05 * a[2] * b[2], 2);
        }

        double nugget = surface.Covariance.Nugget;
        Matrix<double> inverse = Matrix<double>.Build
            .Dense(101, 101, (i, j) => Between(surface.Points[i], surface.Points[j]) + (i == j ? nugget : 0)).Inverse();
        var misses = new List<double>();
        Assert.All(country.Sites(50), place =>
        {
            double[] point = Axis.Place(surface.Axes, [place.Site])[0];
            Vector<double> k = Vector<double>.Build.Dense(101, i => Between(point, surface.Points[i]));
            double spread = surface.Unit * Math.Sqrt(surface.Inflation * (Between(point, point) + nugget - k * inverse * k));
            Estimate estimate = surface.At(place.Site);
            Assert.Equal(
                surface.Centre + k * inverse * (Vector<double>.Build.Dense(values) - surface.Centre), estimate.Mean, 1e-8);
            misses.Add(Math.Abs(Math.Sqrt(estimate.Variance) / spread - 1));
        });

        // The variance is an approximation, and at its worst where all stations lie to one side.
        Assert.InRange(Sample.Quantile(misses, 0.9), 0, 0.1);
        Assert.InRange(misses.Max(), 0, 0.2);
    }

    [Fact]
    public void ACurvesPenaltyIsItsIntegratedSquaredCurvature()
    {
        var term = new SplineTerm(0, 1, [-1.5, 0.4, 2]);
        double[] coefficients = [0.3, -1, 0.5], row = new double[3];
        double Curve(double x)
        {
            term.Basis([x], row);
            return Dense.Dot(row, coefficients);
        }

        double integral = Enumerable.Range(-4000, 8000).Select(i => i / 1000.0)
            .Sum(x => Math.Pow((Curve(x + 0.001) - 2 * Curve(x) + Curve(x - 0.001)) * 1e6, 2) / 1000);
        Assert.Equal(integral, 12 * Dense.QuadraticForm(term.Penalty(), coefficients), 0.01);
    }

    [Fact]
    public void TheInterpolatorFollowsElevationAndLeavesEachStationOut()
    {
        var country = new Country(2);
        static double Truth(Site site) => 20 * Math.Exp(site.ElevationM / 800 + site.EastKm / 400);
        Site[] sites = [.. country.Sites(80).Select(place => place.Site)];
        var interpolator = Interpolator.Fit(sites, [.. sites.Select(Truth)], out _);
        var restored = Interpolator.Read(JsonElement.Parse(Stored.ToJson(interpolator.Write)));
        Assert.All(sites, station =>
        {
            Site site = station with { NorthKm = 300 - station.NorthKm };
            Assert.InRange(interpolator.At(site) / Truth(site), 0.95, 1.05);
            Assert.Equal(interpolator.At(site), restored.At(site));
        });

        Interpolator.Fit(sites, [.. sites.Select((site, i) => Truth(site) * (i == 0 ? 3 : 1))], out double[] leftOut);
        Assert.InRange(leftOut[0] / Truth(sites[0]), 0.9, 1.1);
    }

    [Theory]
    [InlineData(1, 7)]
    [InlineData(30, 7)]
    [InlineData(30, 0)]
    public void TheInterpolatorKeepsAConstant(int stations, double value)
    {
        Site[] sites = [.. new Country(3).Sites(stations + 1).Select(place => place.Site)];
        Assert.Equal(value, Interpolator.Fit(sites[1..], [.. Enumerable.Repeat(value, stations)], out _).At(sites[0]), 1e-9);
    }
}
