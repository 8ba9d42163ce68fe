using System.Text.Json.Serialization;

namespace SnowLoad.Reports.Page;

/// <summary>What only the report's scripts read. Its names there are these in snake case.</summary>
internal sealed record PageData(PageLayer[] Layers, PageStation[] Stations);

/// <summary>A deflated byte per cell: 0 without a value, and the class from 1 on.</summary>
internal sealed record PageLayer(string Name, string Title, IReadOnlyList<string> Labels, string[] Colours, byte[] Packed);

/// <summary>A station, with loads in the reader's unit. A distribution is location, scale, shape and share of zeros.</summary>
internal sealed record PageStation
{
    public required string Id { get; init; }

    public required string Name { get; init; }

    public required string? LeftOut { get; init; }

    public required double Lon { get; init; }

    public required double Lat { get; init; }

    public required double East { get; init; }

    public required double North { get; init; }

    public required double Elevation { get; init; }

    public required double[] Own { get; init; }

    public required double[] Spatial { get; init; }

    public required double[][] Winters { get; init; }
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower, Converters = [typeof(NullForNaN)])]
[JsonSerializable(typeof(PageData))]
internal sealed partial class PageJson : JsonSerializerContext;
