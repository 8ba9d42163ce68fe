using System.Text;
using System.Text.Unicode;

namespace SnowLoad.Files;

/// <summary>
/// Turns one text's bytes into characters: UTF-16 or UTF-32 where they show it, else UTF-8. What is none of these is in
/// the stated code page, else in the one that <see cref="CodePages"/> recognises, else in Windows-1252.
/// </summary>
internal sealed class TextDecoding(Func<Stream> open, string name, Encoding? stated)
{
    /// <summary>Enough for the titles of a table, and cheap to unpack twice.</summary>
    private const int ProbeBytes = 2048;

    /// <summary>The most bytes of one character of UTF-8, which the end of a probe may cut.</summary>
    private const int LongestCharacter = 4;

    private Encoding? _encoding;

    /// <summary>Whether Windows-1252 was assumed for a letter, read so far, that other code pages read differently.</summary>
    public bool HasGuessedLetters { get; private set; }

    public TextReader Open(int bufferBytes)
    {
        _encoding ??= Choose();

        // A byte-order mark overrides the choice. That of UTF-8 is the encoding's own preamble, so the fallback stays.
        var reader = new StreamReader(
            new LineLimitStream(open(), name), _encoding, detectEncodingFromByteOrderMarks: true, bufferBytes);
        while (reader.Peek() == '\uFEFF')
        {
            reader.Read();
        }

        return reader;
    }

    /// <summary>In UTF-16 without a mark, digits and Latin letters have every other byte zero.</summary>
    private static Encoding? Utf16Of(ReadOnlySpan<byte> start)
    {
        const int BytesLookedAt = 128;
        start = start[..Math.Min(start.Length, BytesLookedAt)];
        int evenZeros = 0;
        int oddZeros = 0;
        for (int i = 0; i + 1 < start.Length; i += 2)
        {
            evenZeros += start[i] == 0 ? 1 : 0;
            oddZeros += start[i + 1] == 0 ? 1 : 0;
        }

        int halfOfTheCharacters = Math.Max(1, start.Length / 4);
        bool evenAreZero = evenZeros >= halfOfTheCharacters;
        bool oddAreZero = oddZeros >= halfOfTheCharacters;
        if (evenAreZero == oddAreZero)
        {
            return null;
        }

        return oddAreZero ? Encoding.Unicode : Encoding.BigEndianUnicode;
    }

    /// <summary>Leaves out a last character that the end of the probe may have cut.</summary>
    private static bool BeginsAsUtf8(ReadOnlySpan<byte> start)
    {
        if (start.Length < ProbeBytes)
        {
            return Utf8.IsValid(start);
        }

        for (int cut = 0; cut < LongestCharacter; cut++)
        {
            if (Utf8.IsValid(start[..^cut]))
            {
                return true;
            }
        }

        return false;
    }

    private Encoding Choose()
    {
        Span<byte> start = stackalloc byte[ProbeBytes];
        using (Stream probe = open())
        {
            start = start[..probe.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        }

        if (Utf16Of(start) is { } utf16)
        {
            return utf16;
        }

        if (stated is not null && stated.CodePage != Encoding.UTF8.CodePage)
        {
            return IsAllUtf8() ? Encoding.UTF8 : stated;
        }

        Encoding? recognised = BeginsAsUtf8(start) ? null : CodePages.Recognise(start);
        if (recognised is not null && recognised.CodePage != CodePages.Western.CodePage)
        {
            return recognised;
        }

        // Files joined by hand mix UTF-8 with Windows-1252, so the two are told apart letter by letter.
        var fallback = new WesternFallback(recognised is null ? this : null);
        return Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, fallback);
    }

    private bool IsAllUtf8()
    {
        var strict = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);
        using var reader = new StreamReader(open(), strict, detectEncodingFromByteOrderMarks: false);
        char[] buffer = new char[1 << 14];
        try
        {
            while (reader.Read(buffer) > 0)
            {
                // Only a failure to decode is of interest.
            }

            return true;
        }
        catch (DecoderFallbackException)
        {
            return false;
        }
    }

    /// <param name="guessing">Told of ambiguous letters; null where Windows-1252 was recognised.</param>
    private sealed class WesternFallback(TextDecoding? guessing) : DecoderFallback
    {
        public override int MaxCharCount => LongestCharacter;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer(guessing);

        private sealed class Buffer(TextDecoding? guessing) : DecoderFallbackBuffer
        {
            private string _text = "";
            private int _next;

            public override int Remaining => _text.Length - _next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                if (guessing is not null && bytesUnknown.AsSpan().ContainsAnyExcept(CodePages.Unambiguous))
                {
                    guessing.HasGuessedLetters = true;
                }

                _text = CodePages.Western.GetString(bytesUnknown);
                _next = 0;
                return true;
            }

            public override char GetNextChar() => _next < _text.Length ? _text[_next++] : '\0';

            public override bool MovePrevious()
            {
                if (_next == 0)
                {
                    return false;
                }

                _next--;
                return true;
            }
        }
    }
}

/// <summary>A file is no Unicode, and nothing in it shows its code page.</summary>
internal sealed record GuessedEncoding(string File) : Notice("guessed_encoding", Severity.Caution)
{
    public override string Message =>
        $"{File}: is not UTF-8, and was read as Windows-1252. If names come out garbled, name its code page in "
        + "stations.encoding, for example \"windows-1250\", or save it as UTF-8.";

    protected override IEnumerable<(string, object?)> Data => [("file", File)];
}
