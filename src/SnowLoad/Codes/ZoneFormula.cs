using SnowLoad.Tables;

namespace SnowLoad.Codes;

/// <summary>How a code turns a zone and an elevation into a load. Loads are in kN/m², and elevations in m.</summary>
/// <param name="Name">As in a configuration.</param>
/// <param name="Text">For people.</param>
/// <param name="Parse">From a zone's label to its load by elevation; null if the label is none of this formula's.</param>
/// <param name="ZoneValue">From a load and an elevation to the zone's number, where the formula can be inverted.</param>
internal sealed record ZoneFormula(
    string Name, string Text, Func<string, Func<double, double>?> Parse, Func<double, double, double>? ZoneValue)
{
    private const double AlpineLoadPerZone = 0.642, AlpineConstant = 0.009, AlpineHeightM = 728;
    private const double SwissLeastLoad = 0.9, SwissBaseLoad = 0.4, SwissHeightM = 350;
    private const double GermanOffsetM = 140, GermanHeightM = 760;

    // Zones 1a and 2a have this many times the loads of zones 1 and 2.
    private const double GermanRaisedZone = 1.25;

    public static ZoneFormula Load { get; } = Numeric("load", "the load in kN/m²", (load, _) => load, (load, _) => load);

    public static IReadOnlyList<ZoneFormula> All { get; } =
    [
        Load,
        Numeric("en-alpine", "Z in sk = (0.642·Z + 0.009)·(1 + (A/728)²), EN 1991-1-3:2003 annex C", AlpineLoad, AlpineZone),
        Numeric(
            "sia-261",
            "the metres added to the elevation for h0 in sk = max(0.9, 0.4·(1 + (h0/350)²)), SIA 261",
            SwissLoad,
            inverse: null),
        new("germany", "the zones 1, 1a, 2, 2a and 3 of the German annex", GermanZone, ZoneValue: null),
    ];

    private static double AlpineLoad(double zone, double elevation) =>
        ((AlpineLoadPerZone * zone) + AlpineConstant) * (1 + Math.Pow(elevation / AlpineHeightM, 2));

    private static double AlpineZone(double load, double elevation) =>
        ((load / (1 + Math.Pow(elevation / AlpineHeightM, 2))) - AlpineConstant) / AlpineLoadPerZone;

    private static double SwissLoad(double addedM, double elevation)
    {
        double referenceHeight = Math.Max(0, elevation + addedM);
        return Math.Max(SwissLeastLoad, SwissBaseLoad * (1 + Math.Pow(referenceHeight / SwissHeightM, 2)));
    }

    private static Func<double, double>? GermanZone(string label)
    {
        string zone = NumberIn(label) is { } number ? Invariant($"{number}") : Bare(label);
        return zone switch
        {
            "1" => Curve(least: 0.65, constant: 0.19, slope: 0.91),
            "2" => Curve(least: 0.85, constant: 0.25, slope: 1.91),
            "3" => Curve(least: 1.10, constant: 0.31, slope: 2.91),
            "1a" => Raised(GermanZone("1")!),
            "2a" => Raised(GermanZone("2")!),
            _ => null,
        };

        static Func<double, double> Curve(double least, double constant, double slope) =>
            elevation => Math.Max(least, constant + (slope * Math.Pow((elevation + GermanOffsetM) / GermanHeightM, 2)));

        static Func<double, double> Raised(Func<double, double> load) => elevation => GermanRaisedZone * load(elevation);
    }

    private static ZoneFormula Numeric(
        string name, string text, Func<double, double, double> load, Func<double, double, double>? inverse) =>
        new(name, text, label => NumberIn(label) is { } zone ? elevation => load(zone, elevation) : null, inverse);

    /// <summary>"2", "2.0", "2,0" and "Zone 2" are all 2.</summary>
    private static double? NumberIn(string label) => NumberParser.Plain(Bare(label));

    private static string Bare(string label) =>
        label.ToLowerInvariant().Replace("zone", "", StringComparison.Ordinal).Replace(" ", "", StringComparison.Ordinal);
}
