using System.Text.RegularExpressions;
using SnowLoad.Runs;

namespace SnowLoad.Reports;

/// <summary>The sentences of the look-up page and the sheet, in one language and in the map's units.</summary>
internal sealed partial class Phrases(PageLanguage language, MapMethod method)
{
    /// <summary>Where the flag above_25 begins, in kN/m².</summary>
    public const double ImplausibleLoad = 25;

    public Units Units { get; } = new(method.ShowsPsf, language.Texts["decimal_mark"]);

    public string LimitsNote => this[method.LimitsIncludeConversion ? "limits_with_conversion" : "limits_without_conversion"];

    /// <summary>A text of the language file, with values for its words in braces.</summary>
    public string this[string key, params (string Name, string Value)[] values] =>
        Placeholder().Replace(language.Texts[key], match =>
            Array.Find(values, value => value.Name == match.Groups[1].Value).Value ?? match.Value);

    public string Caution(CautionMeaning caution) => language.Texts.ContainsKey($"flag_{caution.Word}")
        ? this[$"flag_{caution.Word}", ("load", Units.RuleLoad(ImplausibleLoad))]
        : caution.OfSite;

    public string Origin(Provenance run) => this[
        "run",
        ("id", run.Id),
        ("date", Invariant($"{run.Created:yyyy-MM-dd}")),
        ("version", run.Version),
        ("model", method.Spatial.Kind),
        ("stations", Units.Number(method.StationCount))];

    /// <summary>How the published value follows from the 50-year load.</summary>
    public string Rule(double confidence)
    {
        PublicationTerms? terms = method.Publication;
        string oneSidedPercent = Units.Number((1 + confidence) * 50, "0.#");
        List<string> steps =
            [terms?.IsUpperLimit == true ? this["rule_upper", ("percent", oneSidedPercent)] : this["rule_estimate"]];
        if (terms is { Factor: not 1 })
        {
            steps.Add(this["rule_factor", ("factor", Units.Number(terms.Factor, "0.###"))]);
        }

        if (terms is { HasFactorRaster: true })
        {
            steps.Add(this["rule_factor_raster"]);
        }

        if (terms is { Floor: > 0 })
        {
            steps.Add(this["rule_floor", ("load", Units.RuleLoad(terms.Floor))]);
        }

        if (terms is { Step: > 0 })
        {
            steps.Add(this["rule_step", ("load", Units.RuleLoad(terms.Step))]);
        }

        if (terms?.MaxElevationM is { } highest)
        {
            steps.Add(this["rule_valid", ("elevation", Units.Elevation(highest))]);
        }

        return this["rule", ("symbol", method.BasisName), ("steps", string.Join(", ", steps))];
    }

    [GeneratedRegex(@"\{(\w+)\}")]
    private static partial Regex Placeholder();
}
