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
}

/// <summary>The stations in a set of files, each merged from all its files and joined to the station lists.</summary>
internal sealed class StationArchive : IDisposable
{
    private const string Inspect = "'snowload inspect' shows each file.";

    private readonly SeriesStore _store;

    private StationArchive(SeriesStore store, FileContents[] files, ArchivedStation[] stations) =>
        (_store, Files, Stations) = (store, files, stations);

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
            Piece[] pieces = [.. files.SelectMany(file => file.Pieces)];
            var matcher = new StationMatcher(
                [.. table, .. files.SelectMany(file => file.Lists).SelectMany(list => list.Stations)], pieces);
            Match[] matches = [.. pieces.Select(piece => new Match(piece, matcher.Find(piece)))];
            IGrouping<string, Match>[] groups =
            [
                .. matches.GroupBy(match => match.Listed?.Id ?? match.Piece.Station.Id)
                    .OrderBy(group => group.Key, StringComparer.Ordinal),
            ];
            var archive = new StationArchive(
                store,
                files,
                context.Map(groups.Length, i =>
                    StationMerge.Merge(
                        groups[i].Select(m => m.Listed).FirstOrDefault(listed => listed is not null),
                        [.. groups[i].Select(m => m.Piece)],
                        store)));
            archive.Warn(context);
            WarnOfIds(matcher, matches.Where(match => match.Listed is null).Select(match => match.Piece), context);
            return archive;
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

    private static void WarnOfIds(StationMatcher matcher, IEnumerable<Piece> unlisted, RunContext context)
    {
        if (matcher.SharedIds.Count > 0)
        {
            context.Warn(
                $"Different services use the same ids: {Wording.Some(matcher.SharedIds)}. "
                    + "These stations are kept apart as service:id, which is also their id in a station table of your own.");
        }

        context.WarnOf(
            [
                .. unlisted.Where(piece => piece.NamedByColumn)
                    .GroupBy(piece => piece.Source, piece => piece.Station.Id)
                    .Select(file =>
                        $"{file.Key}: the columns {Wording.Some(file)} are each taken for the snow depth of a station. "
                        + "If they are not, name the depth in stations.columns.depth."),
            ],
            Inspect);
    }

    private static IEnumerable<string> Doubts(Piece piece)
    {
        string where = piece.NamedByFile ? piece.Source : $"{piece.Source}: station {piece.Station.Id}";
        return new[] { piece.UnitDoubt, piece.CodeDoubt }.OfType<string>().Select(doubt => $"{where}: {doubt}");
    }

    private static string? Disagreement(ArchivedStation station)
    {
        List<QualityRecord> conflicts = [.. station.Records.Where(record => record.Check == "conflict")];
        return conflicts is not [var first, ..]
            ? null
            : $"station {station.Station.Label}: duplicate values disagree on {Wording.Count(conflicts.Count, "day")} in "
                + Invariant(
                    $"{Wording.Some(station.Sources, 3)}, first on {first.Date:O} ({first.OldValue} and {first.NewValue}). ")
                + "The larger is kept.";
    }

    private void Warn(RunContext context)
    {
        context.WarnOf([.. Files.SelectMany(file => file.Skipped).Select(message => $"{message} It is skipped.")], Inspect);
        context.WarnOf([.. Files.SelectMany(file => file.Warnings)], Inspect);
        context.WarnOf([.. Files.SelectMany(file => file.Pieces).SelectMany(Doubts)], Inspect);
        context.WarnOf([.. Stations.Select(Disagreement).OfType<string>()], Inspect);
    }

    private sealed record Attempt(FileContents? Contents, InputException? Error);

    private sealed record Match(Piece Piece, Station? Listed);
}
