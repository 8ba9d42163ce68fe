using SnowLoad.Geography;

namespace SnowLoad.Stations.Quality;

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
    private readonly PointIndex _index;

    public Witnesses(IEnumerable<ArchivedStation> stations)
    {
        _placed = [.. stations.Where(station => PlaceOf(station) is not null && station.Series.Days > 0)];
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

    // Degrees on any datum are near enough for this, so it needs no GDAL.
    private static Point3? PlaceOf(ArchivedStation station) =>
        station.Station.Position is { } position && Math.Abs(position.X) <= 180 && Math.Abs(position.Y) <= 90
            ? GreatCircle.InSpace(position.X, position.Y)
            : null;
}
