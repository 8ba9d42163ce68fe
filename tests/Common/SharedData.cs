using System.Globalization;

namespace SnowLoad.Testing;

/// <summary>Real data and other programs' results, which lie in <c>../shared</c> and are no part of the repository.</summary>
internal static class SharedData
{
    public static string RepositoryRoot { get; } = FindRepositoryRoot();

    /// <summary>Why tests on the shared data are skipped, or null where the data are present.</summary>
    public static string? SkipReason => Directory.Exists(PathOf("reference")) ? null : "../shared is absent.";

    public static string PathOf(string relative) => Path.GetFullPath(Path.Combine(RepositoryRoot, "..", "shared", relative));

    public static List<Dictionary<string, string>> ReadCsv(string path) =>
        ParseCsv(File.ReadAllText(Path.IsPathRooted(path) ? path : PathOf(path)));

    /// <summary>Parses CSV by means that owe nothing to the product's readers.</summary>
    public static List<Dictionary<string, string>> ParseCsv(string text)
    {
        string[][] rows = [.. text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(Cells)];
        return [.. rows.Skip(1).Select(row => rows[0].Zip(row).ToDictionary(c => c.First, c => c.Second))];
    }

    /// <summary>A cell as a number; NaN where it is empty.</summary>
    public static double Number(this Dictionary<string, string> row, string column) =>
        row[column].Length == 0 ? double.NaN : double.Parse(row[column], CultureInfo.InvariantCulture);

    private static string[] Cells(string line)
    {
        if (!line.Contains('"', StringComparison.Ordinal))
        {
            return line.Split(',');
        }

        using var parser = new Microsoft.VisualBasic.FileIO.TextFieldParser(new StringReader(line)) { Delimiters = [","] };
        return parser.ReadFields()!;
    }

    private static string FindRepositoryRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "SnowLoad.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the repository.");
        }

        return folder.FullName;
    }
}

/// <summary>A fact that reads the shared data, and is skipped only where they are absent.</summary>
internal sealed class SharedFactAttribute : FactAttribute
{
    public SharedFactAttribute() => Skip = SharedData.SkipReason;
}

/// <summary>A theory that reads the shared data, and is skipped only where they are absent.</summary>
internal sealed class SharedTheoryAttribute : TheoryAttribute
{
    public SharedTheoryAttribute() => Skip = SharedData.SkipReason;
}
