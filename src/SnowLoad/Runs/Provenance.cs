using System.Security.Cryptography;
using System.Text;
using SnowLoad.Files;

namespace SnowLoad.Runs;

/// <summary>Where a run came from.</summary>
public sealed class Provenance
{
    private const int IdDigits = 12;

    // Files beside a shapefile or a raster that GDAL reads with it.
    private static readonly string[] Companions = [".dbf", ".prj", ".cpg", ".hdr", ".tfw"];

    internal Provenance(string id, string version, DateTime created, IReadOnlyList<(string Path, string Sha256)> inputs) =>
        (Id, Version, Created, Inputs) = (id, version, created, inputs);

    /// <summary>The same for every run of one version on the same settings and inputs, wherever those lie.</summary>
    public string Id { get; }

    /// <summary>The version of SnowLoad.</summary>
    public string Version { get; }

    /// <summary>In UTC.</summary>
    public DateTime Created { get; }

    /// <summary>Each file that was read, by its path from the configuration's folder, with its hash.</summary>
    public IReadOnlyList<(string Path, string Sha256)> Inputs { get; }

    /// <summary><paramref name="settings"/> is the resolved configuration, as JSON.</summary>
    internal static Provenance Of(string settings, IReadOnlyList<(string Path, string Sha256)> inputs) =>
        WithId(Digest(settings, inputs.Select(input => input.Sha256)), inputs);

    internal static Provenance WithId(string id, IReadOnlyList<(string Path, string Sha256)> inputs) =>
        new(id, FolderManifest.ProgramVersion, DateTime.UtcNow, inputs);

    /// <summary>A short hash of the program's version, some settings and some files' hashes.</summary>
    internal static string Digest(string settings, IEnumerable<string> hashes)
    {
        string all = string.Join('\n', [FolderManifest.ProgramVersion, settings, .. hashes]);
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(all)))[..IdDigits];
    }

    /// <summary>Some of GDAL's formats are folders, or several files of one name.</summary>
    internal static IEnumerable<string> FilesOf(string path) => Directory.Exists(path)
        ? Directory.GetFiles(path).Order(StringComparer.Ordinal)
        : Companions.Select(extension => Path.ChangeExtension(path, extension)).Prepend(path).Where(File.Exists);
}
