using SnowLoad.Swe;

namespace SnowLoad.Conversion;

/// <summary>
/// A model with the settings that the user gave for all stations, which come before those from any other source.
/// </summary>
internal sealed record ModelChoice(SweModelKind Kind, IReadOnlyDictionary<string, string> Parameters)
{
    public ParameterFile? File { get; init; }

    /// <summary>Whether a station that a per-station file lacks takes the file's pooled parameters.</summary>
    public bool PoolsUnlisted { get; init; }

    /// <summary>For people, and different for different choices.</summary>
    public string Label => string.Join(':', Parameters.Select(p => $"{p.Key}={p.Value}").Prepend(File?.Name ?? Kind.Name));

    /// <summary>Reads a parameter file's path, or a name with any settings, as in <c>jonas:region=6</c>.</summary>
    public static ModelChoice Parse(string text)
    {
        if (text.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
        {
            var file = ParameterFile.Read(text);
            return new(file.Kind, new Dictionary<string, string>()) { File = file };
        }

        string[] parts = text.Split(':'), names = [.. SweModels.All.Select(model => model.Name)];
        SweModelKind kind = SweModels.Find(parts[0]) ?? throw new InputException(
            $"--model {Wording.Quote(parts[0])}: there is no such model. Did you mean '{Wording.Nearest(parts[0], names)}'?");
        Dictionary<string, string> parameters = [];
        foreach (string[] setting in parts.Skip(1).Select(part => part.Split('=', 2)))
        {
            parameters[setting[0]] = setting is [var name, var value] && kind.Settings.Contains(name) ? value
                : throw new InputException($"--model {text}: expected name=value after a colon. {SettingsOf(kind, setting[0])}");
        }

        return new(kind, parameters);
    }

    public static string SettingsOf(SweModelKind kind, string asked) => kind.Settings.Any()
        ? $"Did you mean '{Wording.Nearest(asked, kind.Settings)}'? {kind.Name} takes {string.Join(", ", kind.Settings)}."
        : $"{kind.Name} takes no settings.";

    /// <summary>What is wrong with the given settings, as far as that shows without a station.</summary>
    public SweSettingException? Fault()
    {
        try
        {
            _ = Kind.Create(new SweSettings(Parameters.GetValueOrDefault));
            return null;
        }
        catch (SweSettingException error)
        {
            return Parameters.ContainsKey(error.Setting) ? error : null;
        }
    }
}
