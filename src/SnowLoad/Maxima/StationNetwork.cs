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

    public ArchivedStation Station(string id) => Stations.FirstOrDefault(station => station.Station.Id == id)
        ?? throw new InputException($"There is no station {Wording.Quote(id)} among {Wording.Some(Stations.Select(station => station.Station.Id))}.");

    /// <summary>Refuses input in which no station has a depth, and names those that have none.</summary>
    public void RequireDepth(RunContext context)
    {
        string[] without =
        [
            .. Stations.Where(station => !station.HasDepth).Select(station => $"{Wording.Some(station.Sources, 2)}: station {station.Station.Id} has "
                + (station.Series.Has(Quantity.Swe) ? "SWE only, and no snow depth for a model to run on." : "no snow depth: every value is missing.")),
        ];
        if (without.Length == Stations.Count)
        {
            throw new InputException($"{without.FirstOrDefault() ?? $"{Wording.Some(Files.Select(file => Paths.Show(file.Path)), 3)}: no daily snow depths were found."} "
                + (Files.Any(file => file.Lists.Count > 0) ? "A station list holds no observations. " : "") + "Give files of daily snow depth.");
        }

        context.WarnOf(without, "'snowload inspect' shows each station.");
    }

    public ConvertedSeries Convert(CleanSeries series) => ConvertedSeries.Of(series, _swe.Model);

    public void Dispose() => _archive.Dispose();
}
