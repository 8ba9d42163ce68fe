using SnowLoad.Swe;
using SnowLoad.Swe.Layered;

namespace SnowLoad.Cli.Tests.Conversion;

internal static class SnowFiles
{
    /// <summary>A station's whole years from September 2000, whose SWE is made from its depths.</summary>
    public static string Station(this Scratch scratch, string id, int winters, Func<double[], double[]>? swe = null)
    {
        var random = new Random(id.Sum(letter => letter));
        DateOnly start = new(2000, 9, 1);
        double[] depth = new double[start.AddYears(winters).DayNumber - start.DayNumber];
        for (int day = 1; day < depth.Length; day++)
        {
            bool cold = start.AddDays(day).Month is >= 11 or <= 3;
            double change = !cold ? -4 : random.NextDouble() < 0.25 ? 20 * random.NextDouble() : -0.02 * depth[day - 1];
            depth[day] = Math.Round(Math.Max(0, depth[day - 1] + change), 1);
        }

        double[] measured = (swe ?? DeltaSnowWith(120, 480))(depth);
        return scratch.Write($"{id}.csv", "date,hs_cm,swe_mm,tavg_c,precip_mm\n" + string.Concat(depth.Select((cm, day) =>
            Invariant(
                $"{start.AddDays(day):O},{cm},{measured[day]},{(start.AddDays(day).Month is >= 11 or <= 3 ? -6 : 10)},2\n"))));
    }

    public static Func<double[], double[]> DeltaSnowWith(double fresh, double most) => depth =>
        new DeltaSnow(DeltaSnowParameters.Original with { NewSnowDensity = fresh, MaximumDensity = most })
            .Convert(new SnowSeries(default, depth));

    /// <summary>A GeoTIFF whose lower left corner is at (0, 0).</summary>
    public static string Raster(this Scratch scratch, string name, string crs, int side, int step, Func<int, int, double> value)
    {
        string grid = scratch.Write($"{name}.asc", $"ncols {side}\nnrows {side}\nxllcorner 0\nyllcorner 0\ncellsize {step}\n"
            + string.Join('\n', Enumerable.Range(0, side).Select(row =>
                string.Join(' ', Enumerable.Range(0, side).Select(column => Invariant($"{value(column, row):0.0000}"))))));
        Outcome.Tool("gdal_translate", "-q", "-a_srs", crs, grid, scratch[$"{name}.tif"]);
        return scratch[$"{name}.tif"];
    }

    public static string[] Snotel(string command, Scratch scratch) =>
    [
        command, SharedData.PathOf("data/snotel/series"), "--stations", SharedData.PathOf("data/snotel/stations.csv"),
        "--complete-winters", "--no-quality-control", "--out", scratch["out"],
    ];

    public static Dictionary<string, string> Pooled(this Scratch scratch, string model) =>
        SharedData.ReadCsv(scratch["out/scores.csv"])
        .Single(row => row["model"] == model && row["scope"] == "pooled");

    public static bool IsPng(string path) =>
        File.ReadAllBytes(path) is [0x89, (byte)'P', (byte)'N', (byte)'G', ..] and { Length: > 5000 };
}
