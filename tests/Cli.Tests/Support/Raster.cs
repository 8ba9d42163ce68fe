using System.Globalization;
using System.Text.Json;

namespace SnowLoad.Cli.Tests;

/// <summary>A raster as GDAL's own programs read it, which owes nothing to the product's binding.</summary>
internal static class Raster
{
    public static JsonElement Info(string path) => JsonDocument.Parse(Outcome.Tool("gdalinfo", "-json", path)).RootElement;

    /// <summary>Row by row from the north, with NaN for no data.</summary>
    public static float[] Cells(string path)
    {
        using var scratch = new Scratch();
        Outcome.Tool("gdal_translate", "-q", "-of", "ENVI", "-ot", "Float32", path, scratch["cells"]);
        float[] cells = System
            .Runtime.InteropServices.MemoryMarshal.Cast<byte, float>(File.ReadAllBytes(scratch["cells"]).AsSpan())
            .ToArray();
        float none = Path.GetFileName(path).StartsWith("flags", StringComparison.Ordinal) ? -1 : -9999;
        return Array.ConvertAll(cells, value => value == none ? float.NaN : value);
    }

    public static double At(string path, double lon, double lat) =>
        double.Parse(
            Outcome.Tool("gdallocationinfo", "-valonly", "-wgs84", path, Invariant($"{lon}"), Invariant($"{lat}")),
            CultureInfo.InvariantCulture);

    public static JsonElement ReadJson(string folder, string name) =>
        JsonDocument.Parse(File.ReadAllText(Path.Combine(folder, name))).RootElement;

    public static double Number(this JsonElement json, string name) => json.GetProperty(name).GetDouble();
}
