using SnowLoad.Extremes;
using SnowLoad.Mapping;
using SnowLoad.Tables;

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

    public static void Write(Stream stream, IEnumerable<ExceptionalWinter> winters)
    {
        using var csv = new CsvWriter(stream, "station", "name", "elevation", "winter", "load", "s50_without", "ratio");
        foreach (ExceptionalWinter winter in winters)
        {
            csv.Text(winter.Station.Station.Id)
                .Text(winter.Station.Station.Name)
                .Number(winter.Station.Site!.Value.ElevationM)
                .Number(winter.Winter)
                .Number(winter.Load, CsvWriter.LoadFormat)
                .Number(winter.S50Without, CsvWriter.LoadFormat)
                .Number(winter.Ratio, "F3")
                .EndRow();
        }
    }

    private static ExceptionalWinter? RecordOf(PlacedStation station)
    {
        (int winter, double load) = station.Maxima.Counted.MaxBy(counted => counted.Load);
        double[] otherLoads = [.. station.Maxima.Counted.Where(other => other.Winter != winter).Select(other => other.Load)];
        if (SeriesFit.Fit(otherLoads) is not Converged fit)
        {
            return null;
        }

        return new ExceptionalWinter(station, winter, load, S50Without: fit.Distribution.ReturnLevel(50));
    }
}
