using SnowLoad.Quality;
using SnowLoad.Stations;
using SnowLoad.Tables;

namespace SnowLoad.Maxima;

/// <summary>One station's winters, in order.</summary>
internal sealed record StationMaxima(Station Station, IReadOnlyList<Winter> Winters)
{
    /// <summary>Why the station takes no part in a fit, where that is clear before any is tried.</summary>
    public string? Excluded { get; init; }

    public IEnumerable<(int Winter, double Load)> Counted =>
        Winters.Where(winter => winter.Maximum is not null)
            .Select(winter => (winter.EndYear, winter.Maximum!.Value.KilonewtonsPerSquareMetre));
}

/// <summary>Every station's winter maxima, with the record of what was changed on the way.</summary>
public sealed class NetworkMaxima
{
    internal NetworkMaxima(
        IReadOnlyList<StationMaxima> stations, List<QualityRecord> records, IReadOnlyList<(string Path, string Sha256)> inputs
    ) => (Stations, Records, Inputs) = (stations, records, inputs);

    /// <summary>Each station's winters by its id.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<Winter>> Winters =>
        field ??= Stations.ToDictionary(station => station.Station.Id, station => station.Winters);

    internal IReadOnlyList<StationMaxima> Stations { get; }

    internal List<QualityRecord> Records { get; }

    /// <summary>The depth files, with the hashes of the bytes that were read.</summary>
    internal IReadOnlyList<(string Path, string Sha256)> Inputs { get; }

    /// <summary>Writes quality.csv: every value that was changed, left out or doubted, with the reason.</summary>
    public void WriteQualityCsv(Stream stream) => QualityTable.Write(stream, Records);

    /// <summary>Writes the table of <c>snowload maxima</c>.</summary>
    public void WriteCsv(Stream stream)
    {
        using var csv = new CsvWriter(
            stream, "station", "winter", "hs_cm", "swe_mm", "status", "source", "peak_date", "missing_days", "filled_days",
            "modelled_swe_mm", "observed_swe_mm", "reason");
        foreach (StationMaxima station in Stations)
        {
            foreach (Winter winter in station.Winters)
            {
                bool fromDays = winter.Source != SweSource.Table;
                csv.Text(station.Station.Id)
                    .Number(winter.EndYear)
                    .Number(winter.DepthCm)
                    .Number(winter.Maximum?.SweMillimetres, "F6")
                    .Text(winter.Status)
                    .Text(
                        winter is IncompleteWinter
                            ? ""
                            : winter.Source switch
                            {
                                SweSource.Modelled => "modelled",
                                SweSource.Measured => "measured",
                                _ => "table",
                            })
                    .Date((winter as SnowyWinter)?.PeakDate)
                    .Number(fromDays ? winter.MissingDays : null)
                    .Number(fromDays ? winter.FilledDays : null)
                    .Number((winter as SnowyWinter)?.ModelledPeak?.SweMillimetres, "F3")
                    .Number((winter as IncompleteWinter)?.ObservedPeak?.SweMillimetres, "F3")
                    .Text((winter as IncompleteWinter)?.Reason)
                    .EndRow();
            }
        }
    }
}
