using SnowLoad.Files;

namespace SnowLoad.Runs;

/// <summary>Begins the output folder of any command.</summary>
internal static class RunFolder
{
    public const string MapCommand = "map";

    /// <summary>The files of a validation may lie in the folder, and are kept.</summary>
    public static RunStaging Begin(string target, IEnumerable<string> inputs, RunContext context, string command = MapCommand) =>
        new(target, inputs, command, ValidationFiles.IsOne, context);
}
