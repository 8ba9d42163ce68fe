using SnowLoad.Stations.Formats;

namespace SnowLoad.Stations.Reading;

/// <summary>
/// Decides which station each piece is of. Services number their stations independently, so theirs are kept apart.
/// </summary>
internal sealed class StationMatcher
{
    private readonly StationIndex _all, _own;
    private readonly Dictionary<string, StationIndex> _byService;
    private readonly ILookup<string, string> _sourcesById;

    public StationMatcher(IReadOnlyList<Station> listed, IReadOnlyList<Piece> pieces)
    {
        listed = [.. listed.GroupBy(station => (StationLists.ServiceOf(station), station.Id)).Select(Combine)];
        _all = new StationIndex(listed);
        _byService = listed.GroupBy(StationLists.ServiceOf).ToDictionary(list => list.Key, list => new StationIndex(list));
        _own = _byService.GetValueOrDefault("") ?? new StationIndex([]);
        _sourcesById = pieces.ToLookup(piece => piece.Station.Id, piece => piece.Source);
        SharedIds =
        [
            .. pieces.GroupBy(piece => piece.Station.Id, ServiceOf)
                .Where(services => services.OfType<string>().Distinct().Count() > 1)
                .Select(services => services.Key),
        ];
    }

    /// <summary>The ids that two services use. Their stations get the service's name before the id.</summary>
    public HashSet<string> SharedIds { get; }

    /// <summary>The station as listed, or null if no list knows it and it keeps its id.</summary>
    public Station? Find(Piece piece)
    {
        string id = piece.Station.Id;
        if (piece.NamedByFile)
        {
            return _all.FindInFileName(id) ?? (piece.Sheet is null ? null : _all.Find(piece.Sheet));
        }

        string? service = ServiceOf(piece);
        Station? ofService = service is null ? _all.Find(id) : _byService.GetValueOrDefault(service)?.Find(id);
        if (service is not null && SharedIds.Contains(id))
        {
            return _own.Find($"{service}:{id}") ?? (ofService ?? new Station(id)) with { Id = $"{service}:{id}" };
        }

        // A file that has both 7 and 007 means two stations.
        Station? found = service is null ? ofService : _own.Find(id) ?? ofService;
        return found is not null && found.Id != id && _sourcesById[found.Id].Contains(piece.Source) ? null : found;
    }

    /// <summary>Of several entries for a station the first holds. The others add what it lacks, such as earlier places.</summary>
    private static Station Combine(IEnumerable<Station> entries) => entries.Aggregate((first, next) => first.CompletedBy(next));

    private static string? ServiceOf(Piece piece) => piece.Format == PlainTable.Format.Name ? null : piece.Format.Split('-')[0];
}
