namespace SnowLoad.Tables;

/// <summary>A unit that a column may be in, with the step to the project's own unit for that quantity.</summary>
internal sealed record Unit(string Name, double Factor, double Offset = 0)
{
    public static Unit Centimetres { get; } = new("cm", 1);

    public static Unit Millimetres { get; } = new("mm", 1);

    public static Unit Celsius { get; } = new("°C", 1);

    public static Unit Fahrenheit { get; } = new("°F", 5.0 / 9, -160.0 / 9);

    /// <summary>Converts, and rounds off what binary arithmetic adds, so that 0.29 m is 29 cm exactly.</summary>
    public double Convert(double value) => Factor == 1 && Offset == 0 ? value : Math.Round((value * Factor) + Offset, 9);

    /// <summary>A length, to cm.</summary>
    public static Unit? OfDepth(string text) => Length(text, 10);

    /// <summary>A length, to m.</summary>
    public static Unit? OfElevation(string text) =>
        Header.Fold(text) is "masl" or "mum" or "muem" or "mua" or "mslm" or "msm" or "munn" or "mamsl" or "mmsl" or "mnn"
            ? new Unit("m", 1)
            : Length(text, 1000);

    /// <summary>A depth of water, or its mass or weight per area, to mm.</summary>
    public static Unit? OfWater(string text) =>
        Header.Fold(text) switch
        {
            "kgm2" or "mmwe" or "lm2" => Millimetres,
            "knm2" or "kpa" => new Unit("kN/m²", new GroundLoad(1).SweMillimetres),
            "pa" or "nm2" => new Unit("Pa", new GroundLoad(0.001).SweMillimetres),
            "psf" => new Unit("psf", GroundLoad.FromPoundsPerSquareFoot(1).SweMillimetres),
            _ => Length(text, 1),
        };

    /// <summary>To °C.</summary>
    public static Unit? OfTemperature(string text) =>
        Header.Fold(text) switch
        {
            "c" or "degc" or "celsius" or "gradc" => Celsius,
            "f" or "degf" or "fahrenheit" => Fahrenheit,
            "k" or "kelvin" => new Unit("K", 1, -273.15),
            _ => null,
        };

    public static bool IsKnown(string text) =>
        (OfWater(text) ?? OfElevation(text) ?? OfTemperature(text)) is not null
        || Header.Fold(text) is "deg" or "degrees" or "degree" or "dd" or "wgs84";

    private static Unit? Length(string text, double millimetresPerResult)
    {
        (string name, double millimetres) = Header.Fold(text) switch
        {
            "mm" or "millimetre" or "millimetres" or "millimeter" or "millimeters" or "millimetri" => ("mm", 1),
            "cm" or "centimetre" or "centimetres" or "centimeter" or "centimeters" or "zentimeter" or "centimetri" => ("cm", 10),
            "dm" => ("dm", 100),
            "m" or "metre" or "metres" or "meter" or "meters" or "metri" => ("m", 1000),
            "in" or "inch" or "inches" or "zoll" or "pouces" or "pollici" => ("in", 25.4),
            "ft" or "feet" or "foot" => ("ft", 304.8),
            _ => ("", 0.0),
        };
        return name.Length == 0 ? null : new Unit(name, millimetres / millimetresPerResult);
    }
}
