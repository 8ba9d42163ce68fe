using MathNet.Numerics.Statistics;
using SnowLoad.Configuration;
using SnowLoad.Conversion;
using SnowLoad.Mapping;
using SnowLoad.Maxima;
using SnowLoad.Runs;
using SnowLoad.Stations;
using SnowLoad.Tables;

namespace SnowLoad.Benchmarks;

/// <summary>The way from depth to a map, judged by snow that was weighed in the lowlands.</summary>
internal static class BavariaBenchmarks
{
    private const string Configuration = "configs/bavaria.toml";
    private const double LowlandM = 400;
    private const double SampleFactor = 1.25;

    public static void Run(Bench bench)
    {
        var context = new RunContext();
        using var network = StationNetwork.Open(MapConfiguration.Load(Configuration).Network, context);
        MeasuredSite[] sites = MeasuredSite.In(network, completeOnly: false, context);
        Exceedance(bench, network, sites, "delta-snow");
        Exceedance(bench, network, sites, "delta-snow-corrected");

        double asMeasured = FactorAtOthers(bench, network, 1);
        double scaled = FactorAtOthers(bench, network, SampleFactor);
        Bench.Note(
            $"Bavaria: local factor at the stations without samples, with the others' times 1 and {SampleFactor}",
            $"{asMeasured:0.000} and {scaled:0.000}: {100 * ((scaled / asMeasured) - 1) / (SampleFactor - 1):0} % recovered");
    }

    /// <summary>How often the scored winters' measured peaks exceed a map that was made from depths alone.</summary>
    private static void Exceedance(Bench bench, StationNetwork network, MeasuredSite[] sites, string model)
    {
        MapPipeline.Run(MapConfiguration.Load(Configuration, $"swe.model={model}", "swe.use_measured=false"), bench["bavaria"]);
        using var run = MapRun.Open(bench["bavaria"]);
        List<(double ElevationM, bool Exceeds)> winters = [];
        foreach (MeasuredSite site in sites)
        {
            if (site.Series.Station is { Position: { } at, ElevationM: { } elevationM }
                && run.At(at.X, at.Y, elevationM).Levels.TryGetValue(50, out Extremes.ReturnLevel s50))
            {
                double s50Mm = new GroundLoad(s50.Level).SweMillimetres;
                winters.AddRange(site.Score(network.Sites.Model(network.Swe.Choice, site.Series))
                    .Where(winter => winter.Peaks is not null)
                    .Select(winter => (elevationM, winter.Peaks!.Value.MeasuredMm > s50Mm)));
            }
        }

        string Share(Func<double, bool> where)
        {
            bool[] exceeds = [.. winters.Where(winter => where(winter.ElevationM)).Select(winter => winter.Exceeds)];
            return $"{100.0 * exceeds.Count(one => one) / exceeds.Length:0.00} % of {exceeds.Length}";
        }

        Bench.Note(
            $"Bavaria: weighed winters above the map from depths by {model}",
            $"{Share(_ => true)}; below {LowlandM} m, {Share(elevationM => elevationM < LowlandM)}");
    }

    /// <summary>The median local factor at two thirds of the stations, if only the other third has samples.</summary>
    private static double FactorAtOthers(Bench bench, StationNetwork network, double sampleFactor)
    {
        string folder = Directory.CreateDirectory(bench[$"samples-{sampleFactor}"]).FullName;
        for (int i = 0; i < network.Stations.Count; i++)
        {
            WriteStation(Path.Combine(folder, $"{i}.csv"), network.Stations[i], i % 3 == 0 ? sampleFactor : double.NaN);
        }

        NetworkMaxima maxima = MaximaPipeline.Run(MapConfiguration.Load(Configuration, $"stations.depth={folder}"));
        return maxima.LocalCorrections.Where(station => station.MeasuredWinters == 0).Select(station => station.Factor).Median();
    }

    private static void WriteStation(string path, ArchivedStation source, double sampleFactor)
    {
        StationSeries series = source.Series.Unpack();
        Station station = source.Station;
        using FileStream file = File.Create(path);
        using var csv = new CsvWriter(file, "station", "date", "hs_cm", "swe_mm", "lon", "lat", "elevation");
        for (int day = 0; day < series.Days; day++)
        {
            csv.Text(station.Id).Date(series.DateOf(day)).Number(series.DepthCm[day])
                .Number(series.SweMm.Length > 0 ? sampleFactor * series.SweMm[day] : null)
                .Number(station.Position?.X).Number(station.Position?.Y).Number(station.ElevationM).EndRow();
        }
    }
}
