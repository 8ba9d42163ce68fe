using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace SnowLoad;

/// <summary>The form of all JSON that we write: UTF-8 with few escapes, Unix line ends, and one at the end.</summary>
internal static class JsonOutput
{
    public static void Write<T>(Stream stream, T value, JsonTypeInfo<T> type, bool indented = true) =>
        Write(stream, indented, writer => JsonSerializer.Serialize(writer, value, type));

    public static void Write(Stream stream, JsonNode node) => Write(stream, indented: true, writer => node.WriteTo(writer));

    /// <summary>JSON has no NaN and no infinity, so those are null.</summary>
    public static JsonNode? Number(double? value) => value is { } number && double.IsFinite(number) ? number : null;

    public static JsonArray List(IEnumerable<string> texts) => new([.. texts.Select(text => JsonValue.Create(text))]);

    public static JsonArray List(IEnumerable<double> numbers) => new([.. numbers.Select(number => Number(number))]);

    /// <summary>For JSON that is too large to be built in memory first, or that has parts from another library.</summary>
    public static void Write(Stream stream, bool indented, Action<Utf8JsonWriter> write)
    {
        var options = new JsonWriterOptions
        {
            Indented = indented,
            NewLine = "\n",
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        using (var writer = new Utf8JsonWriter(stream, options))
        {
            write(writer);
        }

        stream.WriteByte((byte)'\n');
    }
}

/// <summary>Writes null for a number that is not finite, and reads null as NaN.</summary>
internal sealed class NullForNaN : JsonConverter<double>
{
    public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.TokenType == JsonTokenType.Null ? double.NaN : reader.GetDouble();

    public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options)
    {
        if (double.IsFinite(value))
        {
            writer.WriteNumberValue(value);
        }
        else
        {
            writer.WriteNullValue();
        }
    }
}
