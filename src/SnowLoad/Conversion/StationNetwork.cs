using SnowLoad.Files;
using SnowLoad.Quality;
using SnowLoad.Stations;
using SnowLoad.Stations.Reading;
using SnowLoad.Swe;

namespace SnowLoad.Conversion;

/// <summary>A configuration's stations, read and ready to be cleaned and converted one by one, from any thread.</summary>
internal sealed class StationNetwork : IDisposable
{
    private readonly StationArchive _archive;
    private readonly Lazy<Cleaner> _ofSingleDays;

    private StationNetwork(StationArchive archive, NetworkSettings settings)
    {
        (_archive, Swe) = (archive, settings.Swe);
        QualitySettings quality = settings.Quality;
        Dictionary<string, StationDecisions> decisions =
            Decisions.Read(quality.Decisions, archive.Stations.Select(station => station.Station), settings.Stations.Tables);
        Cleaner = new Cleaner(archive.Stations, quality, Swe.Calendar, decisions);
        Sites = new SiteInputs(Swe, archive.Stations);
        _ofSingleDays = new(() =>
        {
            string[] skipped = [.. quality.Skip, .. Checks.Names.Where(name => name != ImpossibleValues.Name)];
            QualitySettings alone = quality with { FillGaps = false, SensorFilter = false, Skip = skipped };
            return new Cleaner(archive.Stations, alone, Swe.Calendar, decisions);
        });
    }

    public SweSelection Swe { get; }

    public SiteInputs Sites { get; }

    public IReadOnlyList<ArchivedStation> Stations => _archive.Stations;

    public IReadOnlyList<FileContents> Files => _archive.Files;

    public Cleaner Cleaner { get; }

    public IReadOnlyList<(string Path, string Sha256)> Inputs => [.. _archive.Files.Select(file => (file.Path, file.Sha256))];

    public IEnumerable<QualityRecord> SkippedFiles =>
        _archive.Files.SelectMany(file => file.Skipped)
            .Select(message => new QualityRecord("", "file", QualityAction.LeftOut, message));

    public static IReadOnlyList<Station> Listed(NetworkSettings settings, RunContext context) =>
        [.. settings.Stations.Lists.SelectMany(path => StationLists.Read(path, settings.Stations.Tables, context))];

    /// <summary>With <paramref name="onError"/>, a faulty file is reported there and the others are still read.</summary>
    public static StationNetwork Open(NetworkSettings settings, RunContext context, Action<InputException>? onError = null)
    {
        if (settings.Stations.Depth.Count == 0)
        {
            throw new InputException(
                $"{settings.Source}: stations.depth is not set. Name the depth files, or a table in stations.maxima.");
        }

        IReadOnlyList<Station> listed = [];
        StationArchive archive = context.Stage("Reading", () =>
        {
            listed = Listed(settings, context);
            HashSet<string> others = [.. settings.OtherInputs];
            string[] files = [.. Paths.Expand(settings.Stations.Depth).Where(file => !others.Contains(file))];
            return StationArchive.Read(files, listed, settings.Stations, context, onError);
        });
        try
        {
            string[] absent = [.. listed.Select(station => station.Id).Except(archive.Stations.Select(s => s.Station.Id))];
            if (settings.ExpectsEveryStation && absent.Length > 0)
            {
                context.Warn(new StationsWithoutFile(absent));
            }

            bool southern = settings.Swe.Calendar.IsSouthern;
            int inOtherHemisphere = archive.Stations.Count(station =>
                station.Station.Position is { Y: >= -90 and <= 90 } position && (position.Y < 0) != southern);
            if (inOtherHemisphere > archive.Stations.Count / 2.0)
            {
                context.Warn(new WrongHemisphere(StationsAreSouthern: !southern));
            }

            return new StationNetwork(archive, settings);
        }
        catch
        {
            archive.Dispose();
            throw;
        }
    }

    /// <summary>Whether most snowy days have no measured day beside them, as on a snow course.</summary>
    public static bool HasSingleMeasurements(ArchivedStation station)
    {
        double[] depth = station.Series.Unpack(Quantity.Depth, station.Series.Start.DayNumber - 1, station.Series.Days + 2);
        (int snowy, int alone) = (0, 0);
        for (int day = 1; day < depth.Length - 1; day++)
        {
            snowy += depth[day] > 0 ? 1 : 0;
            alone += depth[day] > 0 && double.IsNaN(depth[day - 1]) && double.IsNaN(depth[day + 1]) ? 1 : 0;
        }

        return 2 * alone > snowy;
    }

    public ArchivedStation Station(string id) => Stations.FirstOrDefault(station => station.Station.Id == id)
        ?? throw new InputException(
            $"There is no station {Wording.Quote(id)} among {Wording.Some(Stations.Select(station => station.Station.Id))}.");

    /// <summary>The station of that id, or without one the only station.</summary>
    public ArchivedStation OneStation(string? id) => id is not null ? Station(id) : Stations is [var only] ? only
        : throw new InputException($"The files hold {Wording.Count(Stations.Count, "station")}. Choose one with --station.");

    /// <summary>Refuses input in which no station has a depth, and names those that have none.</summary>
    public void RequireDepth(RunContext context)
    {
        NoDepth[] without =
        [
            .. Stations.Where(station => !station.HasDepth)
                .Select(station => new NoDepth(station.Station.Id, [.. station.Sources], station.Series.Has(Quantity.Swe))),
        ];
        if (without.Length == Stations.Count)
        {
            string files = Wording.Some(Files.Select(file => Paths.Show(file.Path)), 3);
            throw new InputException($"{without.FirstOrDefault()?.Message ?? $"{files}: no daily snow depths were found."} "
                + (Files.Any(file => file.Lists.Count > 0) ? "A station list holds no observations. " : "")
                + "Give files of daily snow depth.");
        }

        context.Warn(without);
    }

    /// <summary>Single measurements are not filled between, nor judged by the days around them.</summary>
    public Cleaner CleanerOf(ArchivedStation station) => HasSingleMeasurements(station) ? _ofSingleDays.Value : Cleaner;

    public ConvertedSeries Convert(CleanSeries series)
    {
        // Without a depth there is nothing to convert, and no reason to ask for a model's inputs.
        SweModel model = series.Source.HasDepth ? Sites.Model(Swe.Choice, series) : SweModels.Default.Create(SweSettings.None);
        return ConvertedSeries.Of(series, model);
    }

    public void Dispose() => _archive.Dispose();
}
