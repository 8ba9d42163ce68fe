using SnowLoad.Configuration;
using SnowLoad.Pipeline;

namespace SnowLoad.Library.Tests;

/// <summary>The demo's files, generated once for all tests.</summary>
internal static class Island
{
    private static readonly Scratch Folder = new();
    private static readonly Lazy<DemoResult> Demo =
        new(() => DemoPipeline.Run(Folder["run"], overrides: ["model.kind=linear", "grid.resolution=4000"]));

    static Island() => AppDomain.CurrentDomain.ProcessExit += (_, _) => Folder.Dispose();

    public static MapResult Map => Demo.Value.Map;

    public static string Run
    {
        get
        {
            _ = Demo.Value;
            return Folder["run"];
        }
    }

    public static string Input => Path.Combine(Run, "input");

    /// <summary>A quick map: from the table of maxima, on a coarse grid.</summary>
    public static MapConfigurationBuilder Quick() =>
        new MapConfigurationBuilder { BaseFile = Path.Combine(Input, "snowload.toml") }
            .Set("stations.maxima", Path.Combine(Run, "maxima.csv"))
            .Set("grid.resolution", 4000);
}
