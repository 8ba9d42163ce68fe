using System.Text.Json;
using System.Text.Json.Serialization;

namespace SnowLoad.Runs;

/// <summary>
/// The object "map" of model.json. Its names there are these in snake case. An entry that a later format adds is not required,
/// and its default must make an older file answer as it did.
/// </summary>
internal sealed record MapEntry
{
    public required string Name { get; init; }

    public string? Unit { get; init; }

    public required IReadOnlyList<double> ReturnPeriods { get; init; }

    public required double Confidence { get; init; }

    public required double FarKm { get; init; }

    public required double MaxDistanceKm { get; init; }

    /// <summary>Null for no limit.</summary>
    public required double? MaxElevation { get; init; }

    public required bool HasBoundary { get; init; }

    public required bool Psf { get; init; }

    public required bool Reliability { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public PublicationEntry? Publication { get; init; }

    /// <summary>Since format 2.</summary>
    public string? Governs { get; init; }

    /// <summary>Since format 2.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ZonesEntry? Zones { get; init; }

    public required GridEntry Grid { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public JsonElement? StationMeanDepth { get; init; }

    public required StationEntry[] Stations { get; init; }
}

internal sealed record PublicationEntry(string Value, bool FactorRaster, double Factor, double Floor, double Step);

internal sealed record ZonesEntry(string Formula, IReadOnlyList<double> Values, int Block);

internal sealed record GridEntry(
    string Crs, string CrsName, double MetresPerUnit, double KmPerUnit,
    double West, double North, double CellWidth, double CellHeight, int Width, int Height);

internal sealed record StationEntry(
    string Id, string Name, double EastKm, double NorthKm, double Elevation, int Winters, double? S50)
{
    /// <summary>Since format 2.</summary>
    public double? ConversionLogVariance { get; init; }
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(MapEntry))]
internal sealed partial class ModelEntries : JsonSerializerContext;
