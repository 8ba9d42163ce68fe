namespace SnowLoad.Extremes.Spatial;

/// <summary>A place, with all that a spatial model may know about it.</summary>
/// <param name="EastKm">Projected position, for distances.</param>
/// <param name="NorthKm">Projected position, for distances.</param>
/// <param name="Longitude">Degrees east, continuous across the network.</param>
/// <param name="Latitude">Degrees north.</param>
/// <param name="ElevationM">The site's own elevation in metres.</param>
/// <param name="Covariates">Finite values in the order of <see cref="Network.Covariates"/>.</param>
public readonly record struct Site(
    double EastKm, double NorthKm, double Longitude, double Latitude, double ElevationM, ReadOnlyMemory<double> Covariates);
