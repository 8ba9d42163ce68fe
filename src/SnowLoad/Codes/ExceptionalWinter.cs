using SnowLoad.Extremes;
using SnowLoad.Mapping;

namespace SnowLoad.Codes;

/// <summary>
/// A station's record that lies far above the 50-year load of its other winters. It is reported, and stays in the map.
/// </summary>
internal sealed record ExceptionalWinter(PlacedStation Station, int Winter, double Load, double S50Without)
{
    public double Ratio => Load / S50Without;

    /// <summary>The most exceptional first.</summary>
    public static List<ExceptionalWinter> Find(MapInputs inputs, double leastRatio, RunContext context)
    {
        PlacedStation[] stations = [.. inputs.Used];
        return
        [
            .. context.Map(stations.Length, i => RecordOf(stations[i]))
                .OfType<ExceptionalWinter>()
                .Where(record => record.S50Without > 0 && record.Ratio > leastRatio)
                .OrderByDescending(record => record.Ratio),
        ];
    }

    private static ExceptionalWinter? RecordOf(PlacedStation station)
    {
        (int winter, double load) = station.Maxima.Counted.MaxBy(counted => counted.Load);
        return
            SeriesFit.Fit([.. station.Maxima.Counted.Where(other => other.Winter != winter).Select(other => other.Load)])
                is Converged fit
            ? new(station, winter, load, fit.Distribution.ReturnLevel(50))
            : null;
    }
}
