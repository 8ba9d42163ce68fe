using SnowLoad.Extremes;
using SnowLoad.Extremes.Spatial;
using SnowLoad.Mapping;

namespace SnowLoad.Codes;

/// <summary>The trend of the winter maxima in one band of elevation, or at all stations.</summary>
internal sealed record BandTrend(string Label, double? FromM, double? ToM, Trend Trend)
{
    private const double BandM = 500;

    /// <summary>All stations first. A band with too few winters for a test is left out.</summary>
    public static List<BandTrend> Of(MapInputs inputs)
    {
        StationRecord[] stations = [.. inputs.Used.Select(station => station.ToRecord())];
        BandTrend? Test(double? from, IEnumerable<StationRecord> group) =>
            Trend.Test(group, inputs.Settings.Output.Confidence) is { } trend
                ? new(from is null ? "all" : Invariant($"{from} to {from + BandM} m"), from, from + BandM, trend)
                : null;
        return
        [
            .. stations.GroupBy(station => Math.Max(0, Math.Floor(station.Site.ElevationM / BandM)) * BandM)
                .OrderBy(band => band.Key)
                .Select(band => Test(band.Key, band))
                .Prepend(Test(null, stations))
                .OfType<BandTrend>(),
        ];
    }
}
