using SnowLoad.Geography;
using SnowLoad.Stations;

namespace SnowLoad.Quality;

/// <summary>A nearby station.</summary>
internal sealed record Witness(ArchivedStation Source, double Km, double HigherM)
{
    public double[] DepthCm(DateOnly first, int days) => Source.Series.Unpack(Quantity.Depth, first.DayNumber, days);
}

/// <summary>
/// Finds each station's neighbours: the most alike of those within reach, with 100 m of height as much as 5 km.
/// </summary>
internal sealed class Witnesses
{
    private const int Considered = 24, Kept = 10;
    private const double FarthestKm = 75, KmPerMetre = 0.05;

    private readonly ArchivedStation[] _placed;
    private readonly Dictionary<string, Point3> _places;
    private readonly PointIndex _index;

    public Witnesses(IEnumerable<ArchivedStation> stations)
    {
        ArchivedStation[] all = [.. stations];
        _places = all.Zip(Positions.InSpace([.. all.Select(station => station.Station.Position)]))
            .Where(pair => pair.Second is not null)
            .ToDictionary(pair => pair.First.Station.Id, pair => pair.Second!.Value);
        _placed = [.. all.Where(station => PlaceOf(station) is not null && station.Series.Days > 0)];
        _index = new PointIndex(_placed.Select(station => PlaceOf(station)!.Value));
    }

    public IReadOnlyList<Witness> Of(ArchivedStation station) =>
        PlaceOf(station) is not { } place
            ? []
            :
            [
                .. _index.Nearest(place, Considered + 1)
                    .Where(near => near.Distance <= FarthestKm && !ReferenceEquals(_placed[near.Index], station))
                    .Select(near => new Witness(
                        _placed[near.Index],
                        near.Distance,
                        _placed[near.Index].Station.ElevationM - station.Station.ElevationM ?? 0))
                    .OrderBy(witness => double.Hypot(witness.Km, witness.HigherM * KmPerMetre))
                    .Take(Kept),
            ];

    private Point3? PlaceOf(ArchivedStation station) => _places.TryGetValue(station.Station.Id, out Point3 place) ? place : null;
}
