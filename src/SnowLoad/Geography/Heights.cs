using SnowLoad.Geography.Gdal;
using SnowLoad.Tables;

namespace SnowLoad.Geography;

/// <summary>What an elevation model's values mean.</summary>
internal static class Heights
{
    public const float LowestM = -500, HighestM = 9000;

    /// <summary>The unit that it states. Without one, metres, unless its CRS is in feet and the heights may be too.</summary>
    public static Unit? UnitOf(RasterFile dem) =>
        Unit.OfElevation(
            dem.Unit.Length == 0 && dem.Crs.MetresPerUnit is null or 1 ? "m"
            : dem.Unit.Contains("foot", StringComparison.OrdinalIgnoreCase) ? "ft"
            : dem.Unit);
}
