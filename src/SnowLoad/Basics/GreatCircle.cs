namespace SnowLoad;

/// <summary>Distances on a sphere, for work that has no grid and should not wait for GDAL.</summary>
internal static class GreatCircle
{
    private const double EarthRadiusKm = 6371;

    /// <summary>The point in space, in km. Over the distances between neighbours, straight lines and arcs are the same.</summary>
    public static Point3 InSpace(double longitude, double latitude)
    {
        ((double sinLon, double cosLon), (double sinLat, double cosLat)) = (
            double.SinCosPi(longitude / 180), double.SinCosPi(latitude / 180));
        return new Point3(EarthRadiusKm * cosLat * cosLon, EarthRadiusKm * cosLat * sinLon, EarthRadiusKm * sinLat);
    }

    public static double Km(double longitude1, double latitude1, double longitude2, double latitude2) =>
        2
        * EarthRadiusKm
        * Math.Asin(
            Math.Min(
                1,
                Math.Sqrt(InSpace(longitude1, latitude1).SquaredDistance(InSpace(longitude2, latitude2))) / (2 * EarthRadiusKm)));

    /// <summary>The same meridian, within half a turn of another.</summary>
    public static double Unwrapped(double longitude, double centre) => longitude - (360 * Math.Round((longitude - centre) / 360));
}
