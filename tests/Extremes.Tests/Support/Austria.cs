using System.Diagnostics;
using System.Globalization;
using SnowLoad.Extremes.Spatial;

namespace SnowLoad.Extremes.Tests.Support;

/// <summary>The Austrian reference maxima as a network, placed and given covariates by GDAL's command-line tools.</summary>
internal static class Austria
{
    private const double KilonewtonsPerMillimetre = 0.00980665;

    private static readonly Lazy<Network> Loaded = new(Load);

    /// <summary>The stations with 30 winters or more, in kN/m², with the mean depth of their cells.</summary>
    public static Network Network => Loaded.Value;

    /// <summary>Sites from table rows with <c>lon</c>, <c>lat</c> and <c>elevation</c>.</summary>
    public static Site[] Sites(List<Dictionary<string, string>> rows)
    {
        string positions = string.Concat(rows.Select(row => $"{row["lon"]} {row["lat"]}\n"));
        double[][] metres = Run("gdaltransform", ["-s_srs", "EPSG:4326", "-t_srs", "EPSG:3416"], positions);
        string raster = SharedData.PathOf("data/austria/mean_max_depth_cm.tif");
        double[][] depth = Run("gdallocationinfo", ["-valonly", "-wgs84", raster], positions);
        return
        [
            .. rows.Select((row, i) => new Site(
                metres[i][0] / 1000, metres[i][1] / 1000, row.Number("lon"), row.Number("lat"),
                row.Number("elevation"), depth[i])),
        ];
    }

    private static Network Load()
    {
        ILookup<string, Dictionary<string, string>> winters =
            SharedData.ReadCsv("reference/austria-maxima.csv").ToLookup(row => row["station"]);
        List<Dictionary<string, string>> rows =
            SharedData.ReadCsv("data/austria/stations.csv").FindAll(row => winters[row["id"]].Count() >= 30);
        return new(
            [new("mean_depth", CovariateSource.Supplied)],
            [
                .. Sites(rows).Zip(rows, (site, row) => new StationRecord(
                    row["id"],
                    site,
                    [.. winters[row["id"]].Select(winter => (int)winter.Number("winter"))],
                    [.. winters[row["id"]].Select(winter => winter.Number("swe_mm") * KilonewtonsPerMillimetre)])),
            ]);
    }

    private static double[][] Run(string tool, string[] arguments, string input)
    {
        using Process process =
            Process.Start(new ProcessStartInfo(tool, arguments) { RedirectStandardInput = true, RedirectStandardOutput = true })!;
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        return
        [
            .. output.Result.Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => Array.ConvertAll(line.Split(' '), cell => double.Parse(cell, CultureInfo.InvariantCulture))),
        ];
    }
}
