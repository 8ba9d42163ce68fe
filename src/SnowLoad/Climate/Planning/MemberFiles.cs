using System.IO.Enumeration;
using SnowLoad.Climate.Reading;
using SnowLoad.Files;

namespace SnowLoad.Climate.Planning;

/// <summary>
/// A member's name and its gridded files. A member is one file, or a folder of files that follow each other in time.
/// </summary>
internal sealed record MemberFiles(string Name, string Path, string[] Files)
{
    /// <summary>Finds the members that some patterns name.</summary>
    /// <param name="patterns">Full paths, in which * stands for any text within one name.</param>
    /// <param name="outputs">Folders of our own, which are no members.</param>
    /// <param name="skipped">Takes the files that are no grids.</param>
    public static List<MemberFiles> Find(IReadOnlyList<string> patterns, string[] outputs, List<string> skipped)
    {
        List<(string Path, string[] Files)> members = [];
        foreach (string pattern in patterns)
        {
            int before = members.Count;
            bool isOneFile = File.Exists(pattern);
            foreach (string path in Matches(pattern).Where(path => !outputs.Contains(Paths.Real(path))))
            {
                ILookup<bool, string> areGrids = FilesIn(path, outputs).ToLookup(file => isOneFile || IsMeantAsGrid(file));
                skipped.AddRange(areGrids[false]);
                if (areGrids[true].Any())
                {
                    members.Add((path, [.. areGrids[true]]));
                }
            }

            if (members.Count == before)
            {
                throw new InputException(
                    $"{Paths.Show(pattern)}: no netCDF, Zarr, GRIB or GeoTIFF file found. Check climate.members; "
                        + "in a pattern, * stands for any text.");
            }
        }

        string[] paths = [.. members.Select(member => member.Path).Distinct()];
        return
        [
            .. members.DistinctBy(member => member.Path).Select(m => new MemberFiles(NameOf(m.Path, paths), m.Path, m.Files)),
        ];
    }

    /// <summary>A damaged or empty grid must be refused, not skipped.</summary>
    private static bool IsMeantAsGrid(string file) =>
        System.IO.Path.GetExtension(file) is ".nc" or ".nc4" or ".grib" or ".grib2" or ".grb" or ".grb2" or ".tif" or ".tiff"
        || GriddedFile.IsOne(file);

    /// <summary>Its own name without the extension, with as many folders before it as tell it from the others.</summary>
    private static string NameOf(string path, string[] all)
    {
        static string Tail(string path, int folders)
        {
            bool isPlainFolder = Directory.Exists(path) && !GriddedFile.IsZarrFolder(path);
            string bare = isPlainFolder ? path : System.IO.Path.ChangeExtension(path, null);
            return string.Join('/', bare.Split(System.IO.Path.DirectorySeparatorChar).TakeLast(folders + 1));
        }

        for (int folders = 0; folders < path.Count(letter => letter == System.IO.Path.DirectorySeparatorChar); folders++)
        {
            if (all.Count(other => Tail(other, folders) == Tail(path, folders)) == 1)
            {
                return Tail(path, folders);
            }
        }

        return System.IO.Path.GetFileName(path);
    }

    private static IEnumerable<string> Matches(string pattern)
    {
        pattern = System.IO.Path.TrimEndingDirectorySeparator(pattern);
        if (System.IO.Path.Exists(pattern))
        {
            return [pattern];
        }

        if (!pattern.Contains('*', StringComparison.Ordinal))
        {
            return [];
        }

        string name = System.IO.Path.GetFileName(pattern);
        return Matches(System.IO.Path.GetDirectoryName(pattern)!)
            .Where(Directory.Exists)
            .SelectMany(EntriesOf)
            .Where(entry => FileSystemName.MatchesSimpleExpression(name, System.IO.Path.GetFileName(entry), ignoreCase: false));
    }

    private static IEnumerable<string> EntriesOf(string folder) =>
        Directory.GetFileSystemEntries(folder)
            .Where(entry => !Paths.IsHidden(System.IO.Path.GetFileName(entry)))
            .Order(StringComparer.Ordinal);

    private static IEnumerable<string> FilesIn(string path, string[] outputs, int depth = 0)
    {
        const int DeepestFolder = 8;
        if (!Directory.Exists(path) || GriddedFile.IsZarrFolder(path))
        {
            return [path];
        }

        bool isSkipped = depth > DeepestFolder || outputs.Contains(Paths.Real(path));
        return isSkipped ? [] : EntriesOf(path).SelectMany(entry => FilesIn(entry, outputs, depth + 1));
    }
}
