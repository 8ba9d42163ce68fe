using System.Text.Json;
using SnowLoad.Codes;
using SnowLoad.Extremes.Spatial;
using SnowLoad.Files;
using SnowLoad.Geography;
using SnowLoad.Geography.Gdal;
using SnowLoad.Mapping;

namespace SnowLoad.Runs;

/// <summary>What model.json holds.</summary>
internal sealed record StoredModel(string Name, LoadModel Model, CodeRules Rules, Grid Grid, bool HasBoundary)
{
    /// <summary>Such a run has no hashes, and its sites take the covariates of their cell.</summary>
    public bool IsFormatOne { get; init; }
}

/// <summary>
/// Writes and reads model.json: the spatial model's own entries, and under "map" what a site needs beyond them.
/// </summary>
internal static class ModelFile
{
    public const string Name = "model.json";
    public const int FormatVersion = 2;

    public static void Write(Stream stream, StoredModel stored) => JsonOutput.Write(stream, indented: false, json =>
    {
        json.WriteStartObject();
        json.WriteNumber("format_version", FormatVersion);
        stored.Model.Spatial.Write(json);
        json.WritePropertyName("map");
        JsonSerializer.Serialize(json, EntryOf(stored), ModelEntries.Default.MapEntry);
        json.WriteEndObject();
    });

    public static StoredModel Read(string path, IEnumerable<SpatialModelKind> addedKinds) =>
        VersionedJson.Read(path, FormatVersion, "Run 'snowload map' again.", root =>
            Restore(root.GetProperty("map").As(ModelEntries.Default.MapEntry), SpatialModels.Read(root, addedKinds)) with
            {
                IsFormatOne = root.GetProperty("format_version").GetInt32() == 1,
            });

    private static double? Finite(double? value) => value is { } number && double.IsFinite(number) ? number : null;

    private static MapEntry EntryOf(StoredModel stored)
    {
        (string name, LoadModel model, CodeRules rules, Grid grid, bool hasBoundary) = stored;
        return new MapEntry
        {
            Name = name,
            Unit = RasterProduct.LoadUnit,
            ReturnPeriods = model.Output.ReturnPeriods,
            Confidence = model.Output.Confidence,
            FarKm = model.FarKm,
            MaxDistanceKm = model.MaxDistanceKm,
            MaxElevation = Finite(model.MaxElevationM),
            HasBoundary = hasBoundary,
            Psf = model.Output.Psf,
            Reliability = rules.Reliability,
            Governs = CodeRules.NameOf(rules.Governs),
            Zones = rules.Zones is { } zones ? new ZonesEntry(zones.FormulaName, zones.Values, zones.Block) : null,
            Publication = rules.Publication is { } rule ? EntryOf(rule) : null,
            Grid = new GridEntry(
                grid.Crs.Wkt, grid.Crs.Name, grid.Crs.MetresPerUnit!.Value, grid.KmPerUnit,
                grid.West, grid.North, grid.CellWidth, grid.CellHeight, grid.Width, grid.Height),
            StationMeanDepth = model.StationDepth is { } depth ? EntryOf(depth) : null,
            Stations = [.. model.Stations.Select(EntryOf)],
        };
    }

    private static PublicationEntry EntryOf(Publication rule) =>
        new(rule.Upper ? "upper" : "estimate", rule.HasFactorRaster, rule.Factor, rule.Floor, rule.Step);

    private static StationEntry EntryOf(MapStation station) => new(
        station.Id, station.Name, station.EastKm, station.NorthKm, station.ElevationM, station.Winters, Finite(station.OwnS50))
    {
        ConversionLogVariance = Finite(station.ConversionLogVariance),
    };

    private static JsonElement EntryOf(Interpolator depth)
    {
        using var bytes = new MemoryStream();
        JsonOutput.Write(bytes, indented: false, json =>
        {
            json.WriteStartObject();
            depth.Write(json);
            json.WriteEndObject();
        });
        return JsonElement.Parse(bytes.ToArray());
    }

    private static StoredModel Restore(MapEntry map, SpatialModel spatial)
    {
        bool hasValidPeriods = map.ReturnPeriods.Contains(50) && map.ReturnPeriods.All(period => period > 1);
        if (!hasValidPeriods || map.Confidence is not (> 0 and < 1))
        {
            throw new InvalidDataException("Its return periods or confidence are out of range.");
        }

        var model = new LoadModel(
            spatial,
            map.StationMeanDepth is { } depth ? Interpolator.Read(depth) : null,
            [.. map.Stations.Select(Restore)],
            map.FarKm,
            map.MaxDistanceKm,
            new OutputSettings(map.ReturnPeriods, map.Confidence) { Psf = map.Psf })
        {
            MaxElevationM = map.MaxElevation ?? double.PositiveInfinity,
        };
        var rules = new CodeRules(map.Publication is { } rule ? Restore(rule) : null, map.Reliability)
        {
            Governs = map.Governs is null ? GoverningKind.Site : CodeRules.KindNamed(map.Governs),
            Zones = map.Zones is { } zones ? new ZoneRule(zones.Formula, zones.Values, zones.Block) : null,
        };
        return new StoredModel(map.Name, model, rules, Restore(map.Grid), map.HasBoundary);
    }

    private static Publication Restore(PublicationEntry rule) =>
        new(rule.Value == "upper", rule.Factor, rule.FactorRaster, rule.Floor, rule.Step);

    private static Grid Restore(GridEntry grid)
    {
        var crs = new Crs(grid.Crs, grid.CrsName, grid.MetresPerUnit);
        return new Grid(crs, grid.West, grid.North, grid.CellWidth, grid.CellHeight, grid.Width, grid.Height)
        {
            KmPerUnit = grid.KmPerUnit,
        };
    }

    private static MapStation Restore(StationEntry? station)
    {
        if (station is null)
        {
            throw new InvalidDataException("It has null in place of a station.");
        }

        return new MapStation(
            station.Id, station.Name, station.EastKm, station.NorthKm, station.Elevation, station.Winters,
            station.S50 ?? double.NaN)
        {
            ConversionLogVariance = station.ConversionLogVariance,
        };
    }
}
