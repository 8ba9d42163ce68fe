using System.Globalization;
using System.Text.Json.Nodes;
using SnowLoad.Codes;

namespace SnowLoad.Reports;

/// <summary>A roof under a characteristic ground load, and under the accidental one, as text and as JSON.</summary>
/// <param name="Roof">Its shape and coefficients.</param>
/// <param name="Ground">The characteristic ground load sk.</param>
/// <param name="AccidentalCoefficient">The accidental ground load over sk; null where that case does not apply.</param>
public sealed record RoofLoads(Roof Roof, GroundLoad Ground, double? AccidentalCoefficient)
{
    /// <summary>Of the site, where it is known.</summary>
    public double? ElevationM { get; init; }

    /// <summary>Whether the texts for people are in psf and feet. The JSON stays in kN/m².</summary>
    public bool ShowsPsf { get; init; }

    /// <summary>Null where the accidental case does not apply.</summary>
    public GroundLoad? AccidentalGround =>
        AccidentalCoefficient is null ? null : Eurocode.Accidental(Ground, AccidentalCoefficient);

    /// <summary>What a person must be told where the site lies beyond the standard's scope; else null.</summary>
    public string? OutOfScope =>
        ElevationM > Eurocode.HighestSiteM
            ? $"At {Units.Elevation(ElevationM.Value)} this site is above {Units.Elevation(Eurocode.HighestSiteM)}, "
                + "where EN 1991-1-3:2003 ends. These roof loads hold only if the national annex extends it."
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
                yield return (persistent.Name, Array.ConvertAll(situations, Slopes));
            }
        }
    }

    /// <summary>The roof, its coefficients and its ground loads, in a sentence.</summary>
    public string Description
    {
        get
        {
            string held = Roof.SnowIsHeld ? ", snow held back" : "";
            string accidental = AccidentalGround is { } load
                ? Invariant($"accidental sAd = {AccidentalCoefficient}·sk = {Units.Load(load.KilonewtonsPerSquareMetre)}")
                : "no accidental case";
            return Invariant($"{Roof.Shape} roof, pitch {Join(Pitches, "0.#")}°{held}: ")
                + Invariant($"μ1 = {Join(Pitches.Select(Roof.ShapeCoefficient), "0.00")}, ")
                + Invariant($"Ce = {Roof.ExposureCoefficient}, Ct = {Roof.ThermalCoefficient}, ")
                + $"sk = {Units.Load(Ground.KilonewtonsPerSquareMetre)}, and {accidental}.";
        }
    }

    internal IEnumerable<(LoadCase Persistent, LoadCase? Accidental)> Cases
    {
        get
        {
            IReadOnlyList<LoadCase>? accidental = AccidentalGround is { } load ? Roof.Cases(load) : null;
            return Roof.Cases(Ground).Select((persistent, i) => (persistent, accidental?[i]));
        }
    }

    internal double[] Pitches =>
        Roof.Shape == RoofShape.Duopitch
            ? [Roof.PitchDegrees, Roof.SecondPitchDegrees ?? Roof.PitchDegrees]
            : [Roof.PitchDegrees];

    private Units Units => new(ShowsPsf);

    /// <summary>The object that <c>snowload site --json</c> has under <c>roof</c>.</summary>
    public JsonObject ToJson() => new()
    {
        ["shape"] = $"{Roof.Shape}".ToLowerInvariant(),
        ["pitch"] = JsonOutput.List(Pitches),
        ["mu"] = JsonOutput.List(Pitches.Select(Roof.ShapeCoefficient)),
        ["ce"] = Roof.ExposureCoefficient,
        ["ct"] = Roof.ThermalCoefficient,
        ["sk"] = JsonOutput.Number(Ground.KilonewtonsPerSquareMetre),
        ["s_accidental"] = JsonOutput.Number(AccidentalGround?.KilonewtonsPerSquareMetre),
        ["cases"] = new JsonArray([.. Cases.Select(CaseJson)]),
        ["out_of_scope"] = OutOfScope,
        ["note"] = Roof.Caveat,
    };

    private static JsonObject CaseJson((LoadCase Persistent, LoadCase? Accidental) pair) => new()
    {
        ["name"] = pair.Persistent.Name,
        ["persistent"] = JsonOutput.List(pair.Persistent.SlopeLoads),
        ["accidental"] = pair.Accidental is null ? null : JsonOutput.List(pair.Accidental.SlopeLoads),
    };

    private static string Join(IEnumerable<double> values, string format) =>
        string.Join(" / ", values.Select(value => value.ToString(format, CultureInfo.InvariantCulture)));

    private string Slopes(LoadCase loads) => string.Join(" / ", loads.SlopeLoads.Select(Units.BareLoad));
}
