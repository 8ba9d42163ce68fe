using SnowLoad.Geography.Gdal;

namespace SnowLoad.Geography;

/// <summary>Brings the positions that files state to WGS 84. GDAL is loaded only if one of them is in another system.</summary>
internal static class Positions
{
    public static Position?[] InWgs84(IReadOnlyList<Position?> positions)
    {
        Position?[] result = [.. positions];
        foreach (int epsg in positions.OfType<Position>()
                .Select(position => position.Epsg)
                .Where(epsg => epsg != Position.Wgs84)
                .Distinct())
        {
            Crs? crs = Crs.Parse(Invariant($"EPSG:{epsg}"));
            using Projection? projection = crs is null ? null : new Projection(crs, Crs.Wgs84);
            for (int i = 0; i < result.Length; i++)
            {
                if (positions[i] is { } position && position.Epsg == epsg)
                {
                    result[i] = projection?.Apply(position.X, position.Y) is (not double.NaN and var x, var y)
                        ? new Position(Math.Round(x, 6), Math.Round(y, 6))
                        : null;
                }
            }
        }

        return result;
    }

    /// <summary>
    /// For finding neighbours. Degrees on any datum are near enough for that, so only projected positions need GDAL, and
    /// without it they have no place.
    /// </summary>
    public static Point3?[] InSpace(IReadOnlyList<Position?> positions)
    {
        Position?[] degrees = [.. positions.Select(p => AreDegrees(p) ? new Position(p!.Value.X, p.Value.Y) : p)];
        try
        {
            degrees = InWgs84(degrees);
        }
        catch (GdalUnavailableException)
        {
            // Commands without a map work without GDAL.
        }

        return Array.ConvertAll(degrees, p => AreDegrees(p) ? GreatCircle.InSpace(p!.Value.X, p.Value.Y) : (Point3?)null);

        static bool AreDegrees(Position? position) => position is { X: >= -180 and <= 360, Y: >= -90 and <= 90 };
    }
}
