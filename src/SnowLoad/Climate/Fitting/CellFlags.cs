namespace SnowLoad.Climate.Fitting;

/// <summary>
/// Why a cell has no factor, or why its values deserve caution. The bits are those of flags.tif, and never change.
/// </summary>
[Flags]
internal enum CellFlags
{
    None = 0,
    NoData = 1,
    Glacier = 2,
    NearlySnowFree = 4,
    NoFit = 8,
    RareSnow = 16,
    GumbelInstead = 32,
    FewerMembers = 64,
    Gaps = 128,
}

internal static class CellFlagText
{
    /// <summary>A cell with one of these has no factor of its own.</summary>
    public const CellFlags WithoutFactor = CellFlags.NoData | CellFlags.Glacier | CellFlags.NearlySnowFree | CellFlags.NoFit;

    /// <summary>
    /// On a grid, a cell with one of these takes the nearest cell's value where a raster has to cover the land.
    /// </summary>
    public const CellFlags TakesNearest = CellFlags.NoData | CellFlags.Glacier | CellFlags.NoFit;

    public static IReadOnlyList<(CellFlags Flag, string Name, string Meaning)> All { get; } =
    [
        (CellFlags.NoData, "no_data", "Sea, or no values."),
        (CellFlags.Glacier, "glacier", "Glacier: the snow does not melt in a tenth of the winters, or reaches 10 m of water."),
        (CellFlags.NearlySnowFree, "nearly_snow_free", "Nine winters in ten are snow-free, or hardly any have snow."),
        (CellFlags.NoFit, "no_fit", "Too few whole winters, or maxima that no distribution fits."),
        (CellFlags.RareSnow, "rare_snow", "Snow is rare, so an exponential distribution is fitted. The values are uncertain."),
        (CellFlags.GumbelInstead, "gumbel_instead", "A GEV has too few winters or an implausible shape, so Gumbel's is fitted."),
        (CellFlags.FewerMembers, "fewer_members", "Some members give no value here, and the others decide."),
        (CellFlags.Gaps, "gaps", "Some winters have missing values here, and are left out."),
    ];

    public static string Names(CellFlags flags) => string.Join(' ', All.Where(f => flags.HasFlag(f.Flag)).Select(f => f.Name));
}
