using System.Buffers;
using System.Runtime.CompilerServices;
using SnowLoad.Files;

namespace SnowLoad.Tables;

/// <summary>
/// Splits a text into rows and cells. As in a spreadsheet, a quotation mark is special only where it opens a cell,
/// so that 47°15'00" and 12" are plain text. It is our own because it can count runs of equal rows without splitting them.
/// </summary>
internal sealed class RowReader : IDisposable
{
    // Text in quotes may run over a few lines. Anything longer has swallowed the rows after it.
    private const int MostBreaksInARow = 20;

    private readonly Document _document;
    private readonly TextReader _text;
    private readonly char _separator;
    private char[] _buffer = ArrayPool<char>.Shared.Rent(1 << 14);

    // Cell i lies between the positions i and i + 1.
    private int[] _bounds = new int[16];
    private int _next, _filled;
    private bool _atEnd;

    public RowReader(Document document, char separator, int skippedLines)
    {
        _document = document;
        _text = document.OpenText();
        for (; Line < skippedLines; Line++)
        {
            _text.ReadLine();
        }

        _separator = separator;
        if (separator == ' ')
        {
            _text = new SpacedText(_text);
            _separator = '\t';
        }
    }

    /// <summary>Where the current row begins, from 1.</summary>
    public int Line { get; private set; }

    /// <summary>The line ends within the current row's quotes.</summary>
    public int Breaks { get; private set; }

    public int Count { get; private set; }

    public ReadOnlySpan<char> Row => _buffer.AsSpan(_bounds[0] + 1, _bounds[Count] - _bounds[0] - 1);

    /// <summary>The cell as written.</summary>
    public ReadOnlySpan<char> this[int cell]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => new(_buffer, _bounds[cell] + 1, _bounds[cell + 1] - _bounds[cell] - 1);
    }

    /// <summary>The error for the current row. Reading can go on, with the line after the row's first.</summary>
    public DamagedRowException UnclosedQuote()
    {
        int rowStart = _bounds[0] + 1;
        ReadOnlySpan<char> row = _buffer.AsSpan(rowStart.._filled);
        int lineEnd = row.IndexOfAny('\r', '\n');
        _next = lineEnd < 0 ? _filled : rowStart + lineEnd + (row[lineEnd..].StartsWith("\r\n") ? 2 : 1);
        Breaks = 0;
        return new DamagedRowException(
            _document,
            Line,
            "a quotation mark is not closed on its line",
            "Remove it, or put the cell in quotes and double the mark.");
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MoveNext()
    {
        Line += 1 + Breaks;
        do
        {
            ReadOnlySpan<char> text = _buffer.AsSpan(0, _filled);
            char separator = _separator;
            int count = 0;
            (_bounds[0], Breaks) = (_next - 1, 0);
            for (int i = _next; (uint)i < (uint)text.Length; i++)
            {
                char c = text[i];
                if (c == separator)
                {
                    EndCell(++count, i);
                }
                else if (c > '"')
                {
                    continue;
                }
                else if (c == '\n' || (c == '\r' && i + 1 < text.Length))
                {
                    EndCell(Count = count + 1, i);
                    _next = c == '\r' && text[i + 1] == '\n' ? i + 2 : i + 1;
                    return true;
                }
                else if (c == '"')
                {
                    i = AfterQuote(text, _bounds[count] + 1, i);
                }
            }
        } while (Refill());
        return _next == _filled ? false : throw UnclosedQuote();
    }

    /// <summary>
    /// Counts the rows that follow at once and differ from this one only in the two digits at <paramref name="digitsAt"/>,
    /// which count up to at most <paramref name="last"/>. It looks no further than the text at hand.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int CountRepeats(int digitsAt, int last)
    {
        ReadOnlySpan<char> row = _buffer.AsSpan(_bounds[0] + 1, _next - _bounds[0] - 1);
        ReadOnlySpan<char> rest = _buffer.AsSpan(_next.._filled);
        if (Breaks > 0 || row[^1] != '\n')
        {
            return 0;
        }

        ReadOnlySpan<char> before = row[..digitsAt];
        ReadOnlySpan<char> after = row[(digitsAt + 2)..];
        int first = (10 * (row[digitsAt] - '0')) + row[digitsAt + 1] - '0' + 1;
        int number = first;
        while (number <= last
            && rest.Length >= row.Length
            && rest[(digitsAt + 2)..row.Length].SequenceEqual(after)
            && rest[digitsAt] == '0' + (number / 10)
            && rest[digitsAt + 1] == '0' + (number % 10)
            && rest[..digitsAt].SequenceEqual(before))
        {
            number++;
            rest = rest[row.Length..];
        }

        return number - first;
    }

    /// <summary>Passes over the rows that <see cref="CountRepeats"/> found.</summary>
    public void SkipRepeats(int count)
    {
        int rowLength = _next - _bounds[0] - 1;
        _next += count * rowLength;
        Line += count;
    }

    public void Dispose()
    {
        _text.Dispose();
        ArrayPool<char>.Shared.Return(_buffer);
        (_buffer, _next, _filled) = ([], 0, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndCell(int count, int at)
    {
        if (count == _bounds.Length)
        {
            Array.Resize(ref _bounds, 2 * count);
        }

        _bounds[count] = at;
    }

    /// <summary>The last position that a quotation mark covers: its own, the closing mark's, or the end of the text.</summary>
    private int AfterQuote(ReadOnlySpan<char> text, int cellStart, int quote)
    {
        if (text[cellStart..quote].LastIndexOfAnyExcept(' ', '\u00A0') >= 0)
        {
            return quote;
        }

        for (int i = quote + 1; i < text.Length; i++)
        {
            if (text[i] == '"' && (++i == text.Length || text[i] != '"'))
            {
                return i - 1;
            }

            bool endsLine = text[i] == '\r' || (text[i] == '\n' && text[i - 1] != '\r');
            if (endsLine && ++Breaks > MostBreaksInARow)
            {
                throw UnclosedQuote();
            }
        }

        return text.Length;
    }

    /// <summary>
    /// Reads on, keeping the unfinished row. The text is given a line end of its own if the last row lacks one.
    /// </summary>
    private bool Refill()
    {
        if (_atEnd)
        {
            return false;
        }

        char[] old = _buffer;
        int kept = _filled - _next;
        _buffer = 2 * kept > old.Length ? ArrayPool<char>.Shared.Rent(2 * old.Length) : old;
        old.AsSpan(_next, kept).CopyTo(_buffer);
        if (old != _buffer)
        {
            ArrayPool<char>.Shared.Return(old);
        }

        _next = 0;
        _filled = kept + _text.ReadBlock(_buffer.AsSpan(kept));
        _atEnd = _filled < _buffer.Length;
        if (_atEnd && _filled > 0 && _buffer[_filled - 1] != '\n')
        {
            _buffer[_filled++] = '\n';
        }

        return true;
    }
}
