using CsCheck;
using NetTopologySuite.Geometries;
using SnowLoad.Geography;
using SnowLoad.Geography.Gdal;
using Point = NetTopologySuite.Geometries.Point;

namespace SnowLoad.Tests.Geography;

public class GeometryTests
{
    private static readonly Grid Cells = new(new Crs("", "", 1), 0, 20, 1, 1, 20, 20);

    [Fact]
    public void TheMaskHoldsTheCellsWhoseCentresLieInside() => Gen.Int.Check(40, seed =>
        {
            var random = new Random(seed);
            Geometry Disc() =>
                new Point(random.NextDouble() * 20, random.NextDouble() * 20).Buffer(1 + (random.NextDouble() * 9), 2);
            Geometry shape = Disc().Union(Disc()).Difference(Disc());
            Assert.Equal(
                Enumerable.Range(0, 150)
                    .Select(i => shape.Contains(new Point(Cells.CentreX(3 + (i % 15)), Cells.CentreY(5 + (i / 15))))),
                new CellMask(shape, Cells).Read(new Window(3, 5, 15, 10)));
        });

    [Fact]
    public void TheIndexFindsWhatASearchOfAllPointsFinds() =>
        Gen.Select(Gen.Int[-9, 9], Gen.Int[-9, 9], Gen.Int[0, 1], (x, y, z) => new Point3(x, y, z))
            .Array[2, 60]
            .Check(100, points =>
                Assert.Equal(
                    points.Skip(1).Select(point => Math.Sqrt(point.SquaredDistance(points[0]))).Order().Take(5),
                    new PointIndex(points.Skip(1)).Nearest(points[0], 5).Select(near => near.Distance)));

    [Fact]
    public void InterpolationIsExactOnAPlaneAndPassesOverCellsWithoutAValue()
    {
        float[] plane = [.. Enumerable.Range(0, 400).Select(i => (float)((2 * Cells.CentreX(i % 20)) + Cells.CentreY(i / 20)))];
        plane[0] = float.NaN;
        double[] values = new double[2];
        Layer.Of(Cells, plane).Interpolate([7.25, 1], [3.1, 19.5], values, 1);
        Assert.Equal(17.6, values[0], 1e-6);
        Assert.Equal(22.5, values[1], 1e-6);
    }

    [Fact] // EPSG:3416 puts its origin, 13°20' E and 47°30' N, at 400 km east and north. Both systems list north first.
    public void CoordinatesAreAlwaysEastFirst()
    {
        using var projection = new Projection(Crs.Wgs84, Crs.Parse("EPSG:3416")!);
        (double x, double y) = projection.Apply(13 + (1.0 / 3), 48.5);
        Assert.Equal(400_000, x, 0.01);
        Assert.Equal(511_170, y, 50.0);
    }
}
