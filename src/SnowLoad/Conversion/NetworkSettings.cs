using SnowLoad.Quality;
using SnowLoad.Stations;

namespace SnowLoad.Conversion;

/// <summary>All that decides the way from station files to daily SWE and winter maxima.</summary>
/// <param name="Stations">Which files to read, and how.</param>
/// <param name="Quality">Which checks and filling methods run.</param>
/// <param name="Swe">Which model converts depth.</param>
/// <param name="Source">Where these settings come from, for messages.</param>
internal sealed record NetworkSettings(StationSettings Stations, QualitySettings Quality, SweSelection Swe, string Source)
{
    /// <summary>Files that have another part in the job, and are no depth files even if a pattern matches them.</summary>
    public IReadOnlyList<string> OtherInputs { get; init; } = [];

    /// <summary>Whether each station of the table should have a file. A command that is given single files lacks most.</summary>
    public bool ExpectsEveryStation { get; init; }
}
