using System.Security.Cryptography;
using System.Text;
using SnowLoad.Configuration;
using SnowLoad.Files;
using SnowLoad.Mapping;

namespace SnowLoad.Runs;

/// <summary>Where a run came from.</summary>
/// <param name="Id">The same for every run of one version on the same settings and inputs.</param>
/// <param name="Version">The program's.</param>
/// <param name="Created">In UTC.</param>
/// <param name="Inputs">Paths from the configuration's folder.</param>
internal sealed record Provenance(string Id, string Version, DateTime Created, IReadOnlyList<(string Path, string Sha256)> Inputs)
{
    // Files beside a shapefile or a raster that GDAL reads with it.
    private static readonly string[] Companions = [".dbf", ".prj", ".cpg", ".hdr", ".tfw"];

    public static string ProgramVersion { get; } = typeof(Provenance).Assembly.GetName().Version!.ToString(3);

    public static Provenance Of(MapInputs inputs)
    {
        MapConfiguration configuration = inputs.Configuration;
        (string Path, string Sha256)[] hashes =
        [
            .. configuration.OtherInputs.SelectMany(FilesOf).Distinct()
                .Select(path => (Path: path, Sha256: InputFile.Sha256Of(path)))
                .Concat(inputs.Maxima.Inputs)
                .Select(input => (configuration.Relative(input.Path), input.Sha256)),
        ];
        string all = string.Join(
            '\n', [ProgramVersion, configuration.Resolved.ToJsonString(), .. hashes.Select(input => input.Sha256)]);
        string id = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(all)))[..12];
        return new(id, ProgramVersion, DateTime.UtcNow, hashes);
    }

    /// <summary>Some of GDAL's formats are folders, or several files of one name.</summary>
    private static IEnumerable<string> FilesOf(string path) => Directory.Exists(path)
        ? Directory.GetFiles(path).Order(StringComparer.Ordinal)
        : Companions.Select(extension => Path.ChangeExtension(path, extension)).Prepend(path).Where(File.Exists);
}
