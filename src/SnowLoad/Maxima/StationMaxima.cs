using SnowLoad.Quality;
using SnowLoad.Stations;
using SnowLoad.Swe.Calibration;

namespace SnowLoad.Maxima;

/// <summary>One station's winters, in order.</summary>
internal sealed record StationMaxima(Station Station, IReadOnlyList<Winter> Winters)
{
    /// <summary>Why the station takes no part in a fit, where that is clear before any is tried.</summary>
    public string? Excluded { get; init; }

    /// <summary>What the user has decided about it.</summary>
    public StationDecisions Decisions { get; init; } = StationDecisions.None;

    /// <summary>The winters in which the snow model can be compared with measured SWE.</summary>
    public IReadOnlyList<ScoredPeaks> Compared { get; init; } = [];

    /// <summary>The variance that the conversion from depth adds to its log loads; null where that is not known.</summary>
    public double? ConversionLogVariance { get; init; }

    public IEnumerable<(int Winter, double Load)> Counted =>
        Winters.Where(winter => winter.Maximum is not null)
            .Select(winter => (winter.EndYear, winter.Maximum!.Value.KilonewtonsPerSquareMetre));
}
