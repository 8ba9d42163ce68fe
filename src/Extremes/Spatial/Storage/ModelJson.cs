using System.Diagnostics.CodeAnalysis;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace SnowLoad.Extremes.Spatial.Storage;

/// <summary>Stores and restores the parts of a model. Anything unexpected is an <see cref="InvalidDataException"/>.</summary>
[JsonSourceGenerationOptions(
    GenerationMode = JsonSourceGenerationMode.Metadata,
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    DefaultIgnoreCondition = JsonIgnoreCondition.Never,
    IgnoreReadOnlyProperties = true,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true,
    Converters = [typeof(FiniteNumberConverter), typeof(ZeroOrOneConverter), typeof(ExtentConverter), typeof(MatrixConverter)])]
[JsonSerializable(typeof(StoredKind))]
[JsonSerializable(typeof(StoredSummary))]
[JsonSerializable(typeof(StoredZeroShare))]
[JsonSerializable(typeof(StoredSmoothModel))]
[JsonSerializable(typeof(StoredLinearModel))]
[JsonSerializable(typeof(StoredCustomModel))]
[JsonSerializable(typeof(StoredKriging))]
[JsonSerializable(typeof(StoredOffset))]
[JsonSerializable(typeof(Spline.SplineSurface))]
internal sealed partial class ModelJson : JsonSerializerContext
{
    public static InvalidDataException Damaged(string entry) => new($"The model's entry '{entry}' is missing or damaged.");

    public static void Require([DoesNotReturnIf(false)] bool valid, string entry)
    {
        if (!valid)
        {
            throw Damaged(entry);
        }
    }

    /// <summary>The items of a list, of which none may be null.</summary>
    public static T[] Items<T>(T[] items, string entry)
        where T : class
    {
        Require(Array.TrueForAll(items, item => item is not null), entry);
        return items;
    }

    public static T Read<T>(JsonElement json, JsonTypeInfo<T> type)
    {
        try
        {
            Require(json.ValueKind == JsonValueKind.Object, "$");
            return json.Deserialize(type)!;
        }
        catch (JsonException error)
        {
            throw Damaged(error.Path ?? "$");
        }
    }

    /// <summary>Adds the properties of a value to the object that the writer has open.</summary>
    public static void WriteProperties<T>(Utf8JsonWriter writer, T value, JsonTypeInfo<T> type)
    {
        using JsonDocument document = JsonSerializer.SerializeToDocument(value, type);
        foreach (JsonProperty property in document.RootElement.EnumerateObject())
        {
            property.WriteTo(writer);
        }
    }
}
