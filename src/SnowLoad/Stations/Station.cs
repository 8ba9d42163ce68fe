using System.Collections.ObjectModel;

namespace SnowLoad.Stations;

/// <summary>Where a station stood from a day on.</summary>
internal sealed record Location(DateOnly Since, Position? Position, double? ElevationM);

/// <summary>What is known of a station apart from its observations.</summary>
internal sealed record Station(string Id, string Name = "", Position? Position = null, double? ElevationM = null)
{
    /// <summary>The station table's other columns by their titles, for the snow models' site inputs.</summary>
    public IReadOnlyDictionary<string, string> Attributes { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>Its locations in the order of time, where its file lists them.</summary>
    public IReadOnlyList<Location> History { get; init; } = [];

    public string Label => Name.Length == 0 || Name == Id ? Id : $"{Id} ({Name})";

    /// <summary>This station, with what it lacks taken from another description of it.</summary>
    public Station CompletedBy(Station other) => this with
    {
        Name = Name.Length > 0 ? Name : other.Name,
        Position = Position ?? other.Position,
        ElevationM = ElevationM ?? other.ElevationM,
        History = History.Count > 0 ? History : other.History,
    };
}
