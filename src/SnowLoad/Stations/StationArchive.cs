using SnowLoad.Stations.Reading;

namespace SnowLoad.Stations;

/// <summary>One station with all its observations, as read.</summary>
internal sealed record ArchivedStation(Station Station, PackedSeries Series, string Format)
{
    public IReadOnlyList<string> Sources { get; init; } = [];

    /// <summary>The unit that its files give depth in; empty if they hold no depth.</summary>
    public string DepthUnit { get; init; } = "";

    public bool HasDepth => DepthUnit.Length > 0;

    public IReadOnlyList<string> Notes { get; init; } = [];

    public IReadOnlyList<QualityRecord> Records { get; init; } = [];

    /// <summary>What only all its files together show.</summary>
    public IReadOnlyList<Notice> Notices { get; init; } = [];
}

/// <summary>The stations in a set of files, each merged from all its files and joined to the station lists.</summary>
internal sealed class StationArchive : IDisposable
{
    private readonly SeriesStore _store;

    private StationArchive(SeriesStore store, FileContents[] files, ArchivedStation[] stations)
    {
        _store = store;
        Files = files;
        Stations = stations;
    }

    public IReadOnlyList<FileContents> Files { get; }

    /// <summary>In the order of their ids.</summary>
    public IReadOnlyList<ArchivedStation> Stations { get; }

    /// <summary>
    /// Reads files in parallel. With <paramref name="onError"/>, a faulty file is reported there and the others are still
    /// read.
    /// </summary>
    public static StationArchive Read(
        IReadOnlyList<string> paths,
        IReadOnlyList<Station> table,
        StationSettings settings,
        RunContext context,
        Action<InputException>? onError = null)
    {
        var store = new SeriesStore();
        try
        {
            Attempt[] results = context.Map(paths.Count, i => TryRead(paths[i]), "Reading");
            foreach (InputException error in results.Select(result => result.Error).OfType<InputException>())
            {
                onError!(error);
            }

            FileContents[] files = [.. results.Select(result => result.Contents).OfType<FileContents>()];
            return Join(files, table, store, context);
        }
        catch
        {
            store.Dispose();
            throw;
        }

        Attempt TryRead(string path)
        {
            try
            {
                return new Attempt(FileContents.Read(path, settings.Tables, store, settings.Formats), null);
            }
            catch (InputException error) when (onError is not null)
            {
                return new Attempt(null, error);
            }
        }
    }

    public void Dispose() => _store.Dispose();

    private static StationArchive Join(FileContents[] files, IReadOnlyList<Station> table, SeriesStore store, RunContext context)
    {
        Piece[] pieces = [.. files.SelectMany(file => file.Pieces)];
        IEnumerable<Station> listedInFiles = files.SelectMany(file => file.Lists).SelectMany(list => list.Stations);
        var matcher = new StationMatcher([.. table, .. listedInFiles], pieces);
        Match[] matches = [.. pieces.Select(piece => new Match(piece, matcher.Find(piece)))];
        IGrouping<string, Match>[] groups =
        [
            .. matches.GroupBy(match => match.Listed?.Id ?? match.Piece.Station.Id)
                .OrderBy(group => group.Key, StringComparer.Ordinal),
        ];
        ArchivedStation[] stations = context.Map(groups.Length, i =>
        {
            Station? listed = groups[i].Select(match => match.Listed).FirstOrDefault(station => station is not null);
            return StationMerge.Merge(listed, [.. groups[i].Select(match => match.Piece)], store);
        });

        context.Warn(files.SelectMany(file => file.Skipped).Select(reason => new SkippedFile(reason)));
        context.Warn(files.SelectMany(file => file.Notices));
        context.Warn(pieces.SelectMany(piece => piece.Notices));
        context.Warn(stations.SelectMany(station => station.Notices));
        if (matcher.SharedIds.Count > 0)
        {
            context.Warn(new SharedIds([.. matcher.SharedIds]));
        }

        context.Warn(
            matches.Where(match => match.Listed is null && match.Piece.NamedByColumn)
                .GroupBy(match => match.Piece.Source, match => match.Piece.Station.Id)
                .Select(file => new ColumnsAsStations(file.Key, [.. file])));
        return new StationArchive(store, files, stations);
    }

    private sealed record Attempt(FileContents? Contents, InputException? Error);

    private sealed record Match(Piece Piece, Station? Listed);
}

/// <summary>Two services use the same ids for their stations.</summary>
internal sealed record SharedIds(IReadOnlyList<string> Ids) : Notice("shared_ids", Severity.Note)
{
    public override string Message =>
        $"Different services use the same ids: {Wording.Some(Ids)}. "
        + "These stations are kept apart as service:id, which is also their id in a station table of your own.";

    protected override IEnumerable<(string, object?)> Data => [("ids", Ids)];
}

/// <summary>Titles of columns are taken for stations that no list knows.</summary>
internal sealed record ColumnsAsStations(string File, IReadOnlyList<string> Columns)
    : FileNotice("columns_as_stations", Severity.Caution, File)
{
    public override string Finding =>
        $"the columns {Wording.Some(Columns)} are each taken for the snow depth of a station. "
        + "If they are not, name the depth in stations.columns.depth.";

    protected override IEnumerable<(string, object?)> Details => [("columns", Columns)];
}
