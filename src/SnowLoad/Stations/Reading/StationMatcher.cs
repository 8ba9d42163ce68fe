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

        if (ServiceOf(piece) is not { } service)
        {
            return UnlessAlsoInFile(_all.Find(id), piece);
        }

        Station? ofService = _byService.GetValueOrDefault(service)?.Find(id);
        if (SharedIds.Contains(id))
        {
            string fullId = $"{service}:{id}";
            return _own.Find(fullId) ?? (ofService ?? new Station(id)) with { Id = fullId };
        }

        return UnlessAlsoInFile(_own.Find(id) ?? ofService, piece);
    }

    /// <summary>Of several entries for a station the first holds. The others add what it lacks, such as earlier places.</summary>
    private static Station Combine(IEnumerable<Station> entries) => entries.Aggregate((first, next) => first.CompletedBy(next));

    private static string? ServiceOf(Piece piece) => PlainTable.IsUsersOwn(piece.Format) ? null : piece.Format.Split('-')[0];

    /// <summary>A file that has both 7 and 007 means two stations.</summary>
    private Station? UnlessAlsoInFile(Station? found, Piece piece)
    {
        bool isOtherSpelling = found is not null && found.Id != piece.Station.Id;
        return isOtherSpelling && _sourcesById[found!.Id].Contains(piece.Source) ? null : found;
    }
}
