using SnowLoad.Quality;

namespace SnowLoad.Maxima;

/// <summary>The greatest of some daily values.</summary>
/// <param name="Value">The value.</param>
/// <param name="Day">The index of the first day that has it.</param>
internal readonly record struct Peak(double Value, int Day)
{
    /// <summary>Null if no day has a value.</summary>
    public static Peak? Of(ReadOnlySpan<double> values)
    {
        (double greatest, int known) = DailyValues.Summarise(values);
        return known == 0 ? null : new Peak(greatest, DailyValues.NextAtLeast(values, 0, greatest));
    }
}
