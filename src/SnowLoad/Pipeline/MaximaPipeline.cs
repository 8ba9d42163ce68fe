using SnowLoad.Configuration;

namespace SnowLoad.Maxima;

/// <summary>The first half of the main job: from station files to winter maxima.</summary>
public static class MaximaPipeline
{
    /// <summary>Reads, checks, fills and converts every station, or reads the table of maxima that stands in for that.</summary>
    /// <exception cref="InputException">A file or setting is wrong.</exception>
    public static NetworkMaxima Run(MapConfiguration configuration, RunContext? context = null) =>
        MaximaStage.Run(configuration.Network, context ?? new RunContext());
}
