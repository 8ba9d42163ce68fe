namespace SnowLoad.Swe;

/// <summary>The seasonal snow classes of Sturm et al. (1995) that some model has parameters for.</summary>
internal enum SnowClass
{
    Tundra,
    Taiga,
    Maritime,
    Ephemeral,
    Prairie,
    Alpine,
}

internal static class SnowClasses
{
    public const string Setting = "snow_class";

    // Sturm and Liston (2021) rename two classes, and their map numbers all.
    private static readonly (string Name, SnowClass Class)[] Names =
    [
        ("alpine", SnowClass.Alpine), ("maritime", SnowClass.Maritime), ("prairie", SnowClass.Prairie),
        ("tundra", SnowClass.Tundra), ("taiga", SnowClass.Taiga), ("ephemeral", SnowClass.Ephemeral),
        ("montane-forest", SnowClass.Alpine), ("boreal-forest", SnowClass.Taiga),
        ("1", SnowClass.Tundra), ("2", SnowClass.Taiga), ("3", SnowClass.Maritime),
        ("4", SnowClass.Ephemeral), ("5", SnowClass.Prairie), ("6", SnowClass.Alpine),
    ];

    /// <summary>The entry of a model's table for the site's class. A class that the table lacks is no valid choice.</summary>
    public static T ForClass<T>(this SweSettings settings, Dictionary<SnowClass, T> table) => settings.Choice<T>(
        Setting, [.. Names.Where(name => table.ContainsKey(name.Class)).Select(name => (name.Name, table[name.Class]))]);
}
