using System.Text.Json;
using SnowLoad.Files;
using SnowLoad.Geography.Gdal;

namespace SnowLoad.Runs;

/// <summary>run.json: the provenance, and the list of the files that are the run's own.</summary>
internal static class RunManifest
{
    public const string Name = "run.json", MapCommand = "map";
    public const int FormatVersion = 1;

    private const string Remedy = "Name another folder, or run 'snowload map' again into a new one.";

    public static void Write(Stream stream, string command, IEnumerable<string> files, Action<Utf8JsonWriter>? details) =>
        Json.WriteObject(stream, indented: true, json =>
        {
            json.WriteNumber("format_version", FormatVersion);
            json.WriteString("program", "SnowLoad");
            json.WriteString("version", Provenance.ProgramVersion);
            json.WriteString("command", command);
            details?.Invoke(json);
            json.Strings("files", files.Append(Name).Distinct().Order(StringComparer.Ordinal));
        });

    public static void WriteProvenance(Utf8JsonWriter json, FittedMap map)
    {
        json.WriteString("gdal", GdalLibrary.Version);
        json.WriteString("id", map.Provenance.Id);
        json.WriteString("created", Invariant($"{map.Provenance.Created:s}Z"));
        json.WritePropertyName("configuration");
        map.Configuration.Resolved.WriteTo(json);
        json.Objects("inputs", map.Provenance.Inputs, input =>
        {
            json.WriteString("path", input.Path);
            json.WriteString("sha256", input.Sha256);
        });
        json.Strings("warnings", NoticeLog.TextOf(map.Notices));
        json.Objects("notices", map.Notices.Select(NoticeJson.Of), notice =>
        {
            json.WriteString("code", notice.Code);
            json.WriteString("severity", notice.Severity);
            json.WriteString("station", notice.Station);
            json.WriteString("message", notice.Message);
            json.WritePropertyName("values");
            notice.Values.WriteTo(json);
        });
    }

    public static Provenance ReadProvenance(string folder) =>
        Json.ReadVersioned(Path.Combine(folder, Name), FormatVersion, Remedy, root => new Provenance(
            root.Text("id"), root.Text("version"), root.GetProperty("created").GetDateTime(), []));

    /// <summary>The files that the run in a folder wrote; null if the folder holds no run of this command.</summary>
    public static HashSet<string>? OwnFiles(string folder, string command)
    {
        try
        {
            return Json.ReadVersioned<HashSet<string>?>(Path.Combine(folder, Name), int.MaxValue, Remedy, root =>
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
