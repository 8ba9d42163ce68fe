using System.Buffers;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace SnowLoad.Files;

/// <summary>A file as it was written. The path starts from its folder, with / between the parts.</summary>
internal sealed record HashedFile(string Path, long Bytes, string Sha256)
{
    private const int BufferBytes = 1 << 17;

    public static HashedFile Of(string name, byte[] bytes) =>
        new(name, bytes.Length, Convert.ToHexStringLower(SHA256.HashData(bytes)));

    public static HashedFile Read(string folder, string name)
    {
        using FileStream stream = InputFile.OpenRead(System.IO.Path.Combine(folder, name));
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        using IMemoryOwner<byte> buffer = MemoryPool<byte>.Shared.Rent(BufferBytes);
        while (stream.Read(buffer.Memory.Span) is > 0 and var count)
        {
            hash.AppendData(buffer.Memory.Span[..count]);
        }

        return new(name, stream.Length, Convert.ToHexStringLower(hash.GetHashAndReset()));
    }
}

/// <summary>What a JSON file can say of the files beside it.</summary>
internal enum HashListState
{
    Whole,
    Missing,

    /// <summary>The file itself is not as it was written.</summary>
    Changed,

    /// <summary>It is of format 1.</summary>
    WithoutHashes,
}

/// <summary>
/// The end of run.json and of scores.json: the hashes of the files that were written with it, and on the last line but one the
/// hash of all lines above. That finds a change of any byte, and <c>head -n -2 run.json | sha256sum</c> repeats it.
/// </summary>
internal sealed record HashList(HashListState State, IReadOnlyList<HashedFile> Files)
{
    private const string FilesKey = "outputs", OwnKey = "sha256";

    private static readonly int EndBytes = EndOf([]).Length;

    /// <summary>Adds the hashes to a JSON object, and gives the bytes of its file.</summary>
    public static byte[] Append(JsonObject json, IEnumerable<HashedFile> files)
    {
        HashedFile[] sorted = [.. files.OrderBy(file => file.Path, StringComparer.Ordinal)];
        json[FilesKey] = JsonSerializer.SerializeToNode(sorted, FolderJson.Default.HashedFileArray);
        using var text = new MemoryStream();
        JsonOutput.Write(text, json);
        byte[] above = [.. text.ToArray().AsSpan()[..^"\n}\n".Length], .. ",\n"u8];
        return [.. above, .. EndOf(above)];
    }

    public static HashList Read(string path)
    {
        if (!File.Exists(path))
        {
            return new(HashListState.Missing, []);
        }

        byte[] bytes = File.ReadAllBytes(path);
        bool isWhole = bytes.Length > EndBytes && bytes.AsSpan().EndsWith(EndOf(bytes.AsSpan()[..^EndBytes]));
        try
        {
            using var document = JsonDocument.Parse(bytes);
            JsonElement json = document.RootElement;
            if (isWhole)
            {
                return new(HashListState.Whole, json.GetProperty(FilesKey).As(FolderJson.Default.HashedFileArray));
            }

            // A change of the version's digit alone must not pass for an older file.
            bool hasHashes = json.TryGetProperty(FilesKey, out _) || json.TryGetProperty(OwnKey, out _);
            bool isFormatOne = !hasHashes && json.GetProperty("format_version").GetInt32() == 1;
            return new(isFormatOne ? HashListState.WithoutHashes : HashListState.Changed, []);
        }
        catch (Exception error) when (VersionedJson.IsDamage(error))
        {
            return new(HashListState.Changed, []);
        }
    }

    private static byte[] EndOf(ReadOnlySpan<byte> above) =>
        Encoding.UTF8.GetBytes($"  \"{OwnKey}\": \"{Convert.ToHexStringLower(SHA256.HashData(above))}\"\n}}\n");
}
