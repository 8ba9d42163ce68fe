using SnowLoad.Geography.Gdal;
using SnowLoad.Tables;

namespace SnowLoad.Geography;

/// <summary>What an elevation model's values mean.</summary>
internal static class Heights
{
    /// <summary>No land lies outside this range.</summary>
    public const float LowestM = -500, HighestM = 9000;

    // A place may lie this far outside the range of the cells around it, since they are means.
    private const float MarginM = 250;
    private const double SurroundingsKm = 1;
    private const int MostSurroundingCells = 20;

    /// <summary>The choices of grid.elevation_unit, each with its length in metres.</summary>
    public static IReadOnlyList<Unit> Units { get; } =
        [new("m", 1), new("dm", 0.1), new("cm", 0.01), new("mm", 0.001), new("km", 1000), new("ft", 0.3048)];

    /// <summary>
    /// The unit that its band states, or else that of its vertical CRS. Without either it is metres, unless the horizontal CRS
    /// is in feet: then the heights may be too, and the unit is unknown.
    /// </summary>
    public static Unit? UnitOf(RasterFile dem)
    {
        if (dem.Unit.Length > 0)
        {
            return Named(dem.Unit);
        }

        if (dem.MetresPerVerticalUnit is { } metres)
        {
            // The US survey foot is longer than the foot by two millionths.
            return Units.FirstOrDefault(unit => Math.Abs((unit.Factor / metres) - 1) < 1e-5);
        }

        return dem.Crs.MetresPerUnit is null or 1 ? Named("m") : null;
    }

    /// <summary>
    /// The range of the land within about 1 km, if a place's stated elevation lies far outside it; else null. A valley lies
    /// below its cell's mean, so the cell alone would not do.
    /// </summary>
    public static (float Least, float Most)? Contradicting(double statedM, Layer elevation, double x, double y)
    {
        Grid grid = elevation.Grid;
        if (grid.CellAt(x, y) is not { } cell)
        {
            return null;
        }

        int radius = (int)Math.Clamp(Math.Round(SurroundingsKm / grid.CellKm), 1, MostSurroundingCells);
        float[] around = Array.FindAll(elevation.Read(cell.Widened(radius).Within(grid.Whole)), float.IsFinite);
        if (around.Length == 0)
        {
            return null;
        }

        (float least, float most) = (around.Min(), around.Max());
        return statedM < least - MarginM || statedM > most + MarginM ? (least, most) : null;
    }

    private static Unit? Named(string name)
    {
        if (name.Contains("foot", StringComparison.OrdinalIgnoreCase) || name is "ftUS" or "us-ft")
        {
            name = "ft";
        }

        return Unit.OfElevation(name) ?? Units.FirstOrDefault(unit => unit.Name == name);
    }
}
