namespace SnowLoad.Benchmarks.Refit;

/// <summary>Stations that are weighted and scored together.</summary>
/// <param name="Name">For the tables.</param>
/// <param name="Weight">Of the whole group in the fit, however many stations it has. 0 for a check that is never fitted.</param>
/// <param name="IsReadByHand">Whether its SWE comes from samples, not from pillows.</param>
internal sealed record StationGroup(string Name, double Weight, bool IsReadByHand)
{
    public static StationGroup BavariaLow { get; } = new("Bavaria below 500 m", 1.2, true);

    // The only depths from a ruler in mountains, which is what most networks have.
    public static StationGroup BavariaHigh { get; } = new("Bavaria from 500 m", 2.5, true);

    // Ten times the stations of either Bavarian group, in many more climates.
    public static StationGroup Snotel { get; } = new("SNOTEL", 6, false);

    public static StationGroup California { get; } = new("California", 0.4, false);

    public static StationGroup BritishColumbia { get; } = new("British Columbia", 0.5, false);

    public static StationGroup Airports { get; } = new("Airports", 0, true);

    public static StationGroup StudyPlots { get; } = new("Study plots", 0, true);

    public static IReadOnlyList<StationGroup> All { get; } =
        [BavariaLow, BavariaHigh, Snotel, California, BritishColumbia, Airports, StudyPlots];

    public bool IsFitted => Weight > 0;
}
