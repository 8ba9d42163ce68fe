using SnowLoad.Configuration;
using SnowLoad.Geography;
using SnowLoad.Mapping;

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

    // A falling trend must not lower the map, so the climate factor is at least 1.
    private const double LeastClimateFactor = 1, LeastConversionFactor = 0.5;
    private const int FewestWintersInPeriod = 10, MostZones = 100;

    /// <summary>Null where no key asks for a published value.</summary>
    public Publication? Publication { get; private init; }

    public GoverningKind Governs { get; private init; }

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
        List<(string Path, double Least)> rasters = [];
        return new CodeSettings
        {
            Publication = ReadPublication(settings, rasters),
            Governs = ReadGoverns(settings),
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

    private static GoverningKind ReadGoverns(Settings settings)
    {
        var kind = settings.OneOf("code.governs", GoverningKind.Site, Enum.GetValues<GoverningKind>(), CodeRules.NameOf);
        if (kind == GoverningKind.Zone && settings.Words("code.zones.values").Count == 0)
        {
            throw settings.Error("code.governs", "is 'zone', and the map has no zones. Set code.zones.values.");
        }

        return kind;
    }

    /// <summary>Adds the factors that are rasters to <paramref name="rasters"/>.</summary>
    private static Publication? ReadPublication(Settings settings, List<(string Path, double Least)> rasters)
    {
        string[] keys = ["value", "floor", "round_up_to", "climate_factor", "conversion_factor", "max_elevation"];
        if (keys.All(key => settings.Peek($"code.{key}") is null))
        {
            return null;
        }

        bool upper = settings.Choice("code.value", "estimate", ["estimate", "upper"]) == "upper";
        double climate = Factor("code.climate_factor", LeastClimateFactor);
        double conversion = Factor("code.conversion_factor", LeastConversionFactor);
        return new Publication(
            upper,
            climate * conversion,
            HasFactorRaster: rasters.Count > 0,
            Floor: settings.Number("code.floor", fallback: 0, least: 0, most: 100),
            Step: settings.Number("code.round_up_to", fallback: 0, least: 0, most: 10));

        double Factor(string key, double least)
        {
            bool isRaster = settings.Peek(key) is { } text && Tables.NumberParser.Plain(text) is null;
            if (isRaster)
            {
                rasters.Add((settings.Path(key)!, least));
                return 1;
            }

            return settings.Number(key, fallback: 1, least, MostFactor);
        }
    }

    private static (int, int) Period(Settings settings, string text, (int First, int Last) winters)
    {
        double[] years = Array.ConvertAll(text.Split('-', '–'), year => Tables.NumberParser.Plain(year) ?? 0);
        if (years is [var first, var last]
            && first >= winters.First
            && last <= winters.Last
            && last - first + 1 >= FewestWintersInPeriod)
        {
            return ((int)first, (int)last);
        }

        throw settings.Error(
            "code.periods",
            $"has {Wording.Quote(text)}. Give periods of ten winters or more, such as \"1971-2000\", "
                + "within any stations.first_winter and stations.last_winter.");
    }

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

        if (bounds.Count > MostZones || bounds.Zip(bounds.Skip(1)).Any(pair => pair.First >= pair.Second))
        {
            throw settings.Error("code.zones.values", $"must be at most {MostZones} numbers that rise.");
        }

        IEnumerable<ZoneFormula> invertible = ZoneFormula.All.Where(formula => formula.ZoneValue is not null);
        return new ZoneSettings(
            bounds,
            Formula(settings, "code.zones.formula", invertible),
            settings.Number("code.zones.min_area_km2", fallback: 10, least: 0, most: 10_000));
    }

    private static CurrentCodeSettings? ReadCurrent(Settings settings)
    {
        string? raster = settings.Path("code.current.raster");
        string? points = settings.Path("code.current.points");
        string? zones = settings.Path("code.current.zones");
        string? field = settings.Text("code.current.field");
        int forms = new[] { raster, points, zones }.Count(path => path is not null);
        if (forms == 0)
        {
            return null;
        }

        if (forms > 1)
        {
            throw settings.Error(
                "code.current", "has more than one of raster, points and zones. Keep one; an empty value removes a key.");
        }

        if (zones is null)
        {
            return new CurrentCodeSettings(raster, points, null, field, ZoneFormula.Load);
        }

        if (field is null || settings.Peek("code.current.formula") is null)
        {
            throw settings.Error(
                "code.current.zones",
                "needs code.current.field, the attribute with the zone, and code.current.formula: "
                    + $"{string.Join(", ", ZoneFormula.All.Select(formula => formula.Name))}.");
        }

        return new CurrentCodeSettings(null, null, zones, field, Formula(settings, "code.current.formula", ZoneFormula.All));
    }
}
