using SnowLoad.Mapping;

namespace SnowLoad.Runs;

/// <summary>A station of the fit, seen from a site.</summary>
public sealed class NearbyStation
{
    private readonly MapStation _station;

    internal NearbyStation(MapStation station, double distanceKm) => (_station, DistanceKm) = (station, distanceKm);

    /// <summary>As in the station table.</summary>
    public string Id => _station.Id;

    /// <summary>Its id and its name, for people.</summary>
    public string Label => _station.Label;

    /// <summary>From the site.</summary>
    public double DistanceKm { get; }

    /// <summary>On the map's grid.</summary>
    public (double EastKm, double NorthKm) Place => (_station.EastKm, _station.NorthKm);

    /// <summary>Above sea level.</summary>
    public double ElevationM => _station.ElevationM;

    /// <summary>The number of its winters that count.</summary>
    public int Winters => _station.Winters;

    /// <summary>The 50-year load in kN/m² from its own winters alone; null if it has no fit of its own.</summary>
    public double? OwnS50 => double.IsNaN(_station.OwnS50) ? null : _station.OwnS50;
}
