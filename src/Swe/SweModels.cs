using SnowLoad.Swe.Layered;

namespace SnowLoad.Swe;

/// <summary>A model by name.</summary>
/// <param name="Name">As on the command line and in a configuration.</param>
/// <param name="Description">One line for people, with the source.</param>
/// <param name="Settings">The names of the settings that it reads.</param>
/// <param name="Create">Builds it. Throws <see cref="SweSettingException"/> for a missing or wrong setting.</param>
public sealed record SweModelKind(string Name, string Description, IReadOnlyList<string> Settings, Func<SweSettings, SweModel> Create);

/// <summary>Every model that converts depth to SWE.</summary>
public static class SweModels
{
    /// <summary>The models, the default first.</summary>
    public static IReadOnlyList<SweModelKind> All { get; } =
    [
        DeltaSnow.OriginalKind,
        DeltaSnow.DynamicKind,
    ];

    /// <summary>The model used where none is named.</summary>
    public static SweModelKind Default => All[0];

    /// <summary>The model of that name, or null.</summary>
    public static SweModelKind? Find(string name) => All.FirstOrDefault(kind => kind.Name == name);
}
