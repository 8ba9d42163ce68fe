using SnowLoad.Configuration;
using SnowLoad.Geography;

namespace SnowLoad.Codes;

/// <summary>The section <c>[code.zones]</c>.</summary>
/// <param name="Bounds">Each zone's value, ascending. A cell falls in the first zone that is not lower than it.</param>
/// <param name="Formula">What the values are.</param>
/// <param name="LeastAreaKm2">Smaller patches are joined to higher ones.</param>
internal sealed record ZoneSettings(IReadOnlyList<double> Bounds, ZoneFormula Formula, double LeastAreaKm2);

/// <summary>The section <c>[code.current]</c>: the code in force, in one of three forms.</summary>
internal sealed record CurrentCodeSettings(string? Raster, string? Points, string? Zones, string? Field, ZoneFormula Formula);

/// <summary>
/// The section <c>[code]</c>: what an authority needs beyond the map. Nothing in it is made unless it is asked for.
/// </summary>
internal sealed record CodeSettings
{
    public const double MostFactor = 5;

    /// <summary>Null where no key asks for a published value.</summary>
    public Publication? Publication { get; private init; }

    /// <summary>The factors that are rasters, each with the least value that it may have.</summary>
    public IReadOnlyList<(string Path, double Least)> FactorRasters { get; private init; } = [];

    public double? MaxElevationM { get; private init; }

    public ZoneSettings? Zones { get; private init; }

    public string? Regions { get; private init; }

    public string? RegionField { get; private init; }

    public CurrentCodeSettings? Current { get; private init; }

    public bool Exceptional { get; private init; }

    public double ExceptionalRatio { get; private init; }

    public bool Trend { get; private init; }

    public IReadOnlyList<(int First, int Last)> Periods { get; private init; } = [];

    public bool Reliability { get; private init; }

    /// <summary><paramref name="winters"/> are those that the stations are limited to.</summary>
    public static CodeSettings Read(Settings settings, (int First, int Last) winters)
    {
        Needs(settings, "code.regions.field", "code.regions.file");
        Needs(settings, "code.current.formula", "code.current.zones");
        Needs(settings, "code.current.field", "code.current.zones", "code.current.points");
        string[] keys = ["value", "floor", "round_up_to", "climate_factor", "conversion_factor", "max_elevation"];
        bool publishes = keys.Any(key => settings.Peek($"code.{key}") is not null);
        List<(string, double)> rasters = [];
        double Factor(string key, double least)
        {
            if (settings.Peek(key) is not { } text || Tables.NumberParser.Plain(text) is not null)
            {
                return settings.Number(key, 1, least, MostFactor);
            }

            rasters.Add((settings.Path(key)!, least));
            return 1;
        }

        // A falling trend must not lower the map, so the climate factor is at least 1.
        return new CodeSettings
        {
            Publication = !publishes
                ? null
                : new(
                    settings.Choice("code.value", "estimate", ["estimate", "upper"]) == "upper",
                    Factor("code.climate_factor", 1) * Factor("code.conversion_factor", 0.5),
                    rasters.Count > 0,
                    settings.Number("code.floor", 0, 0, 100),
                    settings.Number("code.round_up_to", 0, 0, 10)),
            FactorRasters = rasters,
            MaxElevationM = settings.Number("code.max_elevation", Heights.LowestM, Heights.HighestM),
            Zones = ReadZones(settings),
            Regions = settings.Path("code.regions.file"),
            RegionField = settings.Text("code.regions.field"),
            Current = ReadCurrent(settings),
            Exceptional = settings.Flag("code.exceptional", false),
            ExceptionalRatio = settings.Number("code.exceptional_ratio", 1.5, 1, 10),
            Trend = settings.Flag("code.trend", false),
            Periods = [.. settings.Words("code.periods").Select(text => Period(settings, text, winters)).Distinct()],
            Reliability = settings.Flag("code.reliability", false),
        };
    }

    private static void Needs(Settings settings, string key, params string[] oneOf)
    {
        if (settings.Peek(key) is not null && oneOf.All(other => settings.Peek(other) is null))
        {
            throw settings.Error(key, $"has no effect without {string.Join(" or ", oneOf)}. Set that, or remove this key.");
        }
    }

    private static (int, int) Period(Settings settings, string text, (int First, int Last) winters) =>
        Array.ConvertAll(text.Split('-', '–'), year => Tables.NumberParser.Plain(year) ?? 0) is [var first, var last]
        && first >= winters.First && last <= winters.Last && last - first >= 9
            ? ((int)first, (int)last)
            : throw settings.Error(
                "code.periods",
                $"has {Wording.Quote(text)}. Give periods of ten winters or more, such as \"1971-2000\", "
                    + "within any stations.first_winter and stations.last_winter.");

    private static ZoneFormula Formula(Settings settings, string key, IEnumerable<ZoneFormula> choices)
    {
        string name = settings.Choice(key, ZoneFormula.Load.Name, choices.Select(formula => formula.Name));
        return choices.First(formula => formula.Name == name);
    }

    private static ZoneSettings? ReadZones(Settings settings)
    {
        IReadOnlyList<double> bounds = settings.Numbers("code.zones.values", [], 0.001, 1000);
        if (bounds.Count == 0)
        {
            return (settings.Peek("code.zones.formula"), settings.Peek("code.zones.min_area_km2")) == (null, null)
                ? null
                : throw settings.Error("code.zones.values", "is not set. Give each zone's value, such as [1, 2, 4].");
        }

        return bounds.Count > 100 || bounds.Zip(bounds.Skip(1)).Any(pair => pair.First >= pair.Second)
            ? throw settings.Error("code.zones.values", "must be at most 100 numbers that rise.")
            : new(
                bounds,
                Formula(settings, "code.zones.formula", ZoneFormula.All.Where(f => f.ZoneValue is not null)),
                settings.Number("code.zones.min_area_km2", 10, 0, 10_000));
    }

    private static CurrentCodeSettings? ReadCurrent(Settings settings)
    {
        (string? raster, string? points, string? zones) = (
            settings.Path("code.current.raster"), settings.Path("code.current.points"), settings.Path("code.current.zones"));
        (string? field, bool hasFormula) = (
            settings.Text("code.current.field"), settings.Peek("code.current.formula") is not null);
        return new[] { raster, points, zones }.Count(path => path is not null) switch
        {
            0 => null,
            1 when zones is not null && (field is null || !hasFormula) => throw settings.Error(
                "code.current.zones",
                "needs code.current.field, the attribute with the zone, and code.current.formula: "
                    + $"{string.Join(", ", ZoneFormula.All.Select(f => f.Name))}."),
            1 => new(
                raster,
                points,
                zones,
                field,
                zones is null ? ZoneFormula.Load : Formula(settings, "code.current.formula", ZoneFormula.All)),
            _ => throw settings.Error(
                "code.current", "has more than one of raster, points and zones. Keep one; an empty value removes a key."),
        };
    }
}
