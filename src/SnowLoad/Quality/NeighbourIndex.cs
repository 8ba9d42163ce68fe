using SnowLoad.Geography;
using SnowLoad.Stations;

namespace SnowLoad.Quality;

/// <summary>A nearby station, whose depths can confirm or contradict those of another.</summary>
/// <param name="Source">The station.</param>
/// <param name="Km">Its distance.</param>
/// <param name="HigherM">How much higher it stands; 0 where an elevation is unknown.</param>
internal sealed record Neighbour(ArchivedStation Source, double Km, double HigherM)
{
    public double[] DepthCm(DateOnly first, int days) => Source.Series.Unpack(Quantity.Depth, first.DayNumber, days);
}

/// <summary>Finds a station's neighbours: of the nearest stations, those that are most alike in place and elevation.</summary>
internal sealed class NeighbourIndex
{
    private const int NearestConsidered = 24;
    private const int MostNeighbours = 10;
    private const double FarthestKm = 75;

    /// <summary>100 m of elevation make as much difference to the snow as 5 km of distance.</summary>
    private const double KmPerMetre = 0.05;

    private readonly ArchivedStation[] _placed;
    private readonly Dictionary<string, Point3> _places = [];
    private readonly PointIndex _index;

    public NeighbourIndex(IEnumerable<ArchivedStation> stations)
    {
        ArchivedStation[] all = [.. stations];
        Point3?[] places = Positions.InSpace([.. all.Select(station => station.Station.Position)]);
        for (int i = 0; i < all.Length; i++)
        {
            if (places[i] is { } place)
            {
                _places.Add(all[i].Station.Id, place);
            }
        }

        _placed = [.. all.Where(station => _places.ContainsKey(station.Station.Id) && station.Series.Days > 0)];
        _index = new PointIndex(_placed.Select(station => _places[station.Station.Id]));
    }

    /// <summary>The most alike first.</summary>
    public IReadOnlyList<Neighbour> Of(ArchivedStation station)
    {
        if (!_places.TryGetValue(station.Station.Id, out Point3 place))
        {
            return [];
        }

        List<Neighbour> near = [];
        foreach ((double km, int index) in _index.Nearest(place, NearestConsidered + 1))
        {
            ArchivedStation other = _placed[index];
            if (km <= FarthestKm && !ReferenceEquals(other, station))
            {
                near.Add(new Neighbour(other, km, (other.Station.ElevationM - station.Station.ElevationM) ?? 0));
            }
        }

        return [.. near.OrderBy(other => double.Hypot(other.Km, other.HigherM * KmPerMetre)).Take(MostNeighbours)];
    }
}
