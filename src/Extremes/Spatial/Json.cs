using System.Text.Json;

namespace SnowLoad.Extremes.Spatial;

/// <summary>Stores and restores a model's numbers. Anything unexpected is an <see cref="InvalidDataException"/>.</summary>
internal static class Json
{
    public static InvalidDataException Damaged(string name) => new($"The model's entry '{name}' is missing or damaged.");

    public static JsonElement Child(this JsonElement json, string name, JsonValueKind kind = JsonValueKind.Object) =>
        json.ValueKind == JsonValueKind.Object && json.TryGetProperty(name, out JsonElement child) && child.ValueKind == kind
            ? child
            : throw Damaged(name);

    public static JsonElement[] Items(this JsonElement json, string name) =>
        [.. json.Child(name, JsonValueKind.Array).EnumerateArray()];

    public static string Text(this JsonElement json, string name) => json.Child(name, JsonValueKind.String).GetString()!;

    public static double Number(this JsonElement json, string name, double least = double.MinValue) =>
        Finite(json.Child(name, JsonValueKind.Number), name, least);

    public static int Count(this JsonElement json, string name, int below = int.MaxValue) =>
        json.Child(name, JsonValueKind.Number).TryGetInt32(out int count) && count >= 0 && count < below
            ? count
            : throw Damaged(name);

    /// <summary>An array of finite numbers, of the given length if there is one.</summary>
    public static double[] Numbers(this JsonElement json, string name, int? length = null, double least = double.MinValue)
    {
        JsonElement array = json.Child(name, JsonValueKind.Array);
        double[] numbers = new double[array.GetArrayLength()];
        int next = 0;
        foreach (JsonElement item in array.EnumerateArray())
        {
            numbers[next++] = Finite(item, name, least);
        }

        return length is null || length == numbers.Length ? numbers : throw Damaged(name);
    }

    public static void WriteNumbers(this Utf8JsonWriter writer, string name, ReadOnlySpan<double> numbers)
    {
        writer.WriteStartArray(name);
        foreach (double number in numbers)
        {
            writer.WriteNumberValue(number);
        }

        writer.WriteEndArray();
    }

    public static void WriteObject(this Utf8JsonWriter writer, string name, Action<Utf8JsonWriter> writeProperties)
    {
        writer.WriteStartObject(name);
        writeProperties(writer);
        writer.WriteEndObject();
    }

    public static void WriteObjects<T>(this Utf8JsonWriter writer, string name, IEnumerable<T> items, Action<T> writeProperties)
    {
        writer.WriteStartArray(name);
        foreach (T item in items)
        {
            writer.WriteStartObject();
            writeProperties(item);
            writer.WriteEndObject();
        }

        writer.WriteEndArray();
    }

    private static double Finite(JsonElement json, string name, double least) =>
        json.ValueKind == JsonValueKind.Number && json.TryGetDouble(out double value) && double.IsFinite(value) && value >= least
            ? value
            : throw Damaged(name);
}
