using System.Text.Json;
using SnowLoad.Extremes;
using SnowLoad.Files;
using SnowLoad.Mapping;

namespace SnowLoad.Codes;

/// <summary>
/// How the 50-year load becomes the value that a code publishes: chosen, multiplied, raised to a floor, rounded up.
/// </summary>
/// <param name="Upper">The upper limit in place of the estimate.</param>
/// <param name="Factor">The product of the factors that are numbers.</param>
/// <param name="HasFactorRaster">Whether a raster of further factors goes with it.</param>
/// <param name="Floor">In kN/m².</param>
/// <param name="Step">In kN/m²; 0 for no rounding.</param>
internal sealed record Publication(bool Upper, double Factor, bool HasFactorRaster, double Floor, double Step)
{
    public const string Name = "sk";

    public static Publication Read(JsonElement json) =>
        new(
            json.Text("value") == "upper",
            json.Number("factor"),
            json.GetProperty("factor_raster").GetBoolean(),
            json.Number("floor"),
            json.Number("step"));

    public double Apply(ReturnLevel s50, double rasterFactor)
    {
        double load = Math.Max((Upper ? s50.Upper : s50.Level) * Factor * rasterFactor, Floor);
        return Step > 0 ? Math.Round(Math.Ceiling((load / Step) - 1e-9) * Step, 9) : load;
    }

    public string Describe(LoadModel model) =>
        string.Concat(
            Upper
                ? Invariant($"the upper {(1 + model.Output.Confidence) * 50:0.#} % limit of the 50-year load")
                : "the 50-year load",
            Factor == 1 ? "" : Invariant($", times {Factor:0.###}"),
            HasFactorRaster ? ", times a raster of factors" : "",
            Floor > 0 ? Invariant($", at least {Floor} kN/m²") : "",
            Step > 0 ? Invariant($", rounded up to steps of {Step} kN/m²") : "",
            double.IsFinite(model.MaxElevationM) ? Invariant($", valid up to {model.MaxElevationM:0} m") : "");

    public void Write(Utf8JsonWriter json)
    {
        json.WriteString("value", Upper ? "upper" : "estimate");
        json.WriteBoolean("factor_raster", HasFactorRaster);
        json.Numbers(("factor", Factor), ("floor", Floor), ("step", Step));
    }
}
