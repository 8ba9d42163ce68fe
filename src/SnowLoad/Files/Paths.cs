using Microsoft.Extensions.FileSystemGlobbing;

namespace SnowLoad.Files;

/// <summary>Finds, compares and shows paths.</summary>
internal static class Paths
{
    private static readonly StringComparison Comparison = OperatingSystem.IsLinux()
        ? StringComparison.Ordinal
        : StringComparison.OrdinalIgnoreCase;

    public static string Show(string path) => Wording.ShortPath(path);

    /// <summary>A station's id as a file name that is safe everywhere, and different for different ids.</summary>
    public static string FileNameOf(string id) =>
        Uri.EscapeDataString(id).Replace(".", "%2E", StringComparison.Ordinal) is var name && name.Length <= 100
            ? name
            : Invariant($"{name[..80]}-{System.IO.Hashing.XxHash3.HashToUInt64(System.Text.Encoding.UTF8.GetBytes(id)):x16}");

    /// <summary>Files that operating systems and office programs leave beside the user's own.</summary>
    public static bool IsHidden(string fileName) =>
        fileName.StartsWith('.')
        || fileName.StartsWith("~$", StringComparison.Ordinal)
        || fileName is "Thumbs.db" or "desktop.ini";

    /// <summary>The files named by files, folders and patterns, each once and in a fixed order.</summary>
    public static IReadOnlyList<string> Expand(IEnumerable<string> patterns) =>
        [.. patterns.SelectMany(ExpandOne).Distinct(StringComparer.Ordinal).Order(StringComparer.Ordinal)];

    /// <summary>The full path with every link on it followed, so that two names of one file compare equal.</summary>
    public static string Real(string path) => Real(path, 0);

    public static bool IsWithin(string path, string folder)
    {
        (path, folder) = (Real(path), Real(folder));
        return path.Equals(folder, Comparison)
            || path.StartsWith(folder.TrimEnd(Path.DirectorySeparatorChar) + Path.DirectorySeparatorChar, Comparison);
    }

    public static IEnumerable<string> FilesBelow(string folder) =>
        Directory
            .EnumerateFiles(
                folder,
                "*",
                new EnumerationOptions
                {
                    RecurseSubdirectories = true,
                    MaxRecursionDepth = 8,
                    IgnoreInaccessible = false,
                })
            .Where(file => !IsHidden(Path.GetFileName(file)));

    private static string Real(string path, int links)
    {
        path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(path) is not { } parent || links > 40)
        {
            return path;
        }

        parent = Real(parent, links);
        path = Path.Combine(parent, Path.GetFileName(path));
        return new FileInfo(path).LinkTarget is { } target ? Real(Path.Combine(parent, target), links + 1) : path;
    }

    private static List<string> ExpandOne(string pattern)
    {
        int wildcard = pattern.IndexOf('*', StringComparison.Ordinal);
        if (File.Exists(pattern) || (wildcard < 0 && !Directory.Exists(pattern)))
        {
            InputFile.OpenRead(pattern).Dispose();
            return [Path.GetFullPath(pattern)];
        }

        List<string> files = [];
        if (wildcard < 0)
        {
            files.AddRange(FilesBelow(Path.GetFullPath(pattern)));
        }
        else
        {
            int cut = pattern.AsSpan(0, wildcard).LastIndexOfAny('/', Path.DirectorySeparatorChar) + 1;
            var matcher = new Matcher();
            matcher.AddInclude(pattern[cut..]);
            files.AddRange(
                matcher.GetResultsInFullPath(Path.GetFullPath(cut == 0 ? "." : pattern[..cut]))
                    .Where(file => !IsHidden(Path.GetFileName(file))));
        }

        return files.Count > 0
            ? files
            : throw new InputException($"{Show(pattern)}: no file found. Check the path; in a pattern, * stands for any text.");
    }
}
