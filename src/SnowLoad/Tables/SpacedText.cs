using System.Text;

namespace SnowLoad.Tables;

/// <summary>Reads a table whose cells are set apart by spaces as if a tab stood between them.</summary>
internal sealed class SpacedText(TextReader source) : TextReader
{
    private string _line = "";
    private int _next;

    /// <summary>
    /// Spaces within quotation marks stay. So do those before a bracket, as in "hs (cm)", and between a date and its time.
    /// </summary>
    public static string WithTabs(string line)
    {
        var result = new StringBuilder(line.Length);
        ReadOnlySpan<char> rest = line.AsSpan().Trim();
        ReadOnlySpan<char> previous = default;
        while (!rest.IsEmpty)
        {
            ReadOnlySpan<char> word = rest[..LengthOfWord(rest)];
            if (!previous.IsEmpty)
            {
                result.Append(Continues(previous, word) ? ' ' : '\t');
            }

            result.Append(word);
            previous = word;
            rest = rest[word.Length..].TrimStart(" \t");
        }

        return result.ToString();
    }

    public override int Read(Span<char> buffer)
    {
        if (_next == _line.Length)
        {
            if (source.ReadLine() is not { } line)
            {
                return 0;
            }

            _line = WithTabs(line) + "\n";
            _next = 0;
        }

        int count = Math.Min(buffer.Length, _line.Length - _next);
        _line.AsSpan(_next, count).CopyTo(buffer);
        _next += count;
        return count;
    }

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    protected override void Dispose(bool disposing)
    {
        source.Dispose();
        base.Dispose(disposing);
    }

    private static int LengthOfWord(ReadOnlySpan<char> text)
    {
        int closingQuote = text[0] == '"' ? text[1..].IndexOf('"') + 1 : 0;
        int space = text[closingQuote..].IndexOfAny(' ', '\t');
        return space < 0 ? text.Length : closingQuote + space;
    }

    private static bool Continues(ReadOnlySpan<char> previous, ReadOnlySpan<char> word)
    {
        if (word[0] is '(' or '[')
        {
            return true;
        }

        bool isTime = char.IsAsciiDigit(word[0]) && word.Contains(':') && DateText.TryParseTime(word, out _);
        return isTime && DateText.Parse(previous) is { Minute: null };
    }
}
