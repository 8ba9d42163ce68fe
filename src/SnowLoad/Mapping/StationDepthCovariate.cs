using SnowLoad.Extremes.Spatial;

namespace SnowLoad.Mapping;

/// <summary>
/// The paper's mean snow depth where no raster has it: computed at the stations, and interpolated between them.
/// </summary>
internal static class StationDepthCovariate
{
    public static Dictionary<string, double> Values(IEnumerable<PlacedStation> stations) =>
        stations.ToDictionary(
            station => station.Station.Id,
            station =>
                station.MeanDepthCm is >= 0 and var depth
                    ? depth
                    : throw new InputException(
                        $"model.{ModelSettings.StationDepthName} needs depths, and station {station.Station.Id} has none. "
                            + "Add a column hs_cm to the maxima, or remove the key."));

    /// <summary>
    /// Each station gets what the others predict for it, not its own depth. Its own would all but equal its maxima, and the
    /// model would trust the covariate, and narrow its limits, far more than a site without a station allows.
    /// </summary>
    public static (Network Network, Interpolator Surface) Learn(Network network, Dictionary<string, double> depthsCm)
    {
        Interpolator surface = Interpolator.Fit(
            [.. network.Stations.Select(station => station.Site)],
            [.. network.Stations.Select(station => depthsCm[station.Id])],
            out double[] leftOut);
        return (Extend(network, (_, i) => leftOut[i]), surface);
    }

    public static Network Apply(Network network, Interpolator surface) =>
        Extend(network, (station, _) => surface.At(station.Site));

    public static Site With(in Site site, double depthCm) =>
        site with
        {
            Covariates = (double[])[.. site.Covariates.Span, depthCm],
        };

    private static Network Extend(Network network, Func<StationRecord, int, double> value) =>
        network with
        {
            Covariates = [.. network.Covariates, new Covariate(ModelSettings.StationDepthName, CovariateSource.Supplied)],
            Stations = [.. network.Stations.Select((one, i) => one with { Site = With(one.Site, value(one, i)) })],
        };
}
