using System.IO.Compression;
using MathNet.Numerics.Distributions;
using SnowLoad.Extremes;
using SnowLoad.Geography;
using SnowLoad.Geography.Gdal;
using SnowLoad.Swe;
using SnowLoad.Tables;

namespace SnowLoad.Pipeline.Demo;

/// <summary>Writes a synthetic country as the files that a user would bring.</summary>
internal sealed class SyntheticFiles(SyntheticCountry country, int stationCount, int winterCount)
{
    private const int LastWinter = 2020;

    // The correlation of a station's winter with the whole country's.
    private const double Correlation = 0.75;

    // The chance that a place has a station falls to zero at this elevation.
    private const double NoStationsFromM = 4000;

    // In kN/m². The GEV's lower tail reaches below zero.
    private const double LeastLoad = 0.01;

    public SyntheticCountry Country => country;

    /// <summary>In the open Atlantic, where nobody could take it for a real place.</summary>
    public Grid Grid { get; } =
        new(
            Crs.CentredOn(-30, 47), -500.0 * country.WidthKm, 500.0 * country.HeightKm, 1000, 1000, country.WidthKm,
            country.HeightKm);

    /// <summary>The snow model under which the depths give the true loads. The configuration names any but the default.</summary>
    public SweModelKind Model { get; init; } = SweModels.Default;

    public double TrueS50((double X, double Y) metres) => country.Truth(metres.X / 1000, metres.Y / 1000).Quantile(0.98);

    /// <summary>Returns the path of the configuration.</summary>
    public string Write(string folder, RunContext context)
    {
        Directory.CreateDirectory(Path.Combine(folder, "depth"));
        using var toDegrees = new Projection(Grid.Crs, Crs.Wgs84);
        float[] elevation =
        [
            .. context
                .Map(Grid.Height, row =>
                    Enumerable.Range(0, Grid.Width)
                        .Select(c => (float)country.ElevationM(Grid.CentreX(c) / 1000, Grid.CentreY(row) / 1000))
                        .ToArray())
                .SelectMany(row => row),
        ];
        RasterWriter.Save(Path.Combine(folder, "dem.tif"), Grid, new RasterInfo("Synthetic elevation", "m"), elevation);
        WriteBorder(Path.Combine(folder, "border.geojson"), toDegrees);

        var random = new Random(country.Seed + 1);
        SyntheticWinter[] winters = [.. Enumerable.Range(0, winterCount).Select(_ => new SyntheticWinter(random))];
        (string Id, double X, double Y, int Seed)[] stations =
        [
            .. Places(random).Select((place, i) => (Invariant($"S{i + 1:00000}"), place.X, place.Y, random.Next())),
        ];
        using (FileStream file = File.Create(Path.Combine(folder, "stations.csv")))
        using (var csv = new CsvWriter(file, "id", "name", "lon", "lat", "elevation"))
        {
            foreach ((int i, (string id, double x, double y, _)) in stations.Index())
            {
                (double lon, double lat) = toDegrees.Apply(1000 * x, 1000 * y);
                csv.Text(id)
                    .Text(Invariant($"Synthetic {i + 1}"))
                    .Number(lon, "F5")
                    .Number(lat, "F5")
                    .Number(country.ElevationM(x, y))
                    .EndRow();
            }
        }

        context.Map(
            stations.Length,
            i =>
                WriteDepths(
                    Path.Combine(folder, "depth", $"{stations[i].Id}.csv.gz"),
                    stations[i].X,
                    stations[i].Y,
                    winters,
                    new Random(stations[i].Seed)),
            "Generating");
        string path = Path.Combine(folder, "snowload.toml");
        string swe = Model == SweModels.Default ? "" : $"\n[swe]\nmodel = \"{Model.Name}\"\n";
        File.WriteAllText(
            path,
            $"""
            # Synthetic data: no number here describes a real place.
            name = "Synthetic demo country"

            [stations]
            table = "stations.csv"
            depth = "depth/*.csv.gz"
            min_winters = {Math.Min(30, winterCount)}
            {swe}
            [grid]
            elevation = "dem.tif"
            boundary = "border.geojson"

            """);
        return path;
    }

    /// <summary>As in real networks, stations are rarer high up.</summary>
    private IEnumerable<(double X, double Y)> Places(Random random) =>
        Enumerable.Range(0, 1000 * stationCount)
            .Select(_ => (X: (random.NextDouble() - 0.5) * country.WidthKm, Y: (random.NextDouble() - 0.5) * country.HeightKm))
            .Where(place => country.Contains(place.X, place.Y))
            .Where(place => random.NextDouble() > country.ElevationM(place.X, place.Y) / NoStationsFromM)
            .Take(stationCount);

    private void WriteBorder(string path, Projection toDegrees)
    {
        using FileStream file = File.Create(path);
        JsonOutput.Write(file, indented: false, json =>
        {
            json.WriteStartObject();
            json.WriteString("type", "Polygon");
            json.WriteStartArray("coordinates");
            json.WriteStartArray();
            foreach ((double x, double y) in Enumerable.Range(0, 361)
                    .Select(degree => country.Border(double.DegreesToRadians(degree % 360))))
            {
                (double lon, double lat) = toDegrees.Apply(1000 * x, 1000 * y);
                json.WriteRawValue(Invariant($"[{lon:F5},{lat:F5}]"));
            }

            json.WriteEndArray();
            json.WriteEndArray();
            json.WriteEndObject();
        });
    }

    private bool WriteDepths(string path, double x, double y, SyntheticWinter[] winters, Random random)
    {
        (Gev truth, double elevation) = (country.Truth(x, y), country.ElevationM(x, y));
        int firstWinter = LastWinter - winters.Length + 1;
        List<(double[] Course, double PeakMm)> seasons = [];
        foreach ((int index, SyntheticWinter winter) in winters.Index())
        {
            double local = Math.Sqrt(1 - (Correlation * Correlation)) * Normal.Sample(random, 0, 1);
            double probability = Normal.CDF(0, 1, (Correlation * winter.Severity) + local);
            double peakMm = new GroundLoad(Math.Max(LeastLoad, truth.Quantile(probability))).SweMillimetres;
            int days = DateTime.IsLeapYear(firstWinter + index) ? 366 : 365;
            seasons.Add((winter.Course(random, elevation, days), peakMm));
        }

        DateOnly start = WinterCalendar.Northern.FirstDay(firstWinter);
        double[] depthCm = SyntheticDepths.Scale(Model.With(new Dictionary<string, string>()), start, seasons);
        using FileStream file = File.Create(path);
        using var packed = new GZipStream(file, CompressionLevel.Optimal);
        using var csv = new CsvWriter(packed, "date", "hs_cm");
        foreach ((int day, double depth) in depthCm.Index())
        {
            csv.Date(start.AddDays(day)).Number(depth).EndRow();
        }

        return true;
    }
}
