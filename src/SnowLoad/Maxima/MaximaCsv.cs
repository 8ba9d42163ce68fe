using SnowLoad.Tables;

namespace SnowLoad.Maxima;

/// <summary>Writes maxima.csv, which <see cref="MaximaTable"/> can read again.</summary>
internal static class MaximaCsv
{
    public const string LowerBoundColumn = "at_least_swe_mm";
    public const string ObservedShareColumn = "observed_share";

    public static void Write(Stream stream, IEnumerable<StationMaxima> stations)
    {
        using var csv = new CsvWriter(
            stream, "station", "winter", "hs_cm", "swe_mm", "status", "source", "peak_date", "missing_days", "filled_days",
            "modelled_swe_mm", "observed_swe_mm", "reason", LowerBoundColumn, ObservedShareColumn, "local_factor");
        foreach (StationMaxima station in stations)
        {
            foreach (Winter winter in station.Winters)
            {
                var snowy = winter as SnowyWinter;
                var incomplete = winter as IncompleteWinter;
                bool fromDays = winter.Source != SweSource.Table;
                csv.Text(station.Station.Id)
                    .Number(winter.EndYear)
                    .Number(winter.DepthCm)
                    .Number(winter.Maximum?.SweMillimetres, "F6")
                    .Text(winter.Status)
                    .Text(incomplete is null ? NameOf(winter.Source) : "")
                    .Date(snowy?.PeakDate)
                    .Number(fromDays ? winter.MissingDays : null)
                    .Number(fromDays ? winter.FilledDays : null)
                    .Number(snowy?.ModelledPeak?.SweMillimetres, "F3")
                    .Number(incomplete?.ObservedPeak?.SweMillimetres, "F3")
                    .Text(incomplete?.Reason)
                    .Number(incomplete?.LowerBound?.SweMillimetres, "F6")
                    .Number(winter.ObservedShare)
                    .Number(winter.LocalFactor == 1 ? null : winter.LocalFactor, "F4")
                    .EndRow();
            }
        }
    }

    private static string NameOf(SweSource source) =>
        source switch
        {
            SweSource.Modelled => "modelled",
            SweSource.Measured => "measured",
            _ => "table",
        };
}
