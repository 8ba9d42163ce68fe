namespace SnowLoad;

/// <summary>A point in space or, without Z, in a plane.</summary>
internal readonly record struct Point3(double X, double Y, double Z = 0)
{
    public double this[int axis] => axis switch
    {
        0 => X,
        1 => Y,
        _ => Z,
    };

    public double SquaredDistance(Point3 other) =>
        ((X - other.X) * (X - other.X)) + ((Y - other.Y) * (Y - other.Y)) + ((Z - other.Z) * (Z - other.Z));
}
