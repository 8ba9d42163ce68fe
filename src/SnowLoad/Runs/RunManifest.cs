using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using SnowLoad.Files;
using SnowLoad.Geography.Gdal;

namespace SnowLoad.Runs;

/// <summary>What run.json says of a map: where it came from, and its warnings.</summary>
internal static class RunManifest
{
    private const string Remedy = "Name another folder, or run 'snowload map' again into a new one.";

    public static JsonObject Details(
        Provenance provenance, JsonObject configuration, IReadOnlyList<Notice> notices, InputFolder? inputFolder = null)
    {
        var details = new RunDetails(
            GdalLibrary.Version,
            provenance.Id,
            Invariant($"{provenance.Created:s}Z"),
            configuration,
            inputFolder,
            [.. provenance.Inputs.Select(input => new HashedInput(input.Path, input.Sha256))],
            NoticeLog.TextOf(notices),
            [.. notices.Select(Stored)]);
        return JsonSerializer.SerializeToNode(details, RunJson.Default.RunDetails)!.AsObject();
    }

    public static Provenance ReadProvenance(string folder)
    {
        string path = Path.Combine(folder, FolderManifest.Name);
        RunOrigin run =
            VersionedJson.Read(path, FolderManifest.FormatVersion, Remedy, json => json.As(RunJson.Default.RunOrigin));
        return new Provenance(run.Id, run.Version, run.Created, [.. run.Inputs.Select(input => (input.Path, input.Sha256))]);
    }

    public static RunRecipe ReadRecipe(string folder) => VersionedJson.Read(
        Path.Combine(folder, FolderManifest.Name),
        FolderManifest.FormatVersion,
        Remedy,
        json => json.Clone().As(RunJson.Default.RunRecipe));

    private static StoredNotice Stored(Notice notice) => new(
        notice.Code,
        JsonNamingPolicy.SnakeCaseLower.ConvertName(notice.Severity.ToString()),
        notice.Station,
        notice.Message,
        new JsonObject(notice.Values.Select(pair => KeyValuePair.Create(pair.Key, NodeOf(pair.Value)))));

    private static JsonNode? NodeOf(object? value) => value switch
    {
        null => null,
        bool truth => truth,
        int or long or float or double => JsonOutput.Number(Convert.ToDouble(value, CultureInfo.InvariantCulture)),
        DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
        string text => text,
        System.Collections.IEnumerable list => new JsonArray([.. list.Cast<object?>().Select(NodeOf)]),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture),
    };
}

/// <summary>As it is written.</summary>
internal sealed record RunDetails(
    string Gdal,
    string Id,
    string Created,
    JsonObject Configuration,
    InputFolder? InputFolder,
    HashedInput[] Inputs,
    List<string> Warnings,
    StoredNotice[] Notices);

/// <summary>The part that is read again, and that every version has.</summary>
internal sealed record RunOrigin(string Id, string Version, DateTime Created, HashedInput[] Inputs);

/// <summary>What it takes to make a run again. Format 1 has no input folder.</summary>
internal sealed record RunRecipe(JsonObject Configuration, InputFolder? InputFolder = null);

/// <summary>Where a configuration's paths start. One form holds if the run moves alone, the other if all moves.</summary>
internal sealed record InputFolder(string Absolute, string FromRun)
{
    public static InputFolder Of(string folder, string run) => new(folder, Path.GetRelativePath(run, folder).Replace('\\', '/'));
}

internal sealed record HashedInput(string Path, string Sha256);

internal sealed record StoredNotice(string Code, string Severity, string? Station, string Message, JsonObject Values);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(RunDetails))]
[JsonSerializable(typeof(RunOrigin))]
[JsonSerializable(typeof(RunRecipe))]
internal sealed partial class RunJson : JsonSerializerContext;
