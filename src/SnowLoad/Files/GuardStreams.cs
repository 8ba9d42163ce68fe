using System.IO.Hashing;

namespace SnowLoad.Files;

/// <summary>Passes another stream's bytes on, and looks at them on the way.</summary>
internal abstract class GuardStream(Stream inner, string name) : Stream
{
    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    protected string Name => name;

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        int count;
        try
        {
            count = inner.Read(buffer);
        }
        catch (InvalidDataException error)
        {
            throw InputFile.Damaged(name, error);
        }

        if (!buffer.IsEmpty)
        {
            Inspect(buffer[..count]);
        }

        return count;
    }

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    /// <summary>Sees each piece read, and an empty one at the end.</summary>
    protected abstract void Inspect(ReadOnlySpan<byte> bytes);

    protected override void Dispose(bool disposing)
    {
        inner.Dispose();
        base.Dispose(disposing);
    }
}

/// <summary>Refuses an endless line before a reader has gathered it in memory.</summary>
internal sealed class LineLimitStream(Stream inner, string name) : GuardStream(inner, name)
{
    private long _sinceLineEnd;

    protected override void Inspect(ReadOnlySpan<byte> bytes)
    {
        int last = bytes.LastIndexOfAny((byte)'\n', (byte)'\r');
        _sinceLineEnd = last < 0 ? _sinceLineEnd + bytes.Length : bytes.Length - last - 1;
        if (_sinceLineEnd > Limits.LineCharacters)
        {
            throw new InputException(
                Invariant($"{Name}: a line is longer than the limit of {Limits.LineCharacters:N0} bytes. ")
                    + "Give a text table with one row per line.");
        }
    }
}

/// <summary>
/// Refuses packed data that grow past the limit, or that do not end with the checksum that their archive states.
/// </summary>
internal sealed class UnpackingStream(Stream inner, string name, long limit, uint? checksum = null) : GuardStream(inner, name)
{
    private readonly Crc32 _crc = new();
    private long _total;

    public static InputException TooLarge(string name, long limit) =>
        new(
            Invariant($"{name}: unpacks to more than the limit of {limit >> 20:N0} MB for a file of its size. ")
                + "If that is right, unpack it first.");

    protected override void Inspect(ReadOnlySpan<byte> bytes)
    {
        _total += bytes.Length;
        if (_total > limit)
        {
            throw TooLarge(Name, limit);
        }

        if (checksum is not null)
        {
            _crc.Append(bytes);
            if (bytes.IsEmpty && _crc.GetCurrentHashAsUInt32() != checksum)
            {
                throw InputFile.Damaged(Name, null);
            }
        }
    }
}
