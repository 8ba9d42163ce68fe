using System.IO.Compression;

namespace SnowLoad.Reports.Lookup;

/// <summary>
/// Numbers for a page's script: sixteen bits each, with 0 for no value. They are stored as differences, with the high bytes after
/// the low ones, which deflates well.
/// </summary>
internal sealed record PackedValues(double Least, double Step, byte[] Packed)
{
    private const int Steps = ushort.MaxValue - 1;

    /// <summary><paramref name="step"/> is the precision that is needed. A range too wide for it gets a coarser one.</summary>
    public static PackedValues Of(float[] values, double step)
    {
        (float least, float most) = (float.MaxValue, float.MinValue);
        foreach (float value in values)
        {
            least = value < least ? value : least;
            most = value > most ? value : most;
        }

        step = Math.Max(step, (most - (double)least) / Steps);
        byte[] bytes = new byte[2 * values.Length];
        int previous = 0;
        for (int cell = 0; cell < values.Length; cell++)
        {
            int code = float.IsNaN(values[cell]) ? 0 : 1 + (int)Math.Round((values[cell] - least) / step);
            bytes[cell] = (byte)(code - previous);
            bytes[values.Length + cell] = (byte)((code - previous) >> 8);
            previous = code;
        }

        return new PackedValues(least, step, Deflated(bytes));
    }

    public static byte[] Deflated(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var deflate = new ZLibStream(packed, new ZLibCompressionOptions { CompressionLevel = 2 }, leaveOpen: true))
        {
            deflate.Write(bytes);
        }

        return packed.ToArray();
    }
}
