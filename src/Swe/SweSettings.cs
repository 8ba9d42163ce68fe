using System.Globalization;

namespace SnowLoad.Swe;

/// <summary>A model's parameters and site inputs by name, as text.</summary>
/// <param name="find">Gives a value, or null where it is not set. Numbers are written with a decimal point.</param>
public sealed class SweSettings(Func<string, string?> find)
{
    /// <summary>Not public, since nothing here could tell a misspelt name. <see cref="SweModelKind.With"/> can.</summary>
    internal SweSettings(IReadOnlyDictionary<string, string> values)
        : this(name => values.GetValueOrDefault(name))
    {
    }

    /// <summary>No settings: every model takes its published parameters.</summary>
    public static SweSettings None { get; } = new(_ => null);

    /// <summary>A number within the given bounds, or <paramref name="fallback"/> where it is not set.</summary>
    /// <exception cref="SweSettingException">It is no such number, or it is not set and there is no fallback.</exception>
    public double Number(string name, double? fallback, double least, double most)
    {
        string? text = find(name);
        if (text is null && fallback is not null)
        {
            return fallback.Value;
        }

        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        if (isNumber && value >= least && value <= most)
        {
            return value;
        }

        throw Wrong(name, text, FormattableString.Invariant($"a number from {least} to {most}"));
    }

    /// <summary>One of several named values, whatever its case, or <paramref name="fallback"/> where it is not set.</summary>
    /// <exception cref="SweSettingException">It is none of them, or it is not set and there is no fallback.</exception>
    public T Choice<T>(string name, IReadOnlyList<(string Name, T Value)> choices, string? fallback = null)
    {
        string? text = find(name) ?? fallback;
        foreach ((string choice, T value) in choices)
        {
            if (choice.Equals(text?.Replace(' ', '-').Replace('_', '-'), StringComparison.OrdinalIgnoreCase))
            {
                return value;
            }
        }

        throw Wrong(name, text, $"one of {string.Join(", ", choices.Select(choice => choice.Name))}");
    }

    internal bool Has(string name) => find(name) is not null;

    private static SweSettingException Wrong(string name, string? text, string expected) =>
        new(name, $"{name} is {(text is null ? "missing" : $"'{text}'")}. Give {expected}.");
}

/// <summary>A model's setting is missing or wrong.</summary>
/// <param name="setting">Its name.</param>
/// <param name="message">What was found and what is needed.</param>
public sealed class SweSettingException(string setting, string message) : Exception(message)
{
    /// <summary>The name of the setting.</summary>
    public string Setting { get; } = setting;
}
