using System.Formats.Tar;
using System.IO.Compression;
using System.Text;

namespace SnowLoad.Tests.Reading;

/// <summary>One made-up winter, and ways to write it down.</summary>
internal static class Sample
{
    public static DateOnly Start { get; } = new(2019, 12, 1);

    /// <summary>It begins and ends without snow, and lacks its 41st day.</summary>
    public static double[] Depths { get; } =
    [.. Enumerable.Range(0, 91).Select(day => day == 40 ? double.NaN : Math.Max(0, 60 - (1.5 * Math.Abs(day - 45))))];

    public static string Clean => Table("date,hs_cm", (date, cm) => $"{date:O},{cm}");

    /// <summary>A header and a row for each day, with a null depth on the missing one.</summary>
    public static string Table(string header, Func<DateOnly, double?, FormattableString> row) => header + "\n" + Rows(row);

    public static string Rows(Func<DateOnly, double?, FormattableString> row) =>
        string.Concat(Depths.Select((cm, day) => Invariant(row(Start.AddDays(day), double.IsNaN(cm) ? null : cm)) + "\n"));

    public static string Comma(double? value) => Invariant($"{value}").Replace('.', ',');

    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    public static byte[] Windows1252(string text) => InCodePage(1252, text);

    public static byte[] InCodePage(int codePage, string text) =>
        CodePagesEncodingProvider.Instance.GetEncoding(codePage)!.GetBytes(text);

    public static byte[] Tar(string name, byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var tar = new TarWriter(packed))
        {
            tar.WriteEntry(
                new UstarTarEntry(TarEntryType.RegularFile, name)
                {
                    DataStream = new MemoryStream(bytes),
                    ModificationTime = DateTimeOffset.UnixEpoch,
                });
        }

        return packed.ToArray();
    }

    public static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    public static byte[] Zip(params IEnumerable<(string Name, byte[] Bytes)> entries)
    {
        using var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] bytes) in entries)
            {
                ZipArchiveEntry entry = zip.CreateEntry(name);
                entry.LastWriteTime = DateTimeOffset.UnixEpoch.AddYears(50);
                using Stream stream = entry.Open();
                stream.Write(bytes);
            }
        }

        return packed.ToArray();
    }
}
