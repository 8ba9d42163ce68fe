using SnowLoad.Quality;
using SnowLoad.Stations;

namespace SnowLoad.Mapping;

/// <summary>What the way from winter maxima to a grid of loads takes from a configuration.</summary>
/// <param name="Source">Where the settings come from, for messages.</param>
/// <param name="Stations">Which stations and winters enter the fit.</param>
/// <param name="Quality">Which checks run.</param>
/// <param name="Model">The spatial model.</param>
/// <param name="Output">The return periods and the level of the limits.</param>
internal sealed record MappingSettings(
    string Source, StationSettings Stations, QualitySettings Quality, ModelSettings Model, OutputSettings Output)
{
    /// <summary>Above this, a value is flagged as not valid.</summary>
    public double MaxElevationM { get; init; } = double.PositiveInfinity;
}
