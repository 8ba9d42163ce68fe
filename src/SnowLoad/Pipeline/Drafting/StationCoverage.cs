using SnowLoad.Extremes.Spatial;
using SnowLoad.Geography;

namespace SnowLoad.Pipeline.Drafting;

/// <summary>How the stations lie on the map, and so how far from them it should have values.</summary>
/// <param name="Stations">Those that the rasters cover.</param>
/// <param name="SpacingKm">The median distance from a station to its nearest neighbour.</param>
/// <param name="WidestGapKm">The furthest that a point of the map between the stations is from all of them.</param>
internal sealed record StationCoverage(int Stations, double SpacingKm, double WidestGapKm)
{
    /// <summary>Beyond the outermost stations the map goes on for so many times their spacing, within these bounds.</summary>
    private const double SpacingsBeyondStations = 5, LeastBeyondKm = 20, MostBeyondKm = 100;

    /// <summary>The default of <c>model.far_km</c>, which a dense network lowers to half its greatest distance.</summary>
    private const double UsualFarKm = 30;

    private const double RoundUpToKm = 10;

    /// <summary>The gap is sought at so many points along the longer side of the stations' extent.</summary>
    private const int SamplesPerSide = 300;

    public double MaxDistanceKm
    {
        get
        {
            double beyond = Math.Clamp(SpacingsBeyondStations * SpacingKm, LeastBeyondKm, MostBeyondKm);
            return RoundUpToKm * Math.Ceiling(Math.Max(beyond, WidestGapKm) / RoundUpToKm);
        }
    }

    public double FarKm => Math.Min(UsualFarKm, MaxDistanceKm / 2);

    /// <param name="positions">In WGS 84.</param>
    /// <param name="landscape">May be far coarser than the map.</param>
    public static StationCoverage Of(IEnumerable<Position> positions, Landscape landscape)
    {
        Point3[] stations =
        [
            .. positions.Select(position => landscape.SiteAt(position.X, position.Y, null))
                .Where(site => landscape.Covers(site))
                .Select(site => new Point3(site.EastKm, site.NorthKm, 0)),
        ];
        if (stations.Length < 2)
        {
            return new StationCoverage(stations.Length, 0, 0);
        }

        var index = new PointIndex(stations);
        double[] spacings = [.. stations.Select(station => index.Nearest(station, 2)[^1].Distance).Order()];
        return new StationCoverage(stations.Length, spacings[spacings.Length / 2], WidestGap(stations, index, landscape));
    }

    /// <summary>"Between the stations" is within their convex hull. Sea and foreign land in it are not on the map.</summary>
    private static double WidestGap(Point3[] stations, PointIndex index, Landscape landscape)
    {
        List<Point3> hull = ConvexHull(stations);
        (double west, double east) = (hull.Min(point => point.X), hull.Max(point => point.X));
        (double south, double north) = (hull.Min(point => point.Y), hull.Max(point => point.Y));
        double step = Math.Max(east - west, north - south) / SamplesPerSide;
        double widest = 0;
        for (double y = south; y <= north && step > 0; y += step)
        {
            for (double x = west; x <= east; x += step)
            {
                var point = new Point3(x, y, 0);
                double distance = index.DistanceToNearest(point);
                if (distance > widest && IsWithin(hull, point) && IsOnMap(point, landscape))
                {
                    widest = distance;
                }
            }
        }

        // The furthest point lies between the samples, and between the coarse cells.
        return widest + step + landscape.Grid.CellKm;
    }

    private static bool IsOnMap(Point3 point, Landscape landscape)
    {
        double kmPerUnit = landscape.Grid.KmPerUnit;
        (double longitude, double latitude) = landscape.ToDegrees.Apply(point.X / kmPerUnit, point.Y / kmPerUnit);
        Site site = landscape.SiteAt(longitude, latitude, null);
        return landscape.Covers(site) && landscape.IsOnMap(site);
    }

    /// <summary>Andrew's monotone chain: the corners, counter-clockwise.</summary>
    private static List<Point3> ConvexHull(Point3[] points)
    {
        Point3[] westToEast = [.. points.OrderBy(point => point.X).ThenBy(point => point.Y)];
        return [.. HalfOfHull(westToEast), .. HalfOfHull(Enumerable.Reverse(westToEast))];
    }

    /// <summary>Without its last corner, with which the other half begins.</summary>
    private static List<Point3> HalfOfHull(IEnumerable<Point3> inOrder)
    {
        List<Point3> corners = [];
        foreach (Point3 point in inOrder)
        {
            while (corners.Count >= 2 && LeftTurn(corners[^2], corners[^1], point) <= 0)
            {
                corners.RemoveAt(corners.Count - 1);
            }

            corners.Add(point);
        }

        return corners[..^1];
    }

    private static bool IsWithin(List<Point3> hull, Point3 point) =>
        Enumerable.Range(0, hull.Count).All(i => LeftTurn(hull[i], hull[(i + 1) % hull.Count], point) >= 0);

    /// <summary>Positive if the way from a over b to c turns left.</summary>
    private static double LeftTurn(Point3 a, Point3 b, Point3 c) => ((b.X - a.X) * (c.Y - a.Y)) - ((b.Y - a.Y) * (c.X - a.X));
}
