using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace SnowLoad.Files;

/// <summary>run.json, as every output folder has it: which command wrote the folder, and which files are its own.</summary>
internal static class FolderManifest
{
    public const string Name = "run.json";

    /// <summary>Version 2 added the outputs' hashes, and a map's notices.</summary>
    public const int FormatVersion = 2;

    private const string Program = "SnowLoad";

    public static string ProgramVersion { get; } = typeof(FolderManifest).Assembly.GetName().Version!.ToString(3);

    /// <summary>Adds its own entries around those that the command has in <paramref name="details"/>.</summary>
    public static void Write(
        Stream stream, string command, IEnumerable<string> files, IEnumerable<HashedFile> hashes, JsonObject details)
    {
        details.Insert(0, "format_version", FormatVersion);
        details.Insert(1, "program", Program);
        details.Insert(2, "version", ProgramVersion);
        details.Insert(3, "command", command);
        details["files"] = JsonOutput.List(files.Append(Name).Distinct().Order(StringComparer.Ordinal));
        stream.Write(HashList.Append(details, hashes));
    }

    /// <summary>The files that the run in a folder wrote; null if the folder holds no run of this command.</summary>
    public static HashSet<string>? OwnFiles(string folder, string command)
    {
        try
        {
            // Every version has these entries, so a later version's folder can be replaced too.
            FolderOwner owner = VersionedJson.Read(
                Path.Combine(folder, Name), int.MaxValue, "", json => json.As(FolderJson.Default.FolderOwner));
            return owner.Program == Program && owner.Command == command ? [.. owner.Files] : null;
        }
        catch (InputException)
        {
            return null;
        }
    }
}

internal sealed record FolderOwner(string Program, string Command, string[] Files);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(FolderOwner))]
[JsonSerializable(typeof(HashedFile[]))]
internal sealed partial class FolderJson : JsonSerializerContext;
