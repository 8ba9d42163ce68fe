using System.Formats.Tar;
using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;

namespace SnowLoad.Files;

/// <summary>A user's file. What it is packed in is told by its content, never by its name.</summary>
internal sealed class InputFile
{
    /// <summary>A file up to this size is read from the disk once, however many passes its table takes.</summary>
    private const long HeldInMemoryBytes = 32 << 20;

    /// <summary>A pipe or an entry of a tar archive can be read only once, so all of it is held in memory.</summary>
    private const long LongestStreamBytes = 1 << 30;

    /// <summary>A tar archive has the word "ustar" at this place.</summary>
    private const int TarMarkAt = 257;

    private static readonly string[] Extensions =
    [
        ".gz", ".zip", ".csv", ".tsv", ".txt", ".dat", ".xlsx", ".xls", ".dly", ".smet", ".tar", ".tgz",
    ];

    private readonly string _path;
    private readonly byte[]? _bytes;
    private readonly long _limit;
    private readonly Encoding? _codePage;

    // Without this, .NET takes a gzip file that was cut short for a shorter file.
    static InputFile() => AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);

    /// <param name="path">Of the file.</param>
    /// <param name="codePage">Of those texts in it that are not Unicode, if the user has stated it.</param>
    public InputFile(string path, Encoding? codePage = null)
    {
        _path = path;
        _codePage = codePage;
        using FileStream stream = OpenRead(path);
        if (!stream.CanSeek)
        {
            _bytes = ReadAll(stream, Name);
        }
        else if (stream.Length <= HeldInMemoryBytes)
        {
            _bytes = new byte[stream.Length];
            stream.ReadExactly(_bytes);
        }

        _limit = Limits.UnpackedBytes(_bytes?.Length ?? stream.Length);
    }

    public string Name => Paths.Show(_path);

    public static FileStream OpenRead(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"{Paths.Show(path)}: {WhyUnreadable(path)}", error);
        }
    }

    public static string Sha256Of(string path)
    {
        using FileStream stream = OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }

    public static InputException Damaged(string name, Exception? cause) =>
        new($"{name}: the packed data are damaged or cut short. Download or copy the file again.", cause);

    public string Sha256() => _bytes is null ? Sha256Of(_path) : Convert.ToHexStringLower(SHA256.HashData(_bytes));

    /// <summary>The texts in the file. Each can be read only until the next is asked for.</summary>
    public IEnumerable<Document> Documents() =>
        Unpack(Name, Path.GetFileName(_path), () => _bytes is null ? OpenRead(_path) : new MemoryStream(_bytes), 0);

    private static string WhyUnreadable(string path)
    {
        if (Directory.Exists(path))
        {
            return "is a folder. Name a file.";
        }

        return File.Exists(path)
            ? "cannot be read. Check its permissions, and close programs that hold it."
            : "no such file. Check the path.";
    }

    private static byte[] ReadAll(Stream stream, string name)
    {
        using var copy = new MemoryStream();
        new UnpackingStream(stream, name, LongestStreamBytes).CopyTo(copy);
        return copy.ToArray();
    }

    private static InputException TooManyEntries(string name) =>
        new(Invariant($"{name}: holds more than the limit of {Limits.ArchiveEntries:N0} files. Split it."));

    private IEnumerable<Document> Unpack(string name, string fileName, Func<Stream> open, int depth)
    {
        if (depth > Limits.ArchiveDepth)
        {
            throw new InputException($"{name}: archives are nested more than {Limits.ArchiveDepth} deep. Unpack the file first.");
        }

        Span<byte> start = stackalloc byte[TarMarkAt + "ustar".Length];
        using (Stream probe = open())
        {
            probe.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        }

        bool isGzip = start is [0x1F, 0x8B, ..];
        if (isGzip)
        {
            Stream Unzipped() => new UnpackingStream(new GZipStream(open(), CompressionMode.Decompress), name, _limit);
            return Unpack(name, fileName, Unzipped, depth + 1);
        }

        bool isZip = start is [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..];
        if (isZip)
        {
            return UnpackZip(name, fileName, open, depth);
        }

        bool isOldWorkbook = start is [0xD0, 0xCF, 0x11, 0xE0, ..];
        if (isOldWorkbook)
        {
            return Workbook.Sheets(name, StemOf(fileName), open);
        }

        bool isTar = start.EndsWith("ustar"u8) && start.Contains((byte)0);
        return isTar ? UnpackTar(name, open, depth) : [new Document(name, StemOf(fileName), open, _codePage)];
    }

    private IEnumerable<Document> UnpackTar(string name, Func<Stream> open, int depth)
    {
        using var archive = new TarReader(open());
        int entries = 0;
        while (NextFile(archive, name) is (string entry, byte[] bytes))
        {
            if (++entries > Limits.ArchiveEntries)
            {
                throw TooManyEntries(name);
            }

            Stream OpenEntry() => new MemoryStream(bytes);
            foreach (Document document in Unpack($"{name}/{entry}", Path.GetFileName(entry), OpenEntry, depth + 1))
            {
                yield return document;
            }
        }
    }

    private static (string Name, byte[] Bytes)? NextFile(TarReader archive, string name)
    {
        try
        {
            while (archive.GetNextEntry() is { } entry)
            {
                if (entry.DataStream is { } data && !Paths.IsHidden(Path.GetFileName(entry.Name)))
                {
                    byte[] bytes = ReadAll(data, $"{name}/{entry.Name}");
                    return bytes.Length == entry.Length ? (entry.Name, bytes) : throw Damaged(name, null);
                }
            }

            return null;
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            // The library lets a damaged header raise nearly any type of exception.
            throw Damaged(name, error);
        }
    }

    private IEnumerable<Document> UnpackZip(string name, string fileName, Func<Stream> open, int depth)
    {
        using ZipArchive archive = OpenZip(name, open);
        if (archive.Entries.Count > Limits.ArchiveEntries)
        {
            throw TooManyEntries(name);
        }

        if (archive.Entries.Sum(entry => (double)entry.Length) > _limit)
        {
            throw UnpackingStream.TooLarge(name, _limit);
        }

        bool isWorkbook = archive.GetEntry("xl/workbook.xml") is not null;
        IEnumerable<Document> documents =
            isWorkbook ? Workbook.Sheets(name, StemOf(fileName), open) : Entries(archive, name, depth);
        foreach (Document document in documents)
        {
            yield return document;
        }
    }

    private IEnumerable<Document> Entries(ZipArchive archive, string name, int depth) =>
        archive.Entries.Where(entry => entry.Name.Length > 0 && !Paths.IsHidden(entry.Name))
            .OrderBy(entry => entry.FullName, StringComparer.Ordinal)
            .SelectMany(entry => Unpack($"{name}/{entry.FullName}", entry.Name, () => OpenEntry(name, entry), depth + 1));

    private static UnpackingStream OpenEntry(string archive, ZipArchiveEntry entry)
    {
        string name = $"{archive}/{entry.FullName}";
        if (entry.IsEncrypted)
        {
            throw new InputException($"{name}: is protected by a password. Unpack it first.");
        }

        try
        {
            return new UnpackingStream(entry.Open(), name, entry.Length, entry.Crc32);
        }
        catch (Exception error) when (error is InvalidDataException or ArgumentException or IOException)
        {
            throw Damaged(name, error);
        }
    }

    private static ZipArchive OpenZip(string name, Func<Stream> open)
    {
        try
        {
            var archive = new ZipArchive(open(), ZipArchiveMode.Read);
            _ = archive.Entries; // Damage shows when the directory is first read.
            return archive;
        }
        catch (Exception error) when (error is InvalidDataException or ArgumentException or IOException)
        {
            throw Damaged(name, error);
        }
    }

    private static string StemOf(string fileName)
    {
        while (Extensions.Contains(Path.GetExtension(fileName), StringComparer.OrdinalIgnoreCase))
        {
            fileName = Path.GetFileNameWithoutExtension(fileName);
        }

        return fileName;
    }
}
