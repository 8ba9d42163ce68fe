using ScottPlot;
using SnowLoad.Mapping;
using SnowLoad.Runs;

namespace SnowLoad.Reports.Maps;

/// <summary>How one raster is shown, in the report and in QGIS alike.</summary>
/// <param name="Scale">Its classes.</param>
/// <param name="Labels">One per class.</param>
/// <param name="ClassOf">The class of a value.</param>
internal sealed record LayerStyle(ClassScale Scale, IReadOnlyList<string> Labels, Func<float, int> ClassOf)
{
    // A cell with several flags shows the last of these that it has.
    private static readonly (Cautions Flags, string Label, Color Colour)[] FlagClasses =
    [
        (Cautions.None, "no caution", new(225, 238, 225)),
        (Cautions.FarFromStations, "far from stations", new(240, 228, 66)),
        (Cautions.CovariateOutsideRange, "covariate outside the stations' range", new(230, 159, 0)),
        (Cautions.AboveValidElevation, "above the valid elevation", new(86, 180, 233)),
        (Cautions.AboveStations, "above the highest station", new(0, 114, 178)),
        (Cautions.WideLimits, "very wide limits", new(204, 121, 167)),
        (Cautions.Above25, "above 25 kN/m²", new(213, 94, 0)),
        (Cautions.NoCovariate | Cautions.NoValidValue | Cautions.BeyondStations, "no value", new(90, 90, 90)),
    ];

    public static LayerStyle Flags { get; } =
        new(
            new ClassScale([], [.. FlagClasses.Select(flag => flag.Colour)]),
            [.. FlagClasses.Select(flag => flag.Label)],
            value => value == 0 ? 0 : Array.FindLastIndex(FlagClasses, flag => ((int)flag.Flags & (int)value) != 0));

    public static LayerStyle Of(MapLayer layer, ClassScale loads) => layer switch
    {
        { Name: LayerNames.Flags } => Flags,
        { Name: LayerNames.Difference } => Of(ClassScale.ForDifferences(layer.Values)),
        { Unit: LayerNames.LoadUnit } => Of(loads),
        _ => Of(ClassScale.ForLoads(layer.Values)),
    };

    public static LayerStyle Of(ClassScale scale) =>
        new(
            scale,
            [
                Invariant($"below {scale.Breaks[0]}"),
                .. scale.Breaks.Zip(scale.Breaks.Skip(1), (from, to) => Invariant($"{from} to below {to}")),
                Invariant($"{scale.Breaks[^1]} or more"),
            ],
            value => scale.ClassOf(value));
}
