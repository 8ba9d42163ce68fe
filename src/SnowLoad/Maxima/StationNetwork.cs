using SnowLoad.Configuration;
using SnowLoad.Files;
using SnowLoad.Stations;
using SnowLoad.Stations.Quality;
using SnowLoad.Stations.Reading;

namespace SnowLoad.Maxima;

/// <summary>A configuration's stations, read and ready to be cleaned and converted one by one, from any thread.</summary>
internal sealed class StationNetwork : IDisposable
{
    private readonly StationArchive _archive;
    private readonly SweSelection _swe;

    private StationNetwork(StationArchive archive, MapConfiguration configuration)
    {
        (_archive, _swe) = (archive, configuration.Swe);
        Dictionary<string, StationDecisions> decisions =
            Decisions.Read(configuration.Quality.Decisions, archive.Stations.Select(station => station.Station), configuration.Stations.Tables);
        Cleaner = new Cleaner(archive.Stations, configuration.Quality, _swe.Calendar, decisions);
    }

    public IReadOnlyList<ArchivedStation> Stations => _archive.Stations;

    public IReadOnlyList<FileContents> Files => _archive.Files;

    public Cleaner Cleaner { get; }

    public IReadOnlyList<(string Path, string Sha256)> Inputs => [.. _archive.Files.Select(file => (file.Path, file.Sha256))];

    public IEnumerable<QualityRecord> SkippedFiles =>
        _archive.Files.SelectMany(file => file.Skipped).Select(message => new QualityRecord("", "file", QualityAction.LeftOut, message));

    public static IReadOnlyList<Station> Listed(MapConfiguration configuration) =>
        [.. configuration.Stations.Lists.SelectMany(path => StationLists.Read(path, configuration.Stations.Tables))];

    /// <summary>With <paramref name="onError"/>, a faulty file is reported there and the others are still read.</summary>
    public static StationNetwork Open(MapConfiguration configuration, RunContext context, Action<InputException>? onError = null)
    {
        if (configuration.Stations.Depth.Count == 0)
        {
            throw new InputException($"{configuration.Source}: stations.depth is not set. Name the depth files, or a table in stations.maxima.");
        }

        IReadOnlyList<Station> listed = [];
        StationArchive archive = context.Stage("Reading", () =>
        {
            listed = Listed(configuration);
            HashSet<string> others = [.. configuration.OtherInputs];
            string[] files = [.. Paths.Expand(configuration.Stations.Depth).Where(file => !others.Contains(file))];
            return StationArchive.Read(files, listed, configuration.Stations.Tables, context, onError);
        });
        try
        {
            if (configuration.File is not null && listed.Select(station => station.Id).Except(archive.Stations.Select(s => s.Station.Id)).ToList() is { Count: > 0 } absent)
            {
                context.Warn($"No depth file was found for {Wording.Count(absent.Count, "station")} of the station table: {Wording.Some(absent)}.");
            }

            return new StationNetwork(archive, configuration);
        }
        catch
        {
            archive.Dispose();
            throw;
        }
    }

    public ConvertedSeries Convert(CleanSeries series) => ConvertedSeries.Of(series, _swe.Model);

    public void Dispose() => _archive.Dispose();
}
