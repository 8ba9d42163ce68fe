using System.Runtime.CompilerServices;

namespace SnowLoad.Swe;

/// <summary>One site's consecutive days. NaN marks a day without a value.</summary>
/// <param name="Start">The first day.</param>
/// <param name="DepthCm">Snow depth, never negative.</param>
public sealed record SnowSeries(DateOnly Start, ReadOnlyMemory<double> DepthCm)
{
    /// <summary>A depth below this is a trace, and counts as no snow.</summary>
    public const double TraceCm = 0.05;

    /// <summary>Daily mean air temperature: empty, or as long as <see cref="DepthCm"/>.</summary>
    public ReadOnlyMemory<double> TemperatureC { get; init => field = OfSameDays(value); }

    /// <summary>Daily precipitation: empty, or as long as <see cref="DepthCm"/>.</summary>
    public ReadOnlyMemory<double> PrecipitationMm { get; init => field = OfSameDays(value); }

    /// <summary>Where one winter ends and the next begins.</summary>
    public WinterCalendar Calendar { get; init; } = WinterCalendar.Northern;

    /// <summary>A code such as -999 must not pass for bare ground.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static bool IsBare(double depthCm) => depthCm < 0
        ? throw new ArgumentOutOfRangeException(nameof(depthCm), depthCm, "A snow depth is 0 or more, or NaN for no value.")
        : depthCm < TraceCm;

    private ReadOnlyMemory<double> OfSameDays(ReadOnlyMemory<double> value) => value.IsEmpty || value.Length == DepthCm.Length
        ? value
        : throw new ArgumentException($"There are {value.Length} values for {DepthCm.Length} days of depth.", nameof(value));
}
