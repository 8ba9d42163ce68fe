using System.Text;
using SnowLoad.Files;
using SnowLoad.Pipeline.Drafting;

namespace SnowLoad.Pipeline;

/// <summary>The job of <c>snowload init</c>: a commented configuration for the files in a folder.</summary>
public static class InitPipeline
{
    /// <summary>Writes snowload.toml into the folder, and returns its path.</summary>
    /// <param name="folder">Holds depth files and an elevation model, and perhaps a station list and a boundary.</param>
    /// <param name="overrides">Assignments such as <c>stations.depth_unit=mm</c>, which the configuration keeps.</param>
    /// <param name="context">Threads, progress, warnings and cancellation.</param>
    /// <exception cref="InputException">The file exists, or the folder does not hold what a map needs.</exception>
    /// <exception cref="GdalUnavailableException">GDAL is not installed.</exception>
    public static string Run(string folder, IReadOnlyList<string>? overrides = null, RunContext? context = null)
    {
        string path = Path.Combine(folder, ConfigurationDraft.FileName);
        if (Path.Exists(path))
        {
            throw new InputException($"{Paths.Show(path)}: exists, and is not overwritten. Rename or delete it first.");
        }

        string text = ConfigurationDraft.Write(folder, overrides ?? [], context ?? new RunContext());
        OutputFile.Write(path, [], stream => stream.Write(Encoding.UTF8.GetBytes(text)));
        return path;
    }
}
