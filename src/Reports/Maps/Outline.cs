using NetTopologySuite.Geometries;
using NetTopologySuite.Simplify;
using SnowLoad.Geography;

namespace SnowLoad.Reports.Maps;

internal static class Outline
{
    /// <summary>The boundary's rings, without detail finer than the tolerance.</summary>
    public static IEnumerable<Coordinate[]> Rings(Boundary? boundary, double tolerance) =>
        (boundary?.Shape as MultiPolygon)?.Geometries.Cast<Polygon>().SelectMany(polygon => polygon.Holes.Prepend(polygon.Shell))
            .Select(ring => DouglasPeuckerLineSimplifier.Simplify(ring.Coordinates, tolerance)) ?? [];
}
