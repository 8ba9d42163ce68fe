namespace SnowLoad.Stations;

/// <summary>A station and its days, as a <see cref="StationFormat"/> hands them back.</summary>
/// <param name="Id">By which files are merged and station lists are searched.</param>
/// <param name="Days">In any order. They are enumerated once, before the next station is asked for.</param>
public sealed record ObservedStation(string Id, IEnumerable<ObservedDay> Days)
{
    /// <summary>Empty if the file gives none.</summary>
    public string Name { get; init; } = "";

    /// <summary>WGS 84 degrees east. Without it, a station list must give the position.</summary>
    public double? Longitude { get; init; }

    /// <summary>WGS 84 degrees north.</summary>
    public double? Latitude { get; init; }

    /// <summary>Metres above sea level.</summary>
    public double? ElevationM { get; init; }
}

/// <summary>What a station observed on one day. Null or NaN is "not observed".</summary>
/// <param name="Date">The day.</param>
/// <param name="DepthCm">The depth of the snow on the ground. Bare ground is 0.</param>
public readonly record struct ObservedDay(DateOnly Date, double? DepthCm)
{
    /// <summary>The measured snow water equivalent.</summary>
    public double? SweMm { get; init; }

    /// <summary>The day's mean air temperature.</summary>
    public double? TemperatureC { get; init; }

    /// <summary>The day's sum of precipitation.</summary>
    public double? PrecipitationMm { get; init; }
}
