using System.Globalization;
using System.Text.Json;
using SnowLoad.Files;

namespace SnowLoad.Codes;

/// <summary>A roof under a characteristic ground load, and under the accidental one.</summary>
/// <param name="Roof">Its shape and coefficients.</param>
/// <param name="Ground">s_k.</param>
/// <param name="AccidentalCoefficient">Null where the accidental case does not apply.</param>
internal sealed record RoofLoads(Roof Roof, GroundLoad Ground, double? AccidentalCoefficient)
{
    /// <summary>Of the site, where it is known.</summary>
    public double? ElevationM { get; init; }

    public GroundLoad? AccidentalGround =>
        AccidentalCoefficient is null ? null : Eurocode.Accidental(Ground, AccidentalCoefficient);

    /// <summary>What a person must be told where the site lies beyond the standard's scope; else null.</summary>
    public string? OutOfScope =>
        ElevationM > Eurocode.HighestSiteM
            ? Invariant($"At {ElevationM:0} m this site is above {Eurocode.HighestSiteM} m, where EN 1991-1-3:2003 ends. ")
                + "These roof loads hold only if the national annex extends it."
            : null;

    /// <summary>The titles of the columns of loads in <see cref="Rows"/>.</summary>
    public IReadOnlyList<string> Situations => AccidentalGround is null ? ["persistent"] : ["persistent", "accidental"];

    /// <summary>For people: each case with its load in each situation, and the slopes side by side.</summary>
    public IEnumerable<(string Name, string[] Loads)> Rows
    {
        get
        {
            foreach ((LoadCase persistent, LoadCase? accidental) in Cases)
            {
                LoadCase[] situations = accidental is null ? [persistent] : [persistent, accidental];
                yield return (persistent.Name, Array.ConvertAll(situations, one => Join(one.SlopeLoads, "0.00")));
            }
        }
    }

    public string Description
    {
        get
        {
            string held = Roof.SnowIsHeld ? ", snow held back" : "";
            string accidental = AccidentalGround is { } load
                ? Invariant($"accidental sAd = {AccidentalCoefficient}·sk = {load.KilonewtonsPerSquareMetre:0.00} kN/m²")
                : "no accidental case";
            return Invariant($"{Roof.Shape} roof, pitch {Join(Pitches, "0.#")}°{held}: ")
                + Invariant($"μ1 = {Join(Pitches.Select(Roof.ShapeCoefficient), "0.00")}, ")
                + Invariant($"Ce = {Roof.ExposureCoefficient}, Ct = {Roof.ThermalCoefficient}, ")
                + Invariant($"sk = {Ground.KilonewtonsPerSquareMetre:0.00} kN/m², and {accidental}.");
        }
    }

    private IEnumerable<(LoadCase Persistent, LoadCase? Accidental)> Cases
    {
        get
        {
            IReadOnlyList<LoadCase>? accidental = AccidentalGround is { } load ? Roof.Cases(load) : null;
            return Roof.Cases(Ground).Select((persistent, i) => (persistent, accidental?[i]));
        }
    }

    private double[] Pitches =>
        Roof.Shape == RoofShape.Duopitch
            ? [Roof.PitchDegrees, Roof.SecondPitchDegrees ?? Roof.PitchDegrees]
            : [Roof.PitchDegrees];

    public void Write(Utf8JsonWriter json)
    {
        json.WriteString("shape", $"{Roof.Shape}".ToLowerInvariant());
        json.Array("pitch", Pitches, json.WriteNumberValue);
        json.Array("mu", Pitches.Select(Roof.ShapeCoefficient), json.WriteNumberValue);
        json.Numbers(
            ("ce", Roof.ExposureCoefficient),
            ("ct", Roof.ThermalCoefficient),
            ("sk", Ground.KilonewtonsPerSquareMetre),
            ("s_accidental", AccidentalGround?.KilonewtonsPerSquareMetre));
        json.Objects("cases", Cases, pair =>
        {
            json.WriteString("name", pair.Persistent.Name);
            json.Array("persistent", pair.Persistent.SlopeLoads, json.WriteNumberValue);
            if (pair.Accidental is null)
            {
                json.WriteNull("accidental");
            }
            else
            {
                json.Array("accidental", pair.Accidental.SlopeLoads, json.WriteNumberValue);
            }
        });
        json.WriteString("out_of_scope", OutOfScope);
        json.WriteString("note", Roof.Caveat);
    }

    private static string Join(IEnumerable<double> values, string format) =>
        string.Join(" / ", values.Select(value => value.ToString(format, CultureInfo.InvariantCulture)));
}
