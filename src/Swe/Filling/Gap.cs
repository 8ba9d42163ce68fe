using System.Numerics;

namespace SnowLoad.Swe.Filling;

/// <summary>A run of days without a value.</summary>
/// <param name="From">The index of its first day.</param>
/// <param name="Length">Its number of days.</param>
public readonly record struct Gap(int From, int Length)
{
    /// <summary>The index after its last day.</summary>
    public int To => From + Length;

    /// <summary>Every run of NaN, in order.</summary>
    public static IReadOnlyList<Gap> In(ReadOnlySpan<double> values)
    {
        List<Gap> gaps = [];
        for (int day = 0; day < values.Length; day++)
        {
            while (day <= values.Length - Vector<double>.Count && HaveValues(new Vector<double>(values[day..])))
            {
                day += Vector<double>.Count;
            }

            int from = day;
            while (day < values.Length && double.IsNaN(values[day]))
            {
                day++;
            }

            if (day > from)
            {
                gaps.Add(new Gap(from, day - from));
            }
        }

        return gaps;
    }

    /// <summary>A value equals itself unless it is NaN.</summary>
    private static bool HaveValues(Vector<double> days) => Vector.EqualsAll(days, days);
}
