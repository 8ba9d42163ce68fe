using System.Globalization;
using System.Text.RegularExpressions;
using SnowLoad.Configuration;
using SnowLoad.Runs;

namespace SnowLoad;

/// <summary>Writes quantities for people: in kN/m², m and km, or where the map asks for psf, in psf, feet and miles.</summary>
internal sealed partial record Units(bool IsPsf, string DecimalMark = ".")
{
    private const double KmPerMile = 1.609344;

    public string LoadUnit => IsPsf ? "psf" : "kN/m²";

    public string ElevationUnit => IsPsf ? "ft" : "m";

    public string DistanceUnit => IsPsf ? "mi" : "km";

    /// <summary>The length of <see cref="DistanceUnit"/>.</summary>
    public double KmPerUnit => IsPsf ? KmPerMile : 1;

    public static Units Of(MapMethod method) => new(method.ShowsPsf);

    public static Units Of(MapConfiguration configuration) => new(configuration["output.unit"] == "psf");

    public double InLoadUnit(double load) => IsPsf ? new GroundLoad(load).PoundsPerSquareFoot : load;

    public float[] InLoadUnit(float[] loads) => IsPsf ? Array.ConvertAll(loads, load => (float)InLoadUnit(load)) : loads;

    public double InElevationUnit(double metres) => IsPsf ? metres / TypedElevation.MetresPerFoot : metres;

    /// <summary>Without a thousands mark, which readers of another language could take for a decimal one.</summary>
    public string Number(double value, string format = "0.######") => double.IsNaN(value)
        ? "–"
        : value.ToString(format, CultureInfo.InvariantCulture).Replace(".", DecimalMark, StringComparison.Ordinal);

    /// <summary>For a table whose title has the unit.</summary>
    public string BareLoad(double load) => Number(InLoadUnit(load), IsPsf ? "0.0" : "0.00");

    public string Load(double load) => $"{BareLoad(load)} {LoadUnit}";

    /// <summary>A load that a rule names, such as a floor, with the digits that it has.</summary>
    public string RuleLoad(double load) => $"{Number(InLoadUnit(load), IsPsf ? "0.#" : "0.####")} {LoadUnit}";

    public string BareElevation(double metres) => Number(InElevationUnit(metres), "0");

    public string Elevation(double metres) => $"{BareElevation(metres)} {ElevationUnit}";

    public string ElevationRange(double fromM, double toM) => $"{BareElevation(fromM)} to {Elevation(toM)}";

    public string Distance(double km, string format = "0.0") => $"{Number(km / KmPerUnit, format)} {DistanceUnit}";

    /// <summary>For the library's English sentences, which are metric: with psf, adds each quantity in brackets.</summary>
    public string Annotated(string sentence) =>
        IsPsf ? MetricQuantity().Replace(sentence, match => $"{match.Value} ({Converted(match)})") : sentence;

    [GeneratedRegex(
        @"(?<![\w.,])((?<number>-?\d+(\.\d+)?) to )?(?<number>-?\d+(,\d{3})*(\.\d+)?) (?<unit>kN/m²|km|m)(?![\w²³/])")]
    private static partial Regex MetricQuantity();

    /// <summary>One number or the two ends of a range, with the unit.</summary>
    private string Converted(Match quantity)
    {
        IEnumerable<double> numbers =
            quantity.Groups["number"].Captures.Select(number => double.Parse(number.Value, CultureInfo.InvariantCulture));
        string Range(Func<double, string> bare, string unit) => $"{string.Join(" to ", numbers.Select(bare))} {unit}";
        return quantity.Groups["unit"].Value switch
        {
            "m" => Range(BareElevation, ElevationUnit),
            "km" => Range(km => Number(km / KmPerUnit, "0.0"), DistanceUnit),
            _ => Range(BareLoad, LoadUnit),
        };
    }
}
