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

    public static IReadOnlyList<(CellFlags Flag, string Name, string Meaning)> All { get; } =
    [
        (
            CellFlags.NoData,
            "no_data",
            "Sea, or no values. On a grid, the climate factor is that of the nearest cell with values."),
        (CellFlags.Glacier, "glacier", "Glacier: the snow does not melt in a tenth of the winters, or reaches 10 m of water. "
            + "On a grid, the climate factor is that of the nearest cell with values."),
        (CellFlags.NearlySnowFree, "nearly_snow_free",
            "Nine winters in ten are snow-free, or too few have snow to show a change. "
            + "There is no factor, and the climate factor is 1."),
        (CellFlags.NoFit, "no_fit", "Too few whole winters, or maxima that no distribution fits. "
            + "On a grid, the climate factor is that of the nearest cell with values."),
        (CellFlags.RareSnow, "rare_snow", "Snow is rare in some members, so an exponential distribution is fitted. "
            + "Loads and factors are uncertain."),
        (CellFlags.GumbelInstead, "gumbel_instead", "In some members the GEV had too few winters or an implausible shape, "
            + "so the Gumbel distribution is fitted."),
        (CellFlags.FewerMembers, "fewer_members", "Some members give no value here, and the others decide."),
        (CellFlags.Gaps, "gaps", "Some winters have missing values here, and are left out."),
    ];

    public static string Names(CellFlags flags) => string.Join(' ', All.Where(f => flags.HasFlag(f.Flag)).Select(f => f.Name));
}
