namespace SnowLoad.Stations;

/// <summary>How far two stated places of one station lie apart. What is unknown of either counts as the same.</summary>
internal readonly record struct Displacement(double Km, double HeightM)
{
    private const double SameSiteKm = 5;
    private const double SameSiteHeightM = 100;

    public bool IsAnotherSite => Km > SameSiteKm || HeightM > SameSiteHeightM;

    public static Displacement Between(Position? first, double? firstElevationM, Position? second, double? secondElevationM)
    {
        double km = 0;
        if (first is { Y: >= -90 and <= 90 } a && second is { Y: >= -90 and <= 90 } b)
        {
            km = GreatCircle.Km(a.X, a.Y, b.X, b.Y);
        }

        return new Displacement(km, Math.Abs((firstElevationM - secondElevationM) ?? 0));
    }
}
