using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace SnowLoad.Reports.Page;

/// <summary>The object that the report's scripts read. Its names there are these in snake case.</summary>
internal sealed record PageData
{
    /// <summary>The content of model.json.</summary>
    public required JsonElement Model { get; init; }

    /// <summary>In the order of the flags' bits.</summary>
    public required PageCaution[] Cautions { get; init; }

    public required string Conversion { get; init; }

    /// <summary>The normal quantile of the upper limit.</summary>
    public required double Critical { get; init; }

    public required PageGrid Grid { get; init; }

    public required PageValues[] Covariates { get; init; }

    public required PageValues Elevation { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public required PageValues? Factor { get; init; }

    public required PageLayer[] Layers { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public required PageLayer? Zones { get; init; }

    /// <summary>Rings of points, each as column and row.</summary>
    public required double[][][] Border { get; init; }

    public required PageStation[] Stations { get; init; }
}

internal sealed record PageCaution(string Word, string Sentence);

/// <summary>The page's cells, and the degrees of a square lattice of nodes over them.</summary>
internal sealed record PageGrid(
    bool Exact, int Width, int Height, double WestKm, double NorthKm, double CellWidthKm, double CellHeightKm,
    int Nodes, List<double> Lon, List<double> Lat);

/// <summary>A deflated byte per cell: 0 outside the map, 1 without a value, and the class from 2 on.</summary>
internal sealed record PageLayer(string Name, string Title, IReadOnlyList<string> Labels, string[] Colours, byte[] Packed);

/// <summary>
/// Sixteen bits per cell, 0 for no value, as differences with the high bytes after the low ones, which deflates well.
/// </summary>
internal sealed record PageValues(double Least, double Step, byte[] Packed)
{
    private const int Steps = ushort.MaxValue - 1;
    private const double LeastRange = 1e-6;

    public static PageValues Of(float[] values)
    {
        (float least, float most) = (float.MaxValue, float.MinValue);
        foreach (float value in values)
        {
            least = value < least ? value : least;
            most = value > most ? value : most;
        }

        // A power of two as the step keeps whole numbers exact.
        double step = Math.Pow(2, Math.Ceiling(Math.Log2(Math.Max(LeastRange, most - (double)least) / Steps)));
        byte[] bytes = new byte[2 * values.Length];
        int previous = 0;
        for (int cell = 0; cell < values.Length; cell++)
        {
            int code = float.IsNaN(values[cell]) ? 0 : 1 + (int)Math.Round((values[cell] - least) / step);
            bytes[cell] = (byte)(code - previous);
            bytes[values.Length + cell] = (byte)((code - previous) >> 8);
            previous = code;
        }

        return new PageValues(least, step, Deflated(bytes));
    }

    public static byte[] Deflated(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var deflate = new ZLibStream(packed, new ZLibCompressionOptions { CompressionLevel = 2 }, leaveOpen: true))
        {
            deflate.Write(bytes);
        }

        return packed.ToArray();
    }
}

/// <summary>A station. Its distributions are location, scale, shape and share of zeros, or empty.</summary>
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
