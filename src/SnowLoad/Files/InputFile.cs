using System.IO.Compression;
using System.Security.Cryptography;

namespace SnowLoad.Files;

/// <summary>A user's file. What it is packed in is told by its content, never by its name.</summary>
internal sealed class InputFile
{
    private const long HeldInMemory = 32 << 20;
    private static readonly string[] Extensions =
    [
        ".gz", ".zip", ".csv", ".tsv", ".txt", ".dat", ".xlsx", ".xls", ".dly", ".smet",
    ];

    private readonly string _path;
    private readonly byte[]? _bytes;
    private readonly long _limit;

    // Without this, .NET takes a gzip file that was cut short for a shorter file.
    static InputFile() => AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);

    public InputFile(string path)
    {
        _path = path;
        using FileStream stream = OpenRead(path);
        if (!stream.CanSeek)
        {
            using var copy = new MemoryStream();
            new UnpackingStream(stream, Name, 1L << 30).CopyTo(copy);
            _bytes = copy.ToArray();
        }
        else if (stream.Length <= HeldInMemory)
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
            string why =
                Directory.Exists(path) ? "is a folder. Name a file."
                : File.Exists(path) ? "cannot be read. Check its permissions, and close programs that hold it."
                : "no such file. Check the path.";
            throw new InputException($"{Paths.Show(path)}: {why}", error);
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

    private IEnumerable<Document> Unpack(string name, string fileName, Func<Stream> open, int depth)
    {
        if (depth > Limits.ArchiveDepth)
        {
            throw new InputException($"{name}: archives are nested more than {Limits.ArchiveDepth} deep. Unpack the file first.");
        }

        Span<byte> magic = stackalloc byte[4];
        using (Stream probe = open())
        {
            probe.ReadAtLeast(magic, magic.Length, throwOnEndOfStream: false);
        }

        return magic switch
        {
            [0x1F, 0x8B, ..] => Unpack(
                name,
                fileName,
                () => new UnpackingStream(new GZipStream(open(), CompressionMode.Decompress), name, _limit),
                depth + 1),
            [(byte)'P', (byte)'K', 3, 4] or [(byte)'P', (byte)'K', 5, 6] => UnpackZip(name, fileName, open, depth),
            [0xD0, 0xCF, 0x11, 0xE0] => Workbook.Sheets(name, StemOf(fileName), open),
            _ => [new Document(name, StemOf(fileName), open)],
        };
    }

    private IEnumerable<Document> UnpackZip(string name, string fileName, Func<Stream> open, int depth)
    {
        using ZipArchive archive = OpenZip(name, open);
        if (archive.Entries.Count > Limits.ArchiveEntries)
        {
            throw new InputException(
                Invariant($"{name}: holds more than the limit of {Limits.ArchiveEntries:N0} files. Split it."));
        }

        if (archive.Entries.Sum(entry => (double)entry.Length) > _limit)
        {
            throw UnpackingStream.TooLarge(name, _limit);
        }

        IEnumerable<Document> documents = archive.GetEntry("xl/workbook.xml") is not null
            ? Workbook.Sheets(name, StemOf(fileName), open)
            : archive.Entries.Where(entry => entry.Name.Length > 0 && !Paths.IsHidden(entry.Name))
                .OrderBy(entry => entry.FullName, StringComparer.Ordinal)
                .SelectMany(entry => Unpack($"{name}/{entry.FullName}", entry.Name, () => OpenEntry(name, entry), depth + 1));
        foreach (Document document in documents)
        {
            yield return document;
        }
    }

    private static UnpackingStream OpenEntry(string archive, ZipArchiveEntry entry)
    {
        string name = $"{archive}/{entry.FullName}";
        try
        {
            return entry.IsEncrypted
                ? throw new InputException($"{name}: is protected by a password. Unpack it first.")
                : new UnpackingStream(entry.Open(), name, entry.Length, entry.Crc32);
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
