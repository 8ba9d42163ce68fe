using System.Security.Cryptography;
using System.Text;
using SnowLoad.Files;

namespace SnowLoad.Runs;

/// <summary>Where a run came from.</summary>
/// <param name="Id">The same for every run of one version on the same settings and inputs.</param>
/// <param name="Version">The program's.</param>
/// <param name="Created">In UTC.</param>
/// <param name="Inputs">Paths from the configuration's folder.</param>
internal sealed record Provenance(string Id, string Version, DateTime Created, IReadOnlyList<(string Path, string Sha256)> Inputs)
{
    private const int IdDigits = 12;

    // Files beside a shapefile or a raster that GDAL reads with it.
    private static readonly string[] Companions = [".dbf", ".prj", ".cpg", ".hdr", ".tfw"];

    /// <summary><paramref name="settings"/> is the resolved configuration, as JSON.</summary>
    public static Provenance Of(string settings, IReadOnlyList<(string Path, string Sha256)> inputs) =>
        new(Digest(settings, inputs.Select(input => input.Sha256)), FolderManifest.ProgramVersion, DateTime.UtcNow, inputs);

    /// <summary>A short hash of the program's version, some settings and some files' hashes.</summary>
    public static string Digest(string settings, IEnumerable<string> hashes)
    {
        string all = string.Join('\n', [FolderManifest.ProgramVersion, settings, .. hashes]);
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(all)))[..IdDigits];
    }

    /// <summary>Some of GDAL's formats are folders, or several files of one name.</summary>
    public static IEnumerable<string> FilesOf(string path) => Directory.Exists(path)
        ? Directory.GetFiles(path).Order(StringComparer.Ordinal)
        : Companions.Select(extension => Path.ChangeExtension(path, extension)).Prepend(path).Where(File.Exists);
}
