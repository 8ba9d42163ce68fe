using System.Text.Json;
using System.Text.Json.Serialization;
using SnowLoad.Extremes.Numerics;

namespace SnowLoad.Extremes.Spatial.Storage;

/// <summary>Refuses a number such as 1e999, which would be read as infinity.</summary>
internal sealed class FiniteNumberConverter : JsonConverter<double>
{
    public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        double value = reader.GetDouble();
        return double.IsFinite(value) ? value : throw new JsonException();
    }

    public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options) =>
        writer.WriteNumberValue(value);
}

/// <summary>Stores false as 0 and true as 1.</summary>
internal sealed class ZeroOrOneConverter : JsonConverter<bool>
{
    public override bool Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.GetInt32() switch
        {
            0 => false,
            1 => true,
            _ => throw new JsonException(),
        };

    public override void Write(Utf8JsonWriter writer, bool value, JsonSerializerOptions options) =>
        writer.WriteNumberValue(value ? 1 : 0);
}

/// <summary>Stores an extent as [least, greatest].</summary>
internal sealed class ExtentConverter : JsonConverter<Extent>
{
    public override Extent Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        double[]? ends = JsonSerializer.Deserialize(ref reader, ModelJson.Default.DoubleArray);
        return ends is { Length: 2 } && ends[0] <= ends[1] ? new(ends[0], ends[1]) : throw new JsonException();
    }

    public override void Write(Utf8JsonWriter writer, Extent value, JsonSerializerOptions options) =>
        JsonSerializer.Serialize(writer, [value.Least, value.Greatest], ModelJson.Default.DoubleArray);
}

/// <summary>Stores a symmetric matrix as its upper triangle, row by row.</summary>
internal sealed class MatrixConverter : JsonConverter<Symmetric3>
{
    public override Symmetric3 Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        double[]? m = JsonSerializer.Deserialize(ref reader, ModelJson.Default.DoubleArray);
        return m is { Length: 6 } ? new(m[0], m[1], m[2], m[3], m[4], m[5]) : throw new JsonException();
    }

    public override void Write(Utf8JsonWriter writer, Symmetric3 value, JsonSerializerOptions options) =>
        JsonSerializer.Serialize(
            writer, [value.AA, value.AB, value.AC, value.BB, value.BC, value.CC], ModelJson.Default.DoubleArray);
}
