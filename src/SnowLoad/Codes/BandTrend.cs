using SnowLoad.Extremes;
using SnowLoad.Extremes.Spatial;
using SnowLoad.Mapping;
using SnowLoad.Tables;

namespace SnowLoad.Codes;

/// <summary>The trend of the winter maxima in one band of elevation, or at all stations.</summary>
internal sealed record BandTrend(string Label, double? FromM, double? ToM, Trend Trend)
{
    private const double BandM = 500;

    /// <summary>All stations first. A band with too few winters for a test is left out.</summary>
    public static List<BandTrend> Of(MapInputs inputs, RunContext context)
    {
        StationRecord[] stations = [.. inputs.Used.Select(station => station.ToRecord())];
        double confidence = inputs.Settings.Output.Confidence;
        IGrouping<double, StationRecord>[] bands = [.. stations.GroupBy(BottomOfBand).OrderBy(band => band.Key)];
        Trend?[] trends = context.Map(1 + bands.Length, i => Trend.Test(i == 0 ? stations : bands[i - 1], confidence));
        List<BandTrend> tested = trends[0] is { } overall ? [new BandTrend("all", null, null, overall)] : [];
        foreach ((IGrouping<double, StationRecord> band, Trend? trend) in bands.Zip(trends[1..]))
        {
            (double from, double to) = (band.Key, band.Key + BandM);
            if (trend is not null)
            {
                tested.Add(new BandTrend(Invariant($"{from} to {to} m"), from, to, trend));
            }
        }

        return tested;
    }

    public static void Write(Stream stream, IEnumerable<BandTrend> bands)
    {
        using var csv = new CsvWriter(
            stream, "band", "from_m", "to_m", "stations", "winters", "percent_per_decade", "lower", "upper", "p_value");
        foreach ((string label, double? from, double? to, Trend trend) in bands)
        {
            csv.Text(label)
                .Number(from)
                .Number(to)
                .Number(trend.Stations)
                .Number(trend.Years)
                .Number(trend.PercentPerDecade, "F2")
                .Number(trend.Lower, "F2")
                .Number(trend.Upper, "F2")
                .Number(trend.PValue, "F4")
                .EndRow();
        }
    }

    /// <summary>A station below sea level is in the lowest band.</summary>
    private static double BottomOfBand(StationRecord station) => Math.Max(0, Math.Floor(station.Site.ElevationM / BandM)) * BandM;
}
