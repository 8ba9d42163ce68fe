using SnowLoad.Extremes.Numerics;
using SnowLoad.Extremes.Spatial.Surfaces;

namespace SnowLoad.Extremes.Spatial.Smooth;

/// <summary>The rule above the highest station: levels go on rising in a straight line, and their limits widen.</summary>
/// <param name="TopM">The highest station's elevation, at which the surfaces stop following elevation.</param>
/// <param name="RatePerM">The rise per metre, as a share of the level at that elevation.</param>
internal sealed record HighGround(double TopM, double RatePerM)
{
    private const double LeastRate = 0.0005, GreatestRate = 0.003;

    // The standard error of the log rise, as a share of it. At 90 % confidence the limits then reach from about no rise to the
    // rise applied twice.
    private const double ErrorOfRise = 0.6;

    /// <summary>Takes the rate from the slope of the log level over the upper half of the stations, within bounds.</summary>
    public static HighGround From(double[] elevations, double[] logLevels)
    {
        double median = Sample.Quantile(elevations, 0.5);
        int[] upper = [.. Enumerable.Range(0, elevations.Length).Where(i => elevations[i] >= median)];
        (double mean, double spread) = Sample.Moments(elevations.Pick(upper));
        double slope = spread > 0 ? upper.Average(i => (elevations[i] - mean) * logLevels[i]) / (spread * spread) : 0;
        return new(elevations.Max(), Math.Clamp(slope, LeastRate, GreatestRate));
    }

    public Estimate Apply(Estimate logLevel, double elevationM)
    {
        double rise = Math.Log(1 + RatePerM * Math.Max(0, elevationM - TopM));
        return new(logLevel.Mean + rise, logLevel.Variance + Math.Pow(ErrorOfRise * rise, 2));
    }
}
