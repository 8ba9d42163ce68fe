using System.Text.Json.Nodes;

namespace SnowLoad.Configuration;

/// <summary>Reads a configuration as resolved, such as that of run.json.</summary>
internal static class ResolvedKeys
{
    /// <summary>Each dotted key with its value or values as text, in the order of the alphabet.</summary>
    public static SortedDictionary<string, string[]> Of(JsonObject resolved)
    {
        SortedDictionary<string, string[]> keys = new(StringComparer.Ordinal);
        Add(resolved, "");
        return keys;

        void Add(JsonObject section, string prefix)
        {
            foreach ((string name, JsonNode? value) in section)
            {
                if (value is JsonObject inner)
                {
                    Add(inner, $"{prefix}{name}.");
                }
                else
                {
                    keys[prefix + name] = value is JsonArray list ? [.. list.Select(item => $"{item}")] : [$"{value}"];
                }
            }
        }
    }
}
