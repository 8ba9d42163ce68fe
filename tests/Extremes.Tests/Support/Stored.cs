using System.Buffers;
using System.Text;
using System.Text.Json;
using SnowLoad.Extremes.Spatial;

namespace SnowLoad.Extremes.Tests.Support;

/// <summary>Shorthands for using a model in a test.</summary>
internal static class Stored
{
    public static string ToJson(Action<Utf8JsonWriter> write)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer))
        {
            writer.WriteStartObject();
            write(writer);
            writer.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    public static string ToJson(this SpatialModel model) => ToJson(model.Write);

    public static SpatialModel FromJson(string json) => SpatialModels.Read(JsonElement.Parse(json));

    public static ReturnLevel Level(this SpatialModel model, Site site, double years = 50, double confidence = 0.9)
    {
        var level = new ReturnLevel[1];
        model.Predict([site], [years], confidence, level);
        return level[0];
    }
}
