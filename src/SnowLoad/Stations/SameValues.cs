using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace SnowLoad.Stations;

/// <summary>Most of a station's days are bare or blank, in long runs. A pass over the days can take each run at once.</summary>
internal static class SameValues
{
    /// <summary>The first day after <paramref name="day"/> that has other bits than it, or else the length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int EndOfRun(ReadOnlySpan<double> values, int day)
    {
        ReadOnlySpan<long> bits = MemoryMarshal.Cast<double, long>(values[day..]);
        return bits.IndexOfAnyExcept(bits[0]) is >= 0 and var length ? day + length : values.Length;
    }
}
