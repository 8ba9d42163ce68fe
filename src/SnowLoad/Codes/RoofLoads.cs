using System.Text.Json;
using SnowLoad.Files;

namespace SnowLoad.Codes;

/// <summary>A roof under a characteristic ground load, and under the accidental one.</summary>
internal sealed record RoofLoads(Roof Roof, GroundLoad Ground, double AccidentalCoefficient)
{
    public GroundLoad AccidentalGround => Eurocode.Accidental(Ground, AccidentalCoefficient);

    public IEnumerable<(LoadCase Persistent, LoadCase Accidental)> Cases => Roof.Cases(Ground).Zip(Roof.Cases(AccidentalGround));

    /// <summary>For people, with the slopes side by side.</summary>
    public IEnumerable<(string Name, string Persistent, string Accidental)> Rows =>
        Cases.Select(pair =>
            (pair.Persistent.Name, Join(pair.Persistent.SlopeLoads, "0.00"), Join(pair.Accidental.SlopeLoads, "0.00")));

    public string Description =>
        Invariant($"{Roof.Shape} roof, pitch {Join(Pitches, "0.#")}°{(Roof.SnowIsHeld ? ", snow held back" : "")}: ")
        + Invariant($"μ1 = {Join(Pitches.Select(Roof.ShapeCoefficient), "0.00")}, Ce = {Roof.ExposureCoefficient}, Ct = 1, ")
        + Invariant($"sk = {Ground.KilonewtonsPerSquareMetre:0.00} kN/m², and accidental sAd = {AccidentalCoefficient}·sk = ")
        + Invariant($"{AccidentalGround.KilonewtonsPerSquareMetre:0.00} kN/m².");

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
            ("sk", Ground.KilonewtonsPerSquareMetre),
            ("s_accidental", AccidentalGround.KilonewtonsPerSquareMetre));
        json.Objects("cases", Cases, pair =>
        {
            json.WriteString("name", pair.Persistent.Name);
            json.Array("persistent", pair.Persistent.SlopeLoads, json.WriteNumberValue);
            json.Array("accidental", pair.Accidental.SlopeLoads, json.WriteNumberValue);
        });
        json.WriteString("note", Roof.Caveat);
    }

    private static string Join(IEnumerable<double> values, string format) =>
        string.Join(" / ", values.Select(value => value.ToString(format, System.Globalization.CultureInfo.InvariantCulture)));
}
