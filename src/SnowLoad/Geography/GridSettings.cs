using SnowLoad.Configuration;

namespace SnowLoad.Geography;

/// <summary>The section <c>[grid]</c>.</summary>
internal sealed record GridSettings(
    string? Elevation,
    string? Boundary,
    string? Crs,
    double? Resolution,
    IReadOnlyList<double> Bounds,
    IReadOnlyList<(string Name, string Path)> Covariates)
{
    /// <summary>The covariate that is interpolated from the stations' own depths.</summary>
    public const string StationDepthName = "station_mean_depth";

    /// <summary>Terms that the models have of their own.</summary>
    private static readonly string[] Reserved =
    [
        "intercept",
        "longitude",
        "latitude",
        "elevation",
        StationDepthName,
    ];

    /// <summary>Overrides the elevation model's own.</summary>
    public Tables.Unit? ElevationUnit { get; init; }

    public static GridSettings Read(Settings settings)
    {
        IReadOnlyList<double> bounds = settings.Numbers("grid.bounds", [], -360, 360);
        if (bounds.Count > 0
            && !(bounds is [var west, >= -90 and var south, var east, <= 90 and var north] && west < east && south < north))
        {
            throw settings.Error("grid.bounds", "is no rectangle. Give [west, south, east, north] in degrees.");
        }

        IReadOnlyList<string> names = settings.NamesIn("grid.covariates");
        if (names.FirstOrDefault(name => Reserved.Contains(name) || TerrainFeatures.Names.Contains(name)) is { } taken)
        {
            throw settings.Error($"grid.covariates.{taken}", "has a name that the models use themselves. Choose another.");
        }

        return new(
            settings.Path("grid.elevation"),
            settings.Path("grid.boundary"),
            settings.Text("grid.crs"),
            settings.Number("grid.resolution", 1, 100_000),
            bounds,
            [.. names.Select(name => (name, settings.Path($"grid.covariates.{name}")!))])
        {
            ElevationUnit = ReadUnit(settings),
        };
    }

    private static Tables.Unit? ReadUnit(Settings settings)
    {
        const string Key = "grid.elevation_unit";
        if (settings.Peek(Key) is null)
        {
            return null;
        }

        string name = settings.Choice(Key, "m", Heights.Units.Select(unit => unit.Name));
        return Heights.Units.First(unit => unit.Name == name);
    }
}
