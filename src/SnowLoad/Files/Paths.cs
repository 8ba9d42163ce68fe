using System.IO.Hashing;
using System.Text;
using Microsoft.Extensions.FileSystemGlobbing;

namespace SnowLoad.Files;

/// <summary>Finds, compares and shows paths.</summary>
internal static class Paths
{
    /// <summary>Well under the 255 bytes that file systems allow, so that an extension and a prefix still fit.</summary>
    private const int LongestFileName = 100;

    /// <summary>Of a longer name this much is kept, and a hash of 16 digits is added.</summary>
    private const int KeptOfLongName = 80;

    /// <summary>Deeper than any folder of downloads; it ends a walk through links that form a loop.</summary>
    private const int DeepestFolder = 8;

    /// <summary>As many as Linux follows before it reports a loop.</summary>
    private const int MostLinks = 40;

    private static readonly StringComparison Comparison = OperatingSystem.IsLinux()
        ? StringComparison.Ordinal
        : StringComparison.OrdinalIgnoreCase;

    public static string Show(string path) => Wording.ShortPath(path);

    /// <summary>A station's id as a file name that is safe everywhere, and different for different ids.</summary>
    public static string FileNameOf(string id)
    {
        string name = Uri.EscapeDataString(id).Replace(".", "%2E", StringComparison.Ordinal);
        if (name.Length <= LongestFileName)
        {
            return name;
        }

        return Invariant($"{name[..KeptOfLongName]}-{XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(id)):x16}");
    }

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

    public static IEnumerable<string> FilesBelow(string folder)
    {
        var options = new EnumerationOptions
        {
            RecurseSubdirectories = true,
            MaxRecursionDepth = DeepestFolder,
            IgnoreInaccessible = false,
        };
        return Directory.EnumerateFiles(folder, "*", options).Where(file => !IsHidden(Path.GetFileName(file)));
    }

    private static string Real(string path, int links)
    {
        path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(path) is not { } parent || links > MostLinks)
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
