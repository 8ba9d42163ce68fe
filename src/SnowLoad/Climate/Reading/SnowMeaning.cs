using System.Text.RegularExpressions;

namespace SnowLoad.Climate.Reading;

/// <summary>What a file says of a variable. Each text is empty where it says nothing.</summary>
internal sealed record VariableLabel(string Name, string StandardName, string LongName, string Unit)
{
    /// <summary>CF's account of how a value was formed, such as "time: mean".</summary>
    public string CellMethods { get; init; } = "";

    public override string ToString()
    {
        string[] details = [.. new[] { LongName == "" ? StandardName : LongName, Unit }.Where(text => text != "")];
        return Wording.Printable(details.Length == 0 ? Name : $"{Name} ({string.Join(", ", details)})");
    }
}

internal enum SnowQuantity
{
    /// <summary>It is snow on the ground, but the file does not say whether as depth or as water.</summary>
    Unclear,
    Water,
    Depth,
}

/// <summary>
/// Whether a variable is snow depth or its water equivalent, and in what unit. The words "snow depth" do not decide that: ERA5
/// uses them for metres of water.
/// </summary>
/// <param name="Quantity">Depth or water.</param>
/// <param name="Factor">From the file's unit to mm of water or cm of depth; null if either the unit or the quantity is
/// unknown.</param>
internal sealed partial record SnowMeaning(SnowQuantity Quantity, double? Factor)
{
    private static readonly string[] WaterStandardNames = ["surface_snow_amount", "lwe_thickness_of_surface_snow_amount"];

    private static readonly string[] WaterNames = ["snw", "swe", "weasd", "sdwe", "w_snow", "snow_water_equivalent", "wteq"];

    // ECMWF's "sd" is water, and others' is depth, so it is in neither list.
    private static readonly string[] DepthNames = ["snd", "snod", "sde", "hs", "snowh", "h_snow", "snodp"];

    /// <summary>Null for a variable that is no snow on the ground.</summary>
    /// <param name="label">What the file says.</param>
    /// <param name="isNamed">The user has named it as the snow variable.</param>
    /// <param name="stated">What the user says it is, where that is not <see cref="SnowQuantity.Unclear"/>.</param>
    public static SnowMeaning? Of(VariableLabel label, bool isNamed = false, SnowQuantity stated = SnowQuantity.Unclear)
    {
        SnowQuantity? byName = QuantityByName(label);
        if (byName is null && !isNamed)
        {
            return null;
        }

        string unit = NotInUnit().Replace(label.Unit.ToLowerInvariant().Replace('²', '2'), "");
        bool unitSaysWater = WaterInUnit().IsMatch(unit);
        double? millimetres = LengthInMillimetres(WaterInUnit().Replace(unit, ""));
        if (MassInMillimetres(unit) is { } mass)
        {
            return new(SnowQuantity.Water, mass);
        }

        SnowQuantity quantity = stated == SnowQuantity.Unclear ? byName ?? SnowQuantity.Unclear : stated;
        if (unitSaysWater || quantity == SnowQuantity.Water)
        {
            return new(SnowQuantity.Water, millimetres);
        }

        return new(quantity, quantity == SnowQuantity.Depth ? millimetres / 10 : null);
    }

    private static SnowQuantity? QuantityByName(VariableLabel label)
    {
        string standard = label.StandardName.ToLowerInvariant(), name = label.Name.ToLowerInvariant();
        if (WaterStandardNames.Contains(standard))
        {
            return SnowQuantity.Water;
        }

        if (standard == "surface_snow_thickness")
        {
            return SnowQuantity.Depth;
        }

        string words = $"{name} {standard} {label.LongName}".Replace('_', ' ');
        if (OtherThanSnowOnTheGround().IsMatch(words))
        {
            return null;
        }

        if (WaterNames.Contains(name) || WaterWords().IsMatch(words))
        {
            return SnowQuantity.Water;
        }

        // No model gives water in centimetres.
        bool saysDepth = name == "sd" || DepthWords().IsMatch(words);
        if (DepthNames.Contains(name) || (saysDepth && label.Unit == "cm"))
        {
            return SnowQuantity.Depth;
        }

        return saysDepth ? SnowQuantity.Unclear : null;
    }

    private static double? LengthInMillimetres(string unit) => unit switch
    {
        "m" or "metre" or "metres" or "meter" or "meters" => 1000,
        "cm" or "centimetres" or "centimeters" => 10,
        "mm" or "millimetre" or "millimetres" or "millimeter" or "millimeters" => 1,
        "in" or "inch" or "inches" => 25.4,
        _ => null,
    };

    private static double? MassInMillimetres(string unit) => unit switch
    {
        "kgm-2" or "kg/m2" => 1,
        "gcm-2" or "g/cm2" => 10,
        "kpa" or "knm-2" or "kn/m2" => new GroundLoad(1).SweMillimetres,
        _ => null,
    };

    [GeneratedRegex(@"[\s*^.()\[\]{}_]")]
    private static partial Regex NotInUnit();

    [GeneratedRegex("(of)?((liquid)?water(equivalent)?|we|swe|h2o)$")]
    private static partial Regex WaterInUnit();

    [GeneratedRegex(
        "fall|precip|melt|flux|rate|runoff|densit|temperat|albedo|fraction|evapor|sublim|canopy|sea ice|new snow|fresh"
            + "|liquid water content|uncertain|error|deviation|flag|quality|anomal|change|increment",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex OtherThanSnowOnTheGround();

    [GeneratedRegex(
        @"\bswe\b|snow.*water.equiv|water.equiv.*snow|snow (amount|mass)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex WaterWords();

    [
        GeneratedRegex(
            "snow ?(depth|height|thickness)|(depth|height) of snow", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant),
    ]
    private static partial Regex DepthWords();
}
