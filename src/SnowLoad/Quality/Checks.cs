namespace SnowLoad.Quality;

/// <summary>A named check on one station's days.</summary>
internal sealed record Check(string Name, Action<StationDays> Run);

/// <summary>Every check, by the name under which <c>quality.skip</c> switches it off.</summary>
internal static class Checks
{
    public const string Duplicate = "duplicate", Elevation = "elevation", Moved = "moved", LowSwe = "low_swe";

    /// <summary>These two compare the stations' winter maxima, when a map is fitted.</summary>
    public const string WrongStation = "wrong_station", WrongPeriod = "wrong_period";

    /// <summary>In the order in which they run.</summary>
    public static IReadOnlyList<Check> OnDays { get; } =
    [
        new(ImpossibleValues.Name, ImpossibleValues.Run),
        new(Spikes.Name, Spikes.Run),
        new(Jumps.Name, RaisedBlocks.Run),
        new(FalseZeros.Name, FalseZeros.Run),
        new(Dips.Name, Dips.Run),
        new(Jumps.Name, Jumps.Run),
        new(StuckValues.Name, StuckValues.Run),
        new(UnseasonalSnow.Name, UnseasonalSnow.Run),
        new(SnowlessWinters.Name, SnowlessWinters.Run),
        new(ImplausiblePairs.Name, ImplausiblePairs.Run),
    ];

    public static IEnumerable<string> Names =>
        [.. OnDays.Select(check => check.Name).Distinct(), LowSwe, Duplicate, Elevation, Moved, WrongStation, WrongPeriod];
}
