using SnowLoad.Swe.Corrected;
using SnowLoad.Swe.Density;
using SnowLoad.Swe.Layered;
using SnowLoad.Swe.Regressions;

namespace SnowLoad.Swe;

/// <summary>A model by name.</summary>
/// <param name="Name">As on the command line and in a configuration.</param>
/// <param name="Description">One line for people, with the source.</param>
/// <param name="Parameters">The names of its settings that have a published value.</param>
/// <param name="Create">Builds it. Throws <see cref="SweSettingException"/> for a missing or wrong setting.</param>
public sealed record SweModelKind(
    string Name, string Description, IReadOnlyList<string> Parameters, Func<SweSettings, SweModel> Create)
{
    /// <summary>The names of its settings that describe the site, and have no default.</summary>
    public IReadOnlyList<string> SiteInputs { get; init; } = [];

    /// <summary>Whether it builds a <see cref="Regression"/>, which converts single measurements.</summary>
    public bool IsRegression { get; init; }

    /// <summary>Its error at stations that it was not fitted to; null where that has not been measured.</summary>
    public ConversionError? Error { get; init; }

    /// <summary>The names of all settings that it reads.</summary>
    public IEnumerable<string> Settings => Parameters.Concat(SiteInputs);

    /// <summary>
    /// Builds it from settings by name. Unlike <see cref="Create"/>, this refuses a name that it does not read.
    /// </summary>
    /// <exception cref="SweSettingException">A setting is unknown, missing or wrong.</exception>
    public SweModel With(IReadOnlyDictionary<string, string> settings)
    {
        if (settings.Keys.Except(Settings).FirstOrDefault() is { } unknown)
        {
            string known = Settings.Any() ? string.Join(", ", Settings) : "none";
            throw new SweSettingException(unknown, $"{unknown} is no setting of {Name}, which has {known}.");
        }

        return Create(new SweSettings(settings));
    }
}

/// <summary>Every model that converts depth to SWE.</summary>
public static class SweModels
{
    /// <summary>The models, the default first.</summary>
    public static IReadOnlyList<SweModelKind> All { get; } =
    [
        DeltaSnow.OriginalKind, CorrectedDeltaSnow.Kind, DeltaSnow.DynamicKind, RegionalEquations.Kind, Hs2Swe.Kind, Hill.Kind,
        Hill.OneEquationKind, Hill.TwoEquationKind, Sturm.Kind, Jonas.Kind, Pistocchi.Kind, Guyennon.Kind, ConstantDensity.Kind,
        Snoden.Kind, Noah.Kind,
    ];

    /// <summary>The model used where none is named.</summary>
    public static SweModelKind Default => All[0];

    /// <summary>The model to choose for loads: <c>delta-snow-corrected</c>, which is fitted to measured loads.</summary>
    public static SweModelKind Corrected => CorrectedDeltaSnow.Kind;

    /// <summary>The model of that name, or null.</summary>
    public static SweModelKind? Find(string name) => All.FirstOrDefault(kind => kind.Name == name);
}
