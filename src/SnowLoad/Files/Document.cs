namespace SnowLoad.Files;

/// <summary>One text that can be read any number of times: a file, an entry of an archive, or a sheet of a workbook.</summary>
/// <param name="name">For messages.</param>
/// <param name="stem">The name without folder and extensions, which stands for the station where nothing else does.</param>
/// <param name="open">Opens the unpacked bytes.</param>
internal sealed class Document(string name, string stem, Func<Stream> open)
{
    private string[]? _head;
    private string? _words;

    public string Name => name;

    public string Stem => stem;

    /// <summary>The title that a user gave the sheet; null for any other text.</summary>
    public string? Sheet { get; init; }

    /// <summary>The first lines, by which formats are recognised and headers found.</summary>
    public IReadOnlyList<string> Head => _head ??= [.. Lines(1024).Take(Limits.TitleLines + 20)];

    public string FirstLine => Head.FirstOrDefault(line => !string.IsNullOrWhiteSpace(line))?.Trim() ?? "";

    public bool IsEmpty => FirstLine.Length == 0 && Head.Count <= Limits.TitleLines;

    public bool IsBinary => Head.Take(20).Sum(line => line.AsSpan().Count('\0')) > 4;

    /// <summary>Whether the first lines hold this text in any letter case: a quick test before a costly one.</summary>
    public bool Mentions(string text) =>
        (_words ??= string.Join('\n', Head.Where(line => line.Any(char.IsLetter)))).Contains(
            text, StringComparison.OrdinalIgnoreCase);

    public Stream OpenBytes() => open();

    public TextReader OpenText(int bufferBytes = 16384) => TextDecoding.Open(open, name, bufferBytes);

    public IEnumerable<string> Lines(int bufferBytes = 16384)
    {
        using TextReader reader = OpenText(bufferBytes);
        while (reader.ReadLine() is { } line)
        {
            yield return line;
        }
    }

    public InputException Error(int line, string message) => new($"{name}:{line}: {message}");
}
