using System.Text.Json;
using System.Text.Json.Nodes;
using SnowLoad.Files;
using SnowLoad.Swe;

namespace SnowLoad.Conversion;

/// <summary>A model's fitted settings: one pooled set, and in a per-station file a set for each station.</summary>
internal sealed record ParameterFile(
    SweModelKind Kind,
    IReadOnlyDictionary<string, double> Pooled,
    IReadOnlyDictionary<string, IReadOnlyDictionary<string, double>>? Stations)
{
    private const int FormatVersion = 1;

    private static readonly string[] Keys = ["format_version", "model", "parameters", "stations", "fit"];

    /// <summary>Where it was read from.</summary>
    public string Path { get; private init; } = "";

    public string Name => Paths.Show(Path);

    /// <summary>Read by hand, since people edit the file, and an error must name the key and the station.</summary>
    public static ParameterFile Read(string path) =>
        VersionedJson.Read(path, FormatVersion, "Correct it, or write it anew with 'snowload calibrate'.", root =>
        {
            if (Members(root).Select(member => member.Name).Except(Keys).FirstOrDefault() is { } unknown)
            {
                throw new InvalidDataException($"Its key {Wording.Quote(unknown)} is unknown.");
            }

            JsonElement Required(string key) =>
                root.TryGetProperty(key, out JsonElement value) ? value : throw new InvalidDataException($"It lacks '{key}'.");
            SweModelKind kind = SweModels.Find(Required("model").GetString() ?? "")
                ?? throw new InvalidDataException($"There is no model {Wording.Quote(Required("model").GetString())}.");
            var stations = root.TryGetProperty("stations", out JsonElement listed)
                ? Members(listed).ToDictionary(
                    one => one.Name, IReadOnlyDictionary<string, double> (one) => ReadSet(kind, one.Value, $"station {one.Name}"))
                : null;
            return new ParameterFile(kind, ReadSet(kind, Required("parameters"), "'parameters'"), stations) { Path = path };
        });

    /// <summary>Writes the file. <paramref name="fit"/> says for people how it came about.</summary>
    public void Write(Stream stream, JsonObject fit)
    {
        static JsonNode Set(IReadOnlyDictionary<string, double> set) =>
            new JsonObject(set.Select(setting => KeyValuePair.Create(setting.Key, JsonOutput.Number(setting.Value))));

        JsonObject file = new()
        {
            ["format_version"] = FormatVersion,
            ["model"] = Kind.Name,
            ["fit"] = fit,
            ["parameters"] = Set(Pooled),
        };
        if (Stations is not null)
        {
            file["stations"] = new JsonObject(Stations.Select(one => KeyValuePair.Create(one.Key, (JsonNode?)Set(one.Value))));
        }

        JsonOutput.Write(stream, file);
    }

    private static List<JsonProperty> Members(JsonElement json) =>
        json.EnumerateObject().CountBy(member => member.Name).FirstOrDefault(name => name.Value > 1).Key is { } twice
            ? throw new InvalidDataException($"It has {Wording.Quote(twice)} twice.")
            : [.. json.EnumerateObject()];

    private static OrderedDictionary<string, double> ReadSet(SweModelKind kind, JsonElement json, string where)
    {
        OrderedDictionary<string, double> set = [];
        foreach (JsonProperty setting in Members(json))
        {
            if (!kind.Settings.Contains(setting.Name))
            {
                throw new InvalidDataException(
                    $"In {where}, {Wording.Quote(setting.Name)} is unknown. {ModelChoice.SettingsOf(kind, setting.Name)}");
            }

            if (setting.Value.ValueKind != JsonValueKind.Number)
            {
                throw new InvalidDataException($"In {where}, {setting.Name} is no number.");
            }

            set[setting.Name] = setting.Value.GetDouble();
        }

        if (set.Count == 0)
        {
            throw new InvalidDataException($"In {where}, nothing is set.");
        }

        var choice = new ModelChoice(kind, set.ToDictionary(setting => setting.Key, setting => Invariant($"{setting.Value}")));
        return choice.Fault() is { } fault ? throw new InvalidDataException($"In {where}, {fault.Message}") : set;
    }
}
