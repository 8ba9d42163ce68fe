using System.Text.Json.Serialization;
using SnowLoad.Runs;

namespace SnowLoad.Reports.Lookup;

// The objects that the pages' scripts read. Their names there are these in snake case. Loads are in kN/m², and elevations in m.

/// <summary>What is needed to put an answer into words.</summary>
internal sealed record RunData
{
    public required string Id { get; init; }

    public required string Name { get; init; }

    public required double Confidence { get; init; }

    public required IReadOnlyList<double> ReturnPeriods { get; init; }

    public required string Basis { get; init; }

    public required string Governs { get; init; }

    public required bool HasZones { get; init; }

    /// <summary>Empty unless the reliability-targeted loads are shown.</summary>
    public required IReadOnlyList<string> RiskCategories { get; init; }

    /// <summary>What a load and an elevation are multiplied by for the reader, and the names of those units.</summary>
    public required UnitData Units { get; init; }

    public required double[] ElevationRange { get; init; }

    public required LanguageData[] Languages { get; init; }
}

internal sealed record UnitData(string Load, double PerLoad, int LoadDecimals, string Elevation, double PerMetre);

/// <summary>A language's texts, with those filled in that are the same for every site.</summary>
internal sealed record LanguageData(string Code, Dictionary<string, string> Texts);

/// <summary>The page's cells, the degrees of a square lattice over them, and the border as rings of column and row.</summary>
internal sealed record GridData(
    int Width, int Height, double WestKm, double NorthKm, double CellWidthKm, double CellHeightKm,
    int Nodes, List<double> Lon, List<double> Lat, double[][][] Border);

/// <summary>What only the look-up page has. Without <paramref name="TileLevels"/>, it draws the map from its table.</summary>
internal sealed record LookupData(double[] Breaks, string[] Colours, PlaceData[] Places, bool CreditsGeonames, int? TileLevels);

internal sealed record PlaceData(string Name, double Lon, double Lat, double? Elevation);

/// <summary>See <see cref="LoadTable"/>.</summary>
internal sealed record TableData
{
    public required bool HasEveryCell { get; init; }

    public required double LoadOffset { get; init; }

    public required PackedValues Elevation { get; init; }

    public required PackedValues Flags { get; init; }

    public required Dictionary<string, int> FlagBits { get; init; }

    public required double LowestStationM { get; init; }

    public required Dictionary<string, PackedValues> Loads { get; init; }

    public required ProfileData Profiles { get; init; }

    /// <summary>Null unless page.detail is fine.</summary>
    public required CellProfileData? CellProfiles { get; init; }

    public required PublicationTerms? Publication { get; init; }

    /// <summary>The raster sk.</summary>
    public required PackedValues? Published { get; init; }

    public required PackedValues? Factor { get; init; }

    public required ZoneData? Zones { get; init; }
}

/// <summary>Block by block, each load's logarithm at each of the elevations, and where the flag above_stations begins.</summary>
internal sealed record ProfileData(
    int Block, int Columns, int Rows, int Elevations, double LowestM, double StepM, Dictionary<string, PackedValues> Loads,
    PackedValues ExtrapolatedAboveM);

/// <summary>For each step from below each cell's elevation to as far above it, the change in the logarithm of its s50.</summary>
internal sealed record CellProfileData(double StepM, PackedValues[] Rises);

/// <summary>Each cell's zone, and for each zone the logarithm of its load by elevation.</summary>
internal sealed record ZoneData(PackedValues Numbers, double LowestM, double StepM, PackedValues[] Loads);

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower, Converters = [typeof(NullForNaN)])]
[JsonSerializable(typeof(RunData))]
[JsonSerializable(typeof(GridData))]
[JsonSerializable(typeof(LookupData))]
[JsonSerializable(typeof(TableData))]
internal sealed partial class LookupJson : JsonSerializerContext;
