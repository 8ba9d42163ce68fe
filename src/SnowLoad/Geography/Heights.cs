using SnowLoad.Geography.Gdal;
using SnowLoad.Tables;

namespace SnowLoad.Geography;

/// <summary>What an elevation model's values mean.</summary>
internal static class Heights
{
    public const float LowestM = -500, HighestM = 9000;

    private const float MarginM = 250;

    /// <summary>The unit that it states. Without one, metres, unless its CRS is in feet and the heights may be too.</summary>
    public static Unit? UnitOf(RasterFile dem) =>
        Unit.OfElevation(
            dem.Unit.Length == 0 && dem.Crs.MetresPerUnit is null or 1 ? "m"
            : dem.Unit.Contains("foot", StringComparison.OrdinalIgnoreCase) ? "ft"
            : dem.Unit);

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

        int reach = (int)Math.Clamp(Math.Round(1 / grid.CellKm), 1, 20);
        (int left, int right) = (Math.Max(0, cell.Column - reach), Math.Min(grid.Width, cell.Column + reach + 1));
        (int top, int bottom) = (Math.Max(0, cell.Row - reach), Math.Min(grid.Height, cell.Row + reach + 1));
        float[] around = Array.FindAll(elevation.Read(new Window(left, top, right - left, bottom - top)), float.IsFinite);
        return around.Length > 0 && (statedM < around.Min() - MarginM || statedM > around.Max() + MarginM)
            ? (around.Min(), around.Max())
            : null;
    }
}
