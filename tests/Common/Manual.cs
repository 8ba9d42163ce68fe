namespace SnowLoad.Testing;

/// <summary>The pages of the manual, for tests that hold them to the code.</summary>
internal static class Manual
{
    /// <summary>The lines of each fenced block of one language. A line that ends in a backslash is joined to the next.</summary>
    public static List<string[]> Blocks(string page, string language) =>
        [
            .. File.ReadAllText(Path.Combine(SharedData.RepositoryRoot, page))
                .Split($"```{language}\n")
                .Skip(1)
                .Select(rest =>
                    rest[..rest.IndexOf("\n```", StringComparison.Ordinal)]
                        .Replace("\\\n", "", StringComparison.Ordinal)
                        .Split('\n')),
        ];
}
