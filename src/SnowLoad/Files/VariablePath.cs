using System.Text.RegularExpressions;

namespace SnowLoad.Files;

/// <summary>A path that names one variable of a file: <c>dem.nc:height</c>, or GDAL's <c>NETCDF:"dem.nc":height</c>.</summary>
internal static partial class VariablePath
{
    private const string Extension = @"\.(nc|nc4|cdf|netcdf|grd|h5|hdf|gpkg)";

    /// <summary>The variable is null for an ordinary path.</summary>
    public static (string File, string? Variable) Split(string path) =>
        WithVariable().Match(path) is { Success: true } match
            ? (match.Groups["file"].Value, match.Groups["variable"].Value)
            : (path, null);

    public static string FileOf(string path) => Split(path).File;

    /// <summary>In the short form, which can be made absolute or relative like any path.</summary>
    public static string Plain(string path) => Split(path) is (var file, { } variable) ? $"{file}:{variable}" : path;

    /// <summary>Whether it names a whole file of a kind that can hold several rasters.</summary>
    public static bool MayHoldVariables(string path) => Container().IsMatch(path);

    [GeneratedRegex($"""^(NETCDF:)?"?(?<file>.+{Extension})"?:/*(?<variable>[^:"]+)$""", RegexOptions.IgnoreCase)]
    private static partial Regex WithVariable();

    [GeneratedRegex($"{Extension}$", RegexOptions.IgnoreCase)]
    private static partial Regex Container();
}
