using SnowLoad.Extremes;
using SnowLoad.Extremes.Spatial;
using SnowLoad.Maxima;
using SnowLoad.Stations;

namespace SnowLoad.Mapping;

/// <summary>A station on the grid, with its own fit and its part in the spatial one.</summary>
/// <param name="Maxima">Its winters within the period of the map.</param>
internal sealed record PlacedStation(StationMaxima Maxima)
{
    public Station Station => Maxima.Station;

    /// <summary>In WGS 84, where it is known.</summary>
    public Position? Degrees { get; init; }

    /// <summary>Null where it lies off the rasters.</summary>
    public Site? Site { get; init; }

    public Converged? OwnFit { get; init; }

    /// <summary>Why it takes no part in the fit; null if it does.</summary>
    public string? LeftOut { get; init; }

    public bool IsUsed => LeftOut is null;

    /// <summary>The mean of its winters' greatest depths, or NaN.</summary>
    public double MeanDepthCm =>
        Maxima.Winters.Where(winter => winter.Maximum is not null).Average(winter => winter.DepthCm) ?? double.NaN;

    /// <summary>Its incomplete winters with snow. A bound of zero holds for every winter, and so says nothing.</summary>
    public IEnumerable<LowerBound> LowerBounds =>
        Maxima.Winters.OfType<IncompleteWinter>()
            .Select(one => new LowerBound(one.EndYear, one.LowerBound?.KilonewtonsPerSquareMetre ?? 0, one.ObservedShare))
            .Where(bound => bound.Value > 0);

    public StationRecord ToRecord()
    {
        (int Winter, double Load)[] counted = [.. Maxima.Counted];
        return new StationRecord(
            Station.Id, Site!.Value, [.. counted.Select(winter => winter.Winter)], [.. counted.Select(winter => winter.Load)])
        {
            LowerBounds = [.. LowerBounds],
            Confirmed = Maxima.Decisions.IsKept,
            ConfirmedYears = [.. Maxima.Decisions.KeptWinters],
        };
    }
}
