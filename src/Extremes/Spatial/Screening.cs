using SnowLoad.Extremes.Spatial.Records;

namespace SnowLoad.Extremes.Spatial;

/// <summary>How each station of a network compares with the others, and what seems wrong.</summary>
/// <param name="Findings">In the order of the stations.</param>
/// <param name="Stations">One for each station that has enough events for a fit, in the network's order.</param>
public sealed record Screening(IReadOnlyList<Finding> Findings, IReadOnlyList<StationComparison> Stations)
{
    /// <summary>Screens a network as <c>field</c> and <c>spline</c> do before they fit.</summary>
    /// <remarks>It needs 20 stations to find anything.</remarks>
    /// <param name="network">The stations.</param>
    /// <param name="threads">The most threads to use, 1 or more. The result does not depend on it.</param>
    /// <exception cref="ArgumentException">A station has a value that is not finite, or a negative maximum.</exception>
    /// <exception cref="SpatialFitException">The comparison does not converge.</exception>
    public static Screening Run(Network network, int threads)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(threads, 1);
        TrainingSet.Check(network);
        return Preparation.Run(network, threads).Screening!;
    }
}

/// <summary>What a <see cref="Finding"/> is about.</summary>
public enum FindingKind
{
    /// <summary>The whole record lies far from what the other stations predict for its site.</summary>
    Station,

    /// <summary>Some years lie far from the station's others, and its neighbours do not explain that.</summary>
    Period,
}

/// <summary>Maxima that seem wrong. <c>field</c> and <c>spline</c> discount them, unless the finding is overruled.</summary>
/// <param name="Station">The station's id.</param>
/// <param name="Kind">Whether it is about the whole record or some years.</param>
/// <param name="FirstYear">The first year concerned.</param>
/// <param name="LastYear">The last.</param>
/// <param name="Factor">The values over what is expected: above 1 if they are too high.</param>
/// <param name="Score">That difference in standard errors, with its sign.</param>
/// <param name="Overruled">Whether the record, or all of these years, are confirmed, and stay in the fit.</param>
/// <param name="Years">All years of the station, as evidence.</param>
public sealed record Finding(
    string Station,
    FindingKind Kind,
    int FirstYear,
    int LastYear,
    double Factor,
    double Score,
    bool Overruled,
    IReadOnlyList<ComparedYear> Years)
{
    /// <summary>Whether a station is off by so little that it may be right. It is not left out, but has a small weight.</summary>
    public bool IsMarginal { get; init; }
}

/// <summary>One year of a station beside what the other stations suggest for it.</summary>
/// <param name="Year">The year.</param>
/// <param name="Observed">Its maximum, or its lower bound.</param>
/// <param name="IsLowerBound">Whether the year was observed in part.</param>
/// <param name="Expected">The typical maximum at this site in a year such as the neighbours had.</param>
public readonly record struct ComparedYear(int Year, double Observed, bool IsLowerBound, double Expected);

/// <summary>A station beside what the others predict for its site, by the 10-year level of the positive maxima.</summary>
/// <param name="Station">The station's id.</param>
/// <param name="OwnLevel">From its own years, with a bounded shape, and allowing for which years it saw.</param>
/// <param name="ExpectedLevel">From the other stations, its position, its elevation and the terrain.</param>
/// <param name="Score">The logarithm of their ratio, in standard errors.</param>
/// <param name="Influence">About how far the station moves the logarithm of the level next to it, if it is in the fit.</param>
/// <param name="AreaKm2">About the area that it stands for.</param>
public sealed record StationComparison(
    string Station, double OwnLevel, double ExpectedLevel, double Score, double Influence, double AreaKm2);
