using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using System.Text.Unicode;

namespace SnowLoad.Files;

/// <summary>Opens a JSON file of ours, checks its format_version, and gives all that is wrong with it one message.</summary>
internal static class VersionedJson
{
    private static readonly JsonDocumentOptions Lenient =
        new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };

    /// <summary><paramref name="read"/> throws <see cref="InvalidDataException"/> for a wrong content.</summary>
    public static T Read<T>(string path, int newestVersion, string remedy, Func<JsonElement, T> read)
    {
        using FileStream stream = InputFile.OpenRead(path);
        try
        {
            using JsonDocument document = Parse(stream);
            int version = document.RootElement.GetProperty("format_version").GetInt32();
            if (version < 1 || version > newestVersion)
            {
                throw new InputException(
                    $"{Paths.Show(path)}: has format_version {version}, "
                    + $"and this version of SnowLoad reads up to {newestVersion}. Upgrade SnowLoad.");
            }

            return read(document.RootElement);
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw new InputException($"{Paths.Show(path)}: is damaged. {error.Message} {remedy}", error);
        }
    }

    public static T As<T>(this JsonElement json, JsonTypeInfo<T> type) =>
        json.Deserialize(type) ?? throw new InvalidDataException("It has null in place of an object.");

    public static bool IsDamage(Exception error) =>
        error is JsonException or InvalidDataException or KeyNotFoundException or InvalidOperationException or FormatException;

    /// <summary>People edit parameter files, and Windows may then save them as UTF-16 or in a code page.</summary>
    private static JsonDocument Parse(FileStream stream)
    {
        using var bytes = new MemoryStream(stream.CanSeek ? (int)Math.Min(stream.Length, Array.MaxLength) : 0);
        stream.CopyTo(bytes);
        Memory<byte> content = bytes.GetBuffer().AsMemory(0, (int)bytes.Length);
        if (content.Span.StartsWith("{"u8) && Utf8.IsValid(content.Span))
        {
            return JsonDocument.Parse(content, Lenient);
        }

        bytes.Position = 0;
        using var text = new StreamReader(bytes);
        return JsonDocument.Parse(text.ReadToEnd(), Lenient);
    }
}
