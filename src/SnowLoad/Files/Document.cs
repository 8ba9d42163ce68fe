using System.Text;

namespace SnowLoad.Files;

/// <summary>One text that can be read any number of times: a file, an entry of an archive, or a sheet of a workbook.</summary>
/// <param name="name">For messages.</param>
/// <param name="stem">The name without folder and extensions, which stands for the station where nothing else does.</param>
/// <param name="open">Opens the unpacked bytes.</param>
/// <param name="codePage">Of a text that is not Unicode, if it is known.</param>
internal sealed class Document(string name, string stem, Func<Stream> open, Encoding? codePage = null)
{
    /// <summary>The rows of data that <see cref="Head"/> has at the least, under the longest title.</summary>
    private const int RowsInHead = 20;

    private const int HeadBufferBytes = 1024;
    private const int BufferBytes = 16384;

    /// <summary>A text may have a stray zero byte or two; a picture or a program has many.</summary>
    private const int MostZeroBytes = 4;

    private TextDecoding _decoding = new(open, name, codePage);
    private string[]? _head;
    private string? _words;

    public string Name => name;

    public string Stem => stem;

    /// <summary>The title that a user gave the sheet; null for any other text.</summary>
    public string? Sheet { get; init; }

    /// <summary>The first lines, by which formats are recognised and headers found.</summary>
    public IReadOnlyList<string> Head => _head ??= [.. Lines(HeadBufferBytes).Take(Limits.TitleLines + RowsInHead)];

    public string FirstLine => Head.FirstOrDefault(line => !string.IsNullOrWhiteSpace(line))?.Trim() ?? "";

    public bool IsEmpty => FirstLine.Length == 0 && Head.Count <= Limits.TitleLines;

    public bool IsBinary => Head.Take(RowsInHead).Sum(line => line.AsSpan().Count('\0')) > MostZeroBytes;

    /// <summary>The warning that is due if letters of the text, as far as it was read, may have come out wrong.</summary>
    public IEnumerable<Notice> EncodingNotices => _decoding.HasGuessedLetters ? [new GuessedEncoding(name)] : [];

    /// <summary>For a service that writes one code page where it does not write Unicode. A stated one holds first.</summary>
    public void AssumeCodePage(Encoding usual)
    {
        _decoding = new TextDecoding(open, name, codePage ?? usual);
        _head = null;
        _words = null;
    }

    /// <summary>Whether the first lines hold this text in any letter case: a quick test before a costly one.</summary>
    public bool Mentions(string text)
    {
        _words ??= string.Join('\n', Head.Where(line => line.Any(char.IsLetter)));
        return _words.Contains(text, StringComparison.OrdinalIgnoreCase);
    }

    public Stream OpenBytes() => open();

    public TextReader OpenText(int bufferBytes = BufferBytes) => _decoding.Open(bufferBytes);

    public IEnumerable<string> Lines(int bufferBytes = BufferBytes)
    {
        using TextReader reader = OpenText(bufferBytes);
        while (reader.ReadLine() is { } line)
        {
            yield return line;
        }
    }

    public InputException Error(int line, string message) => new($"{name}:{line}: {message}");
}
