namespace SnowLoad.Mapping;

/// <summary>Why a value deserves caution or is missing. These are the bits of flags.tif.</summary>
[Flags]
public enum Cautions
{
    /// <summary>Nothing speaks against the value.</summary>
    None = 0,

    /// <summary>No value: the elevation model or a covariate has none here.</summary>
    NoCovariate = 1,

    /// <summary>A covariate or the elevation lies outside the range of the stations.</summary>
    CovariateOutsideRange = 2,

    /// <summary>The nearest station is further away than <c>model.far_km</c>.</summary>
    FarFromStations = 4,

    /// <summary>The 50-year load is above 25 kN/m², where <c>field</c> and <c>spline</c> level off.</summary>
    Above25 = 8,

    /// <summary>No value: the model's scale or load is not positive here.</summary>
    NoValidValue = 16,

    /// <summary>The place lies above the highest station, or over 500 m above all stations of its region.</summary>
    AboveStations = 32,

    /// <summary>No value: the nearest station is further away than <c>model.max_distance_km</c>.</summary>
    BeyondStations = 64,

    /// <summary>No value: the site lies outside the map. Such cells are no data in flags.tif.</summary>
    OutsideMap = 128,

    /// <summary>The place lies above <c>code.max_elevation</c>, so no value is published for it.</summary>
    AboveValidElevation = 256,

    /// <summary>The 50-year load's upper limit is over three times the load, or another period has no valid load.</summary>
    WideLimits = 512,

    /// <summary>A site's own elevation is over 250 m outside the elevation model's range around it.</summary>
    OffTerrain = 1024,

    /// <summary>A covariate or a factor has no value in a site's own cell, and comes from the cells around it.</summary>
    BorrowedCovariate = 2048,
}

/// <summary>
/// The words for <see cref="Cautions"/>: one for programs, and for people a phrase on cells and a sentence on a site.
/// </summary>
internal static class CautionText
{
    public static IReadOnlyList<(Cautions Flag, string Word, string Cells, string Sentence)> All { get; } =
    [
        (
            Cautions.NoCovariate,
            "no_covariate",
            "have no value, since the elevation model or a covariate has none",
            "There is no value: the elevation model or a covariate has none here."),
        (
            Cautions.CovariateOutsideRange,
            "covariate_outside_range",
            "have a covariate or an elevation outside the stations' range",
            "A covariate or the elevation lies outside the stations' range."),
        (Cautions.FarFromStations, "far_from_stations", "lie far from any station", "This place is far from any station."),
        (
            Cautions.Above25,
            "above_25",
            "have a 50-year load above 25 kN/m²",
            "The 50-year load is above 25 kN/m², which hardly any station has seen."),
        (
            Cautions.NoValidValue,
            "no_valid_value",
            "have no value, since the model gives no valid load",
            "There is no value: the model gives no valid load here."),
        (
            Cautions.AboveStations,
            "above_stations",
            "lie above the stations of their region, where loads are extrapolated",
            "This place lies above the stations of its region, so its load is extrapolated."),
        (
            Cautions.BeyondStations,
            "beyond_stations",
            "have no value, since they lie too far from every station",
            "There is no value: this place is too far from every station."),
        (Cautions.OutsideMap, "outside_map", "lie outside the map", "There is no value: this place is outside the map."),
        (
            Cautions.AboveValidElevation,
            "above_valid_elevation",
            "lie above the valid elevation, and have no published value",
            "This place lies above the highest elevation for which the map is valid; no value is published."),
        (
            Cautions.WideLimits,
            "wide_limits",
            "have so uncertain a load that its upper limit is over three times as high",
            "The load is very uncertain here, and may be several times as high. Do not rely on it."),
        (
            Cautions.OffTerrain,
            "off_terrain",
            "lie far above or below the land",
            "The elevation that was given is far from that of the land around. Check it, and the position."),
        (
            Cautions.BorrowedCovariate,
            "borrowed_covariate",
            "take a covariate from the cells around them",
            "A raster of the map has no value in this place's cell, so that of the cells around it is used."),
    ];

    public static IEnumerable<string> Words(this Cautions flags) =>
        All.Where(item => flags.HasFlag(item.Flag)).Select(item => item.Word);

    public static IEnumerable<string> Sentences(this Cautions flags) =>
        All.Where(item => flags.HasFlag(item.Flag)).Select(item => item.Sentence);
}
