using SnowLoad.Geography;

namespace SnowLoad.Tests.Geography;

public class TerrainFeaturesTests
{
    private const int Width = 240, Height = 200, Centre = 100 * Width + 120;

    [Theory]
    [InlineData(1)]
    [InlineData(2.5)]
    public void APlaneKeepsItsHeightAndSlopes(double cellKm)
    {
        Dictionary<string, float[]> features =
            Of((column, row) => 1000 + cellKm * (3 * (column - 120) + 2 * (100 - row)), cellKm);
        Assert.Equal(1000, features["elevation_25km"][Centre], 0.01);
        Assert.Equal(3, features["slope_east_10km"][Centre], 0.001);
        Assert.Equal(2, features["slope_north_25km"][Centre], 0.001);
    }

    [Theory] // Smoothing adds its variance in each direction to a paraboloid.
    [InlineData("elevation_1.5km", 1.5)]
    [InlineData("elevation_10km", 10)]
    [InlineData("elevation_25km", 25)]
    public void TheSmoothingIsAsWideAsItsName(string name, double km) =>
        Assert.Equal(2 * km * km, Of((column, row) => Math.Pow(column - 120, 2) + Math.Pow(row - 100, 2), 1)[name][Centre], 0.01);

    [Fact] // Winds from the west, and from two diagonals, cross the plateau's edge 30 km away; smoothing wears it back by 2 km.
    public void APlateauSheltersTheLandBehindIt()
    {
        float[] barrier = Of((column, _) => column <= 90 ? 2000 : 0, 1)["barrier_height"];
        Assert.Equal((2000 - 33 * 32 + 2 * (2000 - 33 * 32 * Math.Sqrt(2))) / 8, barrier[Centre], 20.0);
        Assert.Equal(0, barrier[Centre + 80], 0.01);
    }

    [Fact]
    public void CellsWithoutDataNeitherCountNorGetAValue()
    {
        static double Land(int column, int row) => column < 50 || (column == 200 && row == 7) ? 700 : double.NaN;
        Assert.All(Of(Land, 1), feature => Assert.All(feature.Value, (value, i) => Assert.Equal(
            Land(i % Width, i / Width) * (feature.Key.StartsWith("slope", StringComparison.Ordinal) ? 0 : 1), value, 0.01)));
    }

    [Fact]
    public void OneCellIsEnough() => Assert.Equal(
        [5, 5, 5, 0, 0, 0, 0, 5], TerrainFeatures.Compute([5], 1, 1, 1).Select(feature => Math.Round(feature[0], 3)));

    private static Dictionary<string, float[]> Of(Func<int, int, double> height, double cellKm)
    {
        float[] elevation = [.. Enumerable.Range(0, Width * Height).Select(i => (float)height(i % Width, i / Width))];
        return TerrainFeatures.Names.Zip(TerrainFeatures.Compute(elevation, Width, Height, cellKm)).ToDictionary();
    }
}
