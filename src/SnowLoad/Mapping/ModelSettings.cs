using SnowLoad.Configuration;
using SnowLoad.Extremes.Spatial;

namespace SnowLoad.Mapping;

/// <summary>The section <c>[model]</c>.</summary>
/// <param name="Kind">The spatial model.</param>
/// <param name="StationDepth">Whether the stations' own mean maximum depth, interpolated, is a covariate.</param>
/// <param name="FarKm">From this distance to the nearest station on, a value is flagged.</param>
/// <param name="MaxDistanceKm">Beyond this distance there is no value.</param>
internal sealed record ModelSettings(SpatialModelKind Kind, bool StationDepth, double FarKm, double MaxDistanceKm)
{
    public const string StationDepthName = Geography.GridSettings.StationDepthName;

    public static ModelSettings Read(Settings settings, IReadOnlyList<SpatialModelKind> kinds) =>
        new(
            settings.OneOf("model.kind", SpatialModels.Default, kinds, kind => kind.Name),
            settings.Flag($"model.{StationDepthName}", false),
            settings.Number("model.far_km", 30, 0, 20_000),
            settings.Number("model.max_distance_km", 100, 0.1, 20_000));
}
