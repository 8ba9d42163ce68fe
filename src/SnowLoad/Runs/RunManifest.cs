using System.Text.Json;
using System.Text.Json.Nodes;
using SnowLoad.Files;
using SnowLoad.Geography.Gdal;

namespace SnowLoad.Runs;

/// <summary>What run.json says of a map: where it came from, and its warnings.</summary>
internal static class RunManifest
{
    private const string Remedy = "Name another folder, or run 'snowload map' again into a new one.";

    public static void WriteProvenance(
        Utf8JsonWriter json, Provenance provenance, JsonObject configuration, IReadOnlyList<Notice> notices)
    {
        json.WriteString("gdal", GdalLibrary.Version);
        json.WriteString("id", provenance.Id);
        json.WriteString("created", Invariant($"{provenance.Created:s}Z"));
        json.WritePropertyName("configuration");
        configuration.WriteTo(json);
        json.Objects("inputs", provenance.Inputs, input =>
        {
            json.WriteString("path", input.Path);
            json.WriteString("sha256", input.Sha256);
        });
        json.Strings("warnings", NoticeLog.TextOf(notices));
        json.Objects("notices", notices.Select(NoticeJson.Of), notice =>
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
        Json.ReadVersioned(Path.Combine(folder, FolderManifest.Name), FolderManifest.FormatVersion, Remedy, root =>
            new Provenance(root.Text("id"), root.Text("version"), root.GetProperty("created").GetDateTime(),
                [.. root.GetProperty("inputs").EnumerateArray().Select(input => (input.Text("path"), input.Text("sha256")))]));
}
