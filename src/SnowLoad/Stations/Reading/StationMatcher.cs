using SnowLoad.Stations.Formats;

namespace SnowLoad.Stations.Reading;

/// <summary>Decides which station each piece is of. Services number their stations independently, so theirs are kept apart.</summary>
internal sealed class StationMatcher
{
    private readonly StationIndex _all, _own;
    private readonly Dictionary<string, StationIndex> _byService;
    private readonly HashSet<(string Source, string Id)> _written;

    public StationMatcher(IReadOnlyList<Station> listed, IReadOnlyList<Piece> pieces)
    {
        _all = new StationIndex(listed);
        _byService = listed.GroupBy(StationLists.ServiceOf).ToDictionary(list => list.Key, list => new StationIndex(list));
        _own = _byService.GetValueOrDefault("") ?? new StationIndex([]);
        _written = [.. pieces.Select(piece => (piece.Source, piece.Station.Id))];
        SharedIds =
        [
            .. pieces.Where(piece => ServiceOf(piece) is not null).DistinctBy(piece => (piece.Station.Id, ServiceOf(piece)))
                .CountBy(piece => piece.Station.Id).Where(id => id.Value > 1).Select(id => id.Key),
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
        return found is not null && found.Id != id && _written.Contains((piece.Source, found.Id)) ? null : found;
    }

    private static string? ServiceOf(Piece piece) => piece.Format == PlainTable.Format.Name ? null : piece.Format.Split('-')[0];
}
