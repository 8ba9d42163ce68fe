using System.Text;

namespace SnowLoad.Files;

/// <summary>
/// Opens bytes as text: UTF-16 or UTF-32 where they show it, else UTF-8, with Windows-1252 for what is no UTF-8.
/// </summary>
internal static class TextDecoding
{
    private static readonly Encoding Utf8OrWindows1252 = Encoding.GetEncoding(
        "utf-8", EncoderFallback.ReplacementFallback, new Windows1252Fallback());

    public static TextReader Open(Func<Stream> open, string name, int bufferBytes)
    {
        Span<byte> start = stackalloc byte[128];
        using (Stream probe = open())
        {
            start = start[..probe.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        }

        int evenZeros = 0, oddZeros = 0;
        for (int i = 0; i + 1 < start.Length; i += 2)
        {
            evenZeros += start[i] == 0 ? 1 : 0;
            oddZeros += start[i + 1] == 0 ? 1 : 0;
        }

        int many = Math.Max(1, start.Length / 4);
        Encoding encoding =
            oddZeros >= many && evenZeros < many ? Encoding.Unicode
            : evenZeros >= many && oddZeros < many ? Encoding.BigEndianUnicode
            : Utf8OrWindows1252;

        // A byte-order mark overrides the guess. That of UTF-8 is the encoding's own preamble, so the fallback stays.
        var reader = new StreamReader(
            new LineLimitStream(open(), name), encoding, detectEncodingFromByteOrderMarks: true, bufferBytes);
        while (reader.Peek() == '\uFEFF')
        {
            reader.Read();
        }

        return reader;
    }

    private sealed class Windows1252Fallback : DecoderFallback
    {
        public override int MaxCharCount => 4;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Buffer();

        private sealed class Buffer : DecoderFallbackBuffer
        {
            private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
            private string _text = "";
            private int _next;

            public override int Remaining => _text.Length - _next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                (_text, _next) = (Windows1252.GetString(bytesUnknown), 0);
                return true;
            }

            public override char GetNextChar() => _next < _text.Length ? _text[_next++] : '\0';

            public override bool MovePrevious()
            {
                bool moved = _next > 0;
                _next -= moved ? 1 : 0;
                return moved;
            }
        }
    }
}
