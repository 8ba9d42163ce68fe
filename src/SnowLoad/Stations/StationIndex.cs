using System.Text;
using SnowLoad.Tables;

namespace SnowLoad.Stations;

/// <summary>
/// Finds the listed station that an id stands for. A match other than the exact one counts only where it is unique.
/// </summary>
internal sealed class StationIndex
{
    private readonly Dictionary<string, Station> _byId = [];
    private readonly ILookup<string, Station> _byLooseId, _byName;

    /// <summary>Of two stations with one id, the first holds.</summary>
    public StationIndex(IEnumerable<Station> stations)
    {
        foreach (Station station in stations)
        {
            _byId.TryAdd(station.Id, station);
        }

        _byLooseId = _byId.Values.ToLookup(station => Loose(station.Id));
        _byName = _byId.Values.ToLookup(station => Header.Fold(station.Name));
    }

    /// <summary>
    /// Tries the id as it is, then without leading zeros and letter case, which spreadsheets lose, then as a name.
    /// </summary>
    public Station? Find(string id)
    {
        string name = Header.Fold(id);
        Station? byId = _byId.GetValueOrDefault(id) ?? Only(_byLooseId[Loose(id)]);
        return byId is null && name.Length > 0 ? Only(_byName[name]) : byId;
    }

    /// <summary>Also finds the one id among the words of a name such as depth_100206.</summary>
    public Station? FindInFileName(string stem) =>
        Find(stem)
        ?? Only(stem.Split('_', '-', ' ', '.').Select(word => _byId.GetValueOrDefault(word)).OfType<Station>().Distinct());

    /// <summary>Accents do not count either: macOS writes ö in file names as an o with a separate mark.</summary>
    private static string Loose(string id)
    {
        id = id.TrimStart('0').Replace('\u00A0', ' ');
        return Ascii.IsValid(id) ? id.ToUpperInvariant() : Header.Fold(id);
    }

    private static Station? Only(IEnumerable<Station> matches) => matches.Take(2).ToList() is [var only] ? only : null;
}
