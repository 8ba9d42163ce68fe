using SnowLoad.Quality;
using SnowLoad.Stations;

namespace SnowLoad.Maxima;

/// <summary>Every station's winter maxima, with the record of what was changed on the way.</summary>
public sealed class NetworkMaxima
{
    internal NetworkMaxima(
        IReadOnlyList<StationMaxima> stations, List<QualityRecord> records, IReadOnlyList<(string Path, string Sha256)> inputs)
    {
        Stations = stations;
        Records = records;
        Inputs = inputs;
    }

    /// <summary>Each station's winters by its id.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<Winter>> Winters =>
        field ??= Stations.ToDictionary(station => station.Station.Id, station => station.Winters);

    /// <summary>The correction of the snow model at each station. Empty where it is off, or nothing was measured.</summary>
    public IReadOnlyList<StationCorrection> LocalCorrections { get; internal init; } = [];

    /// <summary>The rows of quality.csv.</summary>
    public IEnumerable<QualityFinding> Findings => Records.Select(record => new QualityFinding(record));

    /// <summary>How many daily values were rejected, changed and filled.</summary>
    public CleanedDays CleanedDays => CleanedDays.Of(Records);

    internal IReadOnlyList<StationMaxima> Stations { get; }

    internal List<QualityRecord> Records { get; }

    /// <summary>The depth files, with the hashes of the bytes that were read.</summary>
    internal IReadOnlyList<(string Path, string Sha256)> Inputs { get; }

    /// <summary>Writes quality.csv: every value that was changed, left out or questioned, with the reason.</summary>
    public void WriteQualityCsv(Stream stream) => QualityTable.Write(stream, Records);

    /// <summary>Writes the table of <c>snowload maxima</c>.</summary>
    public void WriteCsv(Stream stream) => MaximaCsv.Write(stream, Stations);
}
