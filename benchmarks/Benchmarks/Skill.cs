using SnowLoad.Configuration;
using SnowLoad.Extremes.Spatial;
using SnowLoad.Extremes.Validation;
using SnowLoad.Mapping;
using SnowLoad.Pipeline;

namespace SnowLoad.Benchmarks;

/// <summary>What the measurements of the map's skill have in common.</summary>
internal static class Skill
{
    public static MapInputs Read(string configuration, params string[] overrides) =>
        MapReading.Read(MapConfiguration.Load(configuration, overrides), withTerrain: true, new RunContext());

    public static MapInputs AustrianReference(int minWinters) => Read(
        Bench.AustriaConfiguration,
        $"stations.maxima={Bench.Shared}/reference/austria-maxima.csv",
        $"stations.min_winters={minWinters}");

    public static Network NetworkOf(MapInputs inputs) =>
        LoadModel.NetworkOf(inputs.Used, inputs.Landscape, inputs.Settings.Quality);

    public static Network Where(this Network network, Func<StationRecord, bool> keep) =>
        network with { Stations = [.. network.Stations.Where(keep)] };

    public static SpatialModel Fit(Network network) => SpatialModels.Default.Fit(network, Environment.ProcessorCount);

    public static double S50(this SpatialModel model, Site site) => model.Distribution(site)?.ReturnLevel(50) ?? double.NaN;

    public static double Median(IEnumerable<double> values) => MathNet.Numerics.Statistics.Statistics.Median(values);

    public static string Describe(Scores scores) =>
        $"loss {scores.QuantileLoss:0.00000}; exceeded "
        + string.Join(", ", scores.Exceedances.Select(score => $"{100 * score.Rate:0.00} % ({score.ReturnPeriod} years)"))
        + $"; coverage {100 * scores.Coverage:0} %";
}
