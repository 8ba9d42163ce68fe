using System.Text.Json;

namespace SnowLoad.Files;

/// <summary>run.json, as every output folder has it: which command wrote the folder, and which files are its own.</summary>
internal static class FolderManifest
{
    public const string Name = "run.json";
    public const int FormatVersion = 1;

    public static string ProgramVersion { get; } = typeof(FolderManifest).Assembly.GetName().Version!.ToString(3);

    public static void Write(Stream stream, string command, IEnumerable<string> files, Action<Utf8JsonWriter>? details) =>
        Json.WriteObject(stream, indented: true, json =>
        {
            json.WriteNumber("format_version", FormatVersion);
            json.WriteString("program", "SnowLoad");
            json.WriteString("version", ProgramVersion);
            json.WriteString("command", command);
            details?.Invoke(json);
            json.Strings("files", files.Append(Name).Distinct().Order(StringComparer.Ordinal));
        });

    /// <summary>The files that the run in a folder wrote; null if the folder holds no run of this command.</summary>
    public static HashSet<string>? OwnFiles(string folder, string command)
    {
        try
        {
            return Json.ReadVersioned<HashSet<string>?>(Path.Combine(folder, Name), int.MaxValue, "", root =>
                root.Text("program") == "SnowLoad" && root.Text("command") == command
                    ? [.. root.GetProperty("files").EnumerateArray().Select(file => file.GetString() ?? "")]
                    : null);
        }
        catch (InputException)
        {
            return null;
        }
    }
}
