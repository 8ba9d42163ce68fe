using System.Text.Encodings.Web;
using System.Text.Json;

namespace SnowLoad.Files;

/// <summary>JSON without reflection, which would cost more at start-up than the whole of a short command.</summary>
internal static class Json
{
    public static void WriteObject(Stream stream, bool indented, Action<Utf8JsonWriter> properties) =>
        Write(stream, indented, json =>
        {
            json.WriteStartObject();
            properties(json);
            json.WriteEndObject();
        });

    public static void Write(Stream stream, bool indented, Action<Utf8JsonWriter> value)
    {
        using (var json = new Utf8JsonWriter(
                stream,
                new JsonWriterOptions
                {
                    Indented = indented,
                    NewLine = "\n",
                    Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                }))
        {
            value(json);
        }

        stream.WriteByte((byte)'\n');
    }

    /// <summary>Reads a file of ours, and turns whatever is wrong with it into one kind of message.</summary>
    public static T ReadVersioned<T>(string path, int newestVersion, string remedy, Func<JsonElement, T> read)
    {
        using FileStream stream = InputFile.OpenRead(path);
        try
        {
            // People edit parameter files, and Windows may then save them as UTF-16.
            var lenient = new JsonDocumentOptions { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };
            using var text = new StreamReader(stream);
            using var document = JsonDocument.Parse(text.ReadToEnd(), lenient);
            int version = document.RootElement.GetProperty("format_version").GetInt32();
            return version >= 1 && version <= newestVersion
                ? read(document.RootElement)
                : throw new InputException(
                    $"{Paths.Show(path)}: has format_version {version}, "
                        + $"and this version of SnowLoad reads up to {newestVersion}. Upgrade SnowLoad.");
        }
        catch (Exception error)
            when (error
                    is JsonException
                        or InvalidDataException
                        or KeyNotFoundException
                        or InvalidOperationException
                        or FormatException)
        {
            throw new InputException($"{Paths.Show(path)}: is damaged. {error.Message} {remedy}", error);
        }
    }

    public static void Object(this Utf8JsonWriter json, string name, Action properties)
    {
        json.WriteStartObject(name);
        properties();
        json.WriteEndObject();
    }

    public static void Array<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> value)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            value(item);
        }

        json.WriteEndArray();
    }

    public static void Strings(this Utf8JsonWriter json, string name, IEnumerable<string> items) =>
        json.Array(name, items, json.WriteStringValue);

    public static void Objects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> properties) =>
        json.Array(name, items, item =>
        {
            json.WriteStartObject();
            properties(item);
            json.WriteEndObject();
        });

    /// <summary>Writes null for what is missing or not finite.</summary>
    public static void Numbers(this Utf8JsonWriter json, params ReadOnlySpan<(string Name, double? Value)> numbers)
    {
        foreach ((string name, double? value) in numbers)
        {
            json.WritePropertyName(name);
            json.NumberValue(value);
        }
    }

    public static void NumberValue(this Utf8JsonWriter json, double? value)
    {
        if (value is { } number && double.IsFinite(number))
        {
            json.WriteNumberValue(number);
        }
        else
        {
            json.WriteNullValue();
        }
    }

    public static string Text(this JsonElement json, string name) => json.GetProperty(name).GetString() ?? "";

    public static double Number(this JsonElement json, string name) => json.GetProperty(name).GetDouble();

    public static double? NumberOrNull(this JsonElement json, string name) =>
        json.GetProperty(name).ValueKind == JsonValueKind.Null ? null : json.Number(name);
}
