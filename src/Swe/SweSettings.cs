using System.Globalization;

namespace SnowLoad.Swe;

/// <summary>A model's parameters and site inputs by name, as text.</summary>
/// <param name="values">Numbers are written with a decimal point.</param>
public sealed class SweSettings(IReadOnlyDictionary<string, string> values)
{
    /// <summary>No settings: every model takes its published parameters.</summary>
    public static SweSettings None { get; } = new(new Dictionary<string, string>());

    /// <summary>A number within the given bounds, or <paramref name="fallback"/> where it is not set.</summary>
    /// <exception cref="SweSettingException">It is no such number.</exception>
    public double Number(string name, double fallback, double least, double most)
    {
        if (!values.TryGetValue(name, out string? text))
        {
            return fallback;
        }

        return double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && value >= least && value <= most
            ? value
            : throw new SweSettingException(
                name, string.Create(CultureInfo.InvariantCulture, $"{name} is '{text}'. Give a number from {least} to {most}."));
    }
}

/// <summary>A model's setting is missing or wrong.</summary>
/// <param name="setting">Its name.</param>
/// <param name="message">What was found and what is needed.</param>
public sealed class SweSettingException(string setting, string message) : Exception(message)
{
    /// <summary>The name of the setting.</summary>
    public string Setting { get; } = setting;
}
