using System.Runtime.CompilerServices;

namespace SnowLoad.Tables;

/// <summary>A unit that a column may be in, with the step to the project's own unit for that quantity.</summary>
internal sealed record Unit(string Name, double Factor, double Offset = 0)
{
    /// <summary>Kept in a conversion: more than any measurement has, and fewer than binary arithmetic spoils.</summary>
    public const int Decimals = 9;

    private const double MillimetresPerCentimetre = 10;
    private const double MillimetresPerMetre = 1000;

    /// <summary>After a length, these make it a depth of water. Folded, and the longest first.</summary>
    private static readonly string[] WaterWords =
    [
        "ofwaterequivalent", "waterequivalent", "wasseraquivalent", "ofwater", "water", "wasser", "deau", "h2o", "swe", "weq",
        "we", "ws",
    ];

    public static Unit Centimetres { get; } = new("cm", 1);

    public static Unit Millimetres { get; } = new("mm", 1);

    public static Unit Celsius { get; } = new("°C", 1);

    public static Unit Fahrenheit { get; } = new("°F", 5.0 / 9, -160.0 / 9);

    /// <summary>Converts, and rounds off what binary arithmetic adds, so that 0.29 m is 29 cm exactly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Convert(double value) => Factor == 1 && Offset == 0 ? value : Math.Round((value * Factor) + Offset, Decimals);

    /// <summary>A length, to cm.</summary>
    public static Unit? OfDepth(string text) => Length(Header.Fold(text), MillimetresPerCentimetre);

    /// <summary>A length, to m.</summary>
    public static Unit? OfElevation(string text) =>
        Header.Fold(text) switch
        {
            "masl" or "mum" or "muem" or "mua" or "mslm" or "msm" or "munn" or "mamsl" or "mmsl" or "mnn" => new Unit("m", 1),
            "moh" or "mnm" or "mnpm" or "msnm" => new Unit("m", 1),
            var length => Length(length, MillimetresPerMetre),
        };

    /// <summary>A depth of water, or its mass or weight per area, to mm.</summary>
    public static Unit? OfWater(string text) =>
        Header.Fold(text) switch
        {
            "kgm2" or "lm2" => Millimetres,
            "knm2" or "kpa" => new Unit("kN/m²", new GroundLoad(1).SweMillimetres),
            "pa" or "nm2" => new Unit("Pa", new GroundLoad(0.001).SweMillimetres),
            "psf" => new Unit("psf", GroundLoad.FromPoundsPerSquareFoot(1).SweMillimetres),
            var length => Length(WithoutWaterWord(length), 1),
        };

    /// <summary>To °C.</summary>
    public static Unit? OfTemperature(string text) =>
        Header.Fold(text) switch
        {
            "c" or "degc" or "celsius" or "gradc" => Celsius,
            "f" or "degf" or "fahrenheit" => Fahrenheit,
            "k" or "kelvin" => new Unit("K", 1, -273.15),
            _ => text == "℃" ? Celsius : null,
        };

    /// <summary>Whether water can be in this unit and snow depth cannot, as with kg/m² or "mm w.e.".</summary>
    public static bool IsOfWaterOnly(string text) => OfDepth(text) is null && OfWater(text) is not null;

    public static bool IsKnown(string text) =>
        (OfWater(text) ?? OfElevation(text) ?? OfTemperature(text)) is not null
        || Header.Fold(text) is "deg" or "degrees" or "degree" or "dd" or "wgs84";

    private static string WithoutWaterWord(string folded)
    {
        string? word = Array.Find(WaterWords, word => folded.EndsWith(word, StringComparison.Ordinal));
        return word is null ? folded : folded[..^word.Length];
    }

    private static Unit? Length(string folded, double millimetresPerResult)
    {
        (string name, double millimetres) = folded switch
        {
            "mm" or "millimetre" or "millimetres" or "millimeter" or "millimeters" or "millimetri" or "мм" => ("mm", 1),
            "cm" or "centimetre" or "centimetres" or "centimeter" or "centimeters" or "zentimeter" or "centimetri" => ("cm", 10),
            "см" => ("cm", 10),
            "dm" => ("dm", 100),
            "m" or "metre" or "metres" or "meter" or "meters" or "metri" or "м" => ("m", 1000),
            "in" or "inch" or "inches" or "zoll" or "pouces" or "pollici" => ("in", 25.4),
            "ft" or "feet" or "foot" => ("ft", 304.8),
            _ => ("", 0.0),
        };
        return name.Length == 0 ? null : new Unit(name, millimetres / millimetresPerResult);
    }
}
