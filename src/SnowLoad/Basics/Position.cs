namespace SnowLoad;

/// <summary>A point in the coordinates that its source gives: X is east or longitude, Y north or latitude.</summary>
internal readonly record struct Position(double X, double Y, int Epsg = Position.Wgs84)
{
    public const int Wgs84 = 4326;
}
