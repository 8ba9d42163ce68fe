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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static byte[] Encode(ReadOnlySpan<double> values)
    {
        int at = sizeof(int) * ((values.Length + BlockDays - 1) / BlockDays);
        byte[] buffer = ArrayPool<byte>.Shared.Rent(at + (9 * values.Length));
        int day = 0;
        while (day < values.Length)
        {
            if (day % BlockDays == 0)
            {
                MemoryMarshal.Write(buffer.AsSpan(sizeof(int) * (day / BlockDays)), at);
            }

            int first = day++, end = Math.Min(values.Length, first - (first % BlockDays) + BlockDays);
            double value = values[first], hundredths = Math.Round(value * 100);
            uint token = Raw;
            if (value == 0 || double.IsNaN(value))
            {
                while (day < end && values[day].Equals(value))
                {
                    day++;
                }

                token = ((uint)(day - first) << 2) | (value == 0 ? Zeros : Gaps);
            }
            else if (Math.Abs(hundredths) < 1e8 && hundredths / 100 == value)
            {
                token = ((uint)Math.Abs(hundredths) << 3) | (value < 0 ? 4u : 0) | Hundredths;
            }

            bool raw = token == Raw;
            for (; token >= 128; token >>= 7)
            {
                buffer[at++] = (byte)(token | 128);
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

    /// <summary>Unpacks the days from <paramref name="from"/> on. The target must hold NaN: gaps are not written.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Decode(byte[] packed, int from, Span<double> target)
    {
        int at = MemoryMarshal.Read<int>(packed.AsSpan(sizeof(int) * (from / BlockDays)));
        int day = -(from % BlockDays);
        while (day < target.Length)
        {
            uint token = 0;
            for (int shift = 0, next = 128; next >= 128; shift += 7)
            {
                next = packed[at++];
                token |= (uint)(next & 127) << shift;
            }

            if ((token & 3) is Zeros or Gaps)
            {
                int end = day + (int)(token >> 2);
                if ((token & 3) == Zeros && end > 0)
                {
                    target[Math.Max(day, 0)..Math.Min(end, target.Length)].Clear();
                }

                day = end;
                continue;
            }

            double value =
                token == Raw ? MemoryMarshal.Read<double>(packed.AsSpan(at)) : (token >> 3) / ((token & 4) == 0 ? 100.0 : -100.0);
            at += token == Raw ? sizeof(double) : 0;
            if (day >= 0)
            {
                target[day] = value;
            }

            day++;
        }
    }
}
