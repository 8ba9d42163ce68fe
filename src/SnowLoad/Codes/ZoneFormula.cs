namespace SnowLoad.Codes;

/// <summary>How a code turns a zone and an elevation into a load.</summary>
/// <param name="Name">As in a configuration.</param>
/// <param name="Text">For people.</param>
/// <param name="Parse">From a zone's label to its load by elevation; null if the label is none of this formula's.</param>
/// <param name="ZoneValue">From a load and an elevation to the zone's number, where the formula can be inverted.</param>
internal sealed record ZoneFormula(
    string Name, string Text, Func<string, Func<double, double>?> Parse, Func<double, double, double>? ZoneValue)
{
    public static ZoneFormula Load { get; } = Numeric("load", "the load in kN/m²", (load, _) => load, (load, _) => load);

    public static IReadOnlyList<ZoneFormula> All { get; } =
    [
        Load,
        Numeric(
            "en-alpine",
            "Z in sk = (0.642·Z + 0.009)·(1 + (A/728)²), EN 1991-1-3:2003 annex C",
            (z, elevation) => ((0.642 * z) + 0.009) * (1 + Math.Pow(elevation / 728, 2)),
            (load, elevation) => ((load / (1 + Math.Pow(elevation / 728, 2))) - 0.009) / 0.642),
        Numeric(
            "sia-261",
            "the metres added to the elevation for h0 in sk = max(0.9, 0.4·(1 + (h0/350)²)), SIA 261",
            (added, elevation) => Math.Max(0.9, 0.4 * (1 + Math.Pow(Math.Max(0, elevation + added) / 350, 2))),
            null),
        new("germany", "the zones 1, 1a, 2, 2a and 3 of the German annex", German, null),
    ];

    private static ZoneFormula Numeric(
        string name, string text, Func<double, double, double> load, Func<double, double, double>? inverse) =>
        new(
            name,
            text,
            label => Tables.NumberParser.Plain(label) is { } zone ? elevation => load(zone, elevation) : null,
            inverse);

    private static Func<double, double>? German(string label)
    {
        (double least, double constant, double slope) = label.Trim().ToLowerInvariant() switch
        {
            "1" or "1a" => (0.65, 0.19, 0.91),
            "2" or "2a" => (0.85, 0.25, 1.91),
            "3" => (1.10, 0.31, 2.91),
            _ => (0, 0, 0),
        };
        double factor = label.Trim().Length == 2 ? 1.25 : 1;
        return least == 0
            ? null
            : elevation => factor * Math.Max(least, constant + (slope * Math.Pow((elevation + 140) / 760, 2)));
    }
}
