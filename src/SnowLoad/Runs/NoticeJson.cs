using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace SnowLoad.Runs;

/// <summary>A notice as run.json has it.</summary>
internal sealed record NoticeJson(string Code, string Severity, string? Station, string Message, JsonObject Values)
{
    public static NoticeJson Of(Notice notice) =>
        new(
            notice.Code,
            JsonNamingPolicy.SnakeCaseLower.ConvertName(notice.Severity.ToString()),
            notice.Station,
            notice.Message,
            new JsonObject(notice.Values.Select(pair => KeyValuePair.Create(pair.Key, NodeOf(pair.Value)))));

    private static JsonNode? NodeOf(object? value)
    {
        switch (value)
        {
            case null:
                return null;
            case bool truth:
                return truth;
            case int or long or float or double:
                double number = Convert.ToDouble(value, CultureInfo.InvariantCulture);
                return double.IsFinite(number) ? number : null;
            case DateOnly date:
                return date.ToString("O", CultureInfo.InvariantCulture);
            case string text:
                return text;
            case System.Collections.IEnumerable list:
                return new JsonArray([.. list.Cast<object?>().Select(NodeOf)]);
            default:
                return Convert.ToString(value, CultureInfo.InvariantCulture);
        }
    }
}
