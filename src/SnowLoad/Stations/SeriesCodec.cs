using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SnowLoad.Stations;

/// <summary>
/// Packs daily values without loss: a table of block offsets, then variable-length tokens whose low two bits say whether
/// the rest is a run of zeros, a run of gaps or a number of hundredths, or whether eight raw bytes follow.
/// </summary>
internal static class SeriesCodec
{
    private const int BlockDays = 64;
    private const uint Zeros = 0, Gaps = 1, Hundredths = 2, Raw = 3;
    private const int KindBits = 2;
    private const uint KindMask = 3;

    /// <summary>In a token of hundredths, the bit after the kind; the number follows it.</summary>
    private const uint Negative = 4;

    /// <summary>With kind and sign, this many hundredths still fit in a token's 32 bits.</summary>
    private const double MostHundredths = 1e8;

    /// <summary>A token is written seven bits at a time. The eighth says that more follow.</summary>
    private const int BitsPerByte = 7;
    private const uint More = 128;

    /// <summary>The token of a raw value, and the value.</summary>
    private const int MostBytesPerDay = 1 + sizeof(double);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static byte[] Encode(ReadOnlySpan<double> values)
    {
        int at = sizeof(int) * ((values.Length + BlockDays - 1) / BlockDays);
        byte[] buffer = ArrayPool<byte>.Shared.Rent(at + (MostBytesPerDay * values.Length));
        int day = 0;
        while (day < values.Length)
        {
            if (day % BlockDays == 0)
            {
                MemoryMarshal.Write(buffer.AsSpan(sizeof(int) * (day / BlockDays)), at);
            }

            int first = day++;
            int end = Math.Min(values.Length, first - (first % BlockDays) + BlockDays);
            double value = values[first];
            double hundredths = Math.Round(value * 100);
            uint token = Raw;
            if (value == 0 || double.IsNaN(value))
            {
                day = SameValues.EndOfRun(values[..end], first);
                token = ((uint)(day - first) << KindBits) | (value == 0 ? Zeros : Gaps);
            }
            else if (Math.Abs(hundredths) < MostHundredths && hundredths / 100 == value)
            {
                token = ((uint)Math.Abs(hundredths) << (KindBits + 1)) | (value < 0 ? Negative : 0) | Hundredths;
            }

            bool raw = token == Raw;
            for (; token >= More; token >>= BitsPerByte)
            {
                buffer[at++] = (byte)(token | More);
            }

            buffer[at++] = (byte)token;
            if (raw)
            {
                MemoryMarshal.Write(buffer.AsSpan(at), value);
                at += sizeof(double);
            }
        }

        byte[] packed = buffer[..at];
        ArrayPool<byte>.Shared.Return(buffer);
        return packed;
    }

    /// <summary>Unpacks the days from <paramref name="from"/> on, until the target is full.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Decode(byte[] packed, int from, Span<double> target)
    {
        int at = MemoryMarshal.Read<int>(packed.AsSpan(sizeof(int) * (from / BlockDays)));
        int day = -(from % BlockDays);
        while (day < target.Length)
        {
            uint token = 0;
            for (int shift = 0, next = (int)More; next >= More; shift += BitsPerByte)
            {
                next = packed[at++];
                token |= ((uint)next & ~More) << shift;
            }

            if ((token & KindMask) is Zeros or Gaps)
            {
                int end = day + (int)(token >> KindBits);
                if (end > 0)
                {
                    target[Math.Max(day, 0)..Math.Min(end, target.Length)].Fill((token & KindMask) == Zeros ? 0 : double.NaN);
                }

                day = end;
                continue;
            }

            double value;
            if (token == Raw)
            {
                value = MemoryMarshal.Read<double>(packed.AsSpan(at));
                at += sizeof(double);
            }
            else
            {
                value = (token >> (KindBits + 1)) / ((token & Negative) == 0 ? 100.0 : -100.0);
            }

            if (day >= 0)
            {
                target[day] = value;
            }

            day++;
        }
    }
}
