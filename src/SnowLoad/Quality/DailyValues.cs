using System.Numerics;
using System.Runtime.CompilerServices;

namespace SnowLoad.Quality;

/// <summary>
/// Searches in daily values, where NaN is a day without one. Most days are bare or blank, and every check passes over all of
/// them, so these take several at a time.
/// </summary>
internal static class DailyValues
{
    private static int Width => Vector<double>.Count;

    /// <summary>The first day from <paramref name="from"/> on with at least this value; the length if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int NextAtLeast(ReadOnlySpan<double> values, int from, double least) =>
        from < values.Length && values[from] >= least
            ? from
            : NextOutside(values, from, double.NegativeInfinity, Math.BitDecrement(least));

    /// <summary>The first day from <paramref name="from"/> on with a value outside this range, or else the length.</summary>
    public static int NextOutside(ReadOnlySpan<double> values, int from, double least, double most)
    {
        if (from < values.Length && values[from] > most)
        {
            return from;
        }

        int day = from;
        for (; day <= values.Length - Width; day += Width)
        {
            var days = new Vector<double>(values[day..]);
            if (Vector.LessThanAny(days, new Vector<double>(least)) || Vector.GreaterThanAny(days, new Vector<double>(most)))
            {
                break;
            }
        }

        for (; day < values.Length; day++)
        {
            if (values[day] < least || values[day] > most)
            {
                return day;
            }
        }

        return values.Length;
    }

    /// <summary>The greatest value, or minus infinity, and the number of days that have a value.</summary>
    public static (double Greatest, int Known) Summarise(ReadOnlySpan<double> values)
    {
        var greatestOfLane = new Vector<double>(double.NegativeInfinity);
        Vector<long> knownOfLane = Vector<long>.Zero;
        int day = 0;
        for (; day <= values.Length - Width; day += Width)
        {
            var days = new Vector<double>(values[day..]);
            greatestOfLane = Vector.ConditionalSelect(Vector.GreaterThan(days, greatestOfLane), days, greatestOfLane);

            // A value equals itself unless it is NaN, and a true comparison is -1.
            knownOfLane -= Vector.Equals(days, days);
        }

        double greatest = double.NegativeInfinity;
        for (int lane = 0; lane < Width; lane++)
        {
            greatest = double.MaxNative(greatest, greatestOfLane[lane]);
        }

        int known = (int)Vector.Sum(knownOfLane);
        foreach (double value in values[day..])
        {
            greatest = value > greatest ? value : greatest;
            known += double.IsNaN(value) ? 0 : 1;
        }

        return (greatest, known);
    }
}
