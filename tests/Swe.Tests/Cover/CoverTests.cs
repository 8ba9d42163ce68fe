using SnowLoad.Swe.Cover;

namespace SnowLoad.Swe.Tests.Cover;

public class CoverTests
{
    [Theory]
    [InlineData(1, 0.2, 40)]
    [InlineData(2, 0.6, 25)]
    [InlineData(3, 0.35, 30)]
    public void TheSlopeAndCorrelationLengthOfTiltedGaussianTerrainAreRecovered(int seed, double slope, double lengthM)
    {
        // White noise under a kernel exp(−2r²/ξ²) has the covariance exp(−r²/ξ²), and then σ = μξ/√2.
        const int Side = 800, Reach = 16, Wide = Side + (2 * Reach);
        const double StepM = 5;
        double[] kernel =
            [.. Enumerable.Range(-Reach, (2 * Reach) + 1).Select(i => Math.Exp(-2 * Math.Pow(i * StepM / lengthM, 2)))];
        double[] z = new double[Wide * (Wide + 1)];
        MathNet.Numerics.Distributions.Normal.Samples(
            new Random(seed), z, 0, slope * lengthM / Math.Sqrt(2) / kernel.Sum(k => k * k));
        foreach (int stride in (int[])[1, Wide])
        {
            for (int i = 0; i + (2 * Reach * stride) < z.Length; i++)
            {
                z[i] *= kernel[0];
                for (int k = 1; k < kernel.Length; k++)
                {
                    z[i] += kernel[k] * z[i + (k * stride)];
                }
            }
        }

        float[] dem =
            [.. Enumerable.Range(0, Side * Side).Select(i => (float)(z[(i / Side * Wide) + (i % Side)] + (i % Side) + 900))];
        dem.AsSpan(5000, 3000).Fill(float.NaN);
        SubgridTerrain terrain = SubgridTerrain.Of(dem, Side, StepM, StepM)!.Value;
        Assert.Equal(slope, terrain.Slope, 0.05 * slope);
        Assert.Equal(lengthM, terrain.CorrelationLengthM, 0.05 * lengthM);
    }

    [Fact]
    public void APlaneIsCoveredByAnySnowAndAnEmptyCellHasNoTerrain()
    {
        SubgridTerrain plane = SubgridTerrain.Of([1, 2, 3, 3, 4, 5, 5, 6, 7], 3, 10, 10)!.Value;
        Assert.Equal(1, CoverScheme.Fraction(0.01, plane.SpreadM(0.01)));
        Assert.Equal(0, CoverScheme.Fraction(0, plane.SpreadM(0)));
        Assert.Null(SubgridTerrain.Of([1, 2, 3, 3, float.NaN, 5, 5, 6, 7], 3, 10, 10));
    }

    [Theory]
    [InlineData(0, 1.1347)]
    [InlineData(1, 1.7901)]
    [InlineData(2, 0.86)]
    public void EachSchemeGivesItsPublishedSpread(int scheme, double metres) =>
        Assert.Equal(metres, CoverScheme.All[scheme].SpreadM(new SubgridTerrain(0.5, 200, 1000), 2), 2e-4);
}
