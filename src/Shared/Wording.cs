namespace SnowLoad;

/// <summary>Small helps for messages.</summary>
internal static class Wording
{
    private const int MostQuotedCharacters = 60;

    /// <summary>The candidate that takes the fewest edits to get to.</summary>
    public static string Nearest(string word, IEnumerable<string> candidates) =>
        candidates.MinBy(candidate => Distance(Shorten(word).ToLowerInvariant(), candidate)) ?? "";

    /// <summary>
    /// A user's text, quoted, cut to a readable length and with no control character that a terminal would obey.
    /// </summary>
    public static string Quote(ReadOnlySpan<char> text) => $"'{Printable(Shorten(text))}'";

    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) && c != '\n' ? ' ' : c));

    public static string Count(long count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    public static string Some(IEnumerable<string> names, int most = 8)
    {
        string[] all = [.. names];
        return string.Join(", ", all.Take(most).Select(name => Shorten(name)))
            + (all.Length > most ? $" and {all.Length - most} more" : "");
    }

    /// <summary>The shorter of the full path and the path from the working directory.</summary>
    public static string ShortPath(string path)
    {
        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0', StringComparison.Ordinal))
        {
            return "''";
        }

        string relative = Path.GetRelativePath(Environment.CurrentDirectory, path);
        string full = Path.GetFullPath(path);
        return relative.Length < full.Length ? relative : full;
    }

    private static string Shorten(ReadOnlySpan<char> text) =>
        text.Length > MostQuotedCharacters ? $"{text[..MostQuotedCharacters]}…" : text.ToString();

    /// <summary>Levenshtein's: the least number of characters to insert, delete or replace.</summary>
    private static int Distance(string a, string b)
    {
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        for (int i = 0; i < a.Length; i++)
        {
            int diagonal = row[0];
            row[0] = i + 1;
            for (int j = 0; j < b.Length; j++)
            {
                int byReplacing = diagonal + (a[i] == b[j] ? 0 : 1);
                int byInsertingOrDeleting = Math.Min(row[j], row[j + 1]) + 1;
                diagonal = row[j + 1];
                row[j + 1] = Math.Min(byReplacing, byInsertingOrDeleting);
            }
        }

        return row[^1];
    }
}
