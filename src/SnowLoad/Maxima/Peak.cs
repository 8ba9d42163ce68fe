namespace SnowLoad.Maxima;

/// <summary>The greatest of some daily values.</summary>
/// <param name="Value">The value.</param>
/// <param name="Day">The index of the first day that has it.</param>
internal readonly record struct Peak(double Value, int Day)
{
    /// <summary>Null if no day has a value.</summary>
    public static Peak? Of(ReadOnlySpan<double> values)
    {
        double greatest = double.NegativeInfinity;
        int greatestDay = -1;
        for (int day = 0; day < values.Length; day++)
        {
            if (values[day] > greatest)
            {
                greatest = values[day];
                greatestDay = day;
            }
        }

        return greatestDay < 0 ? null : new Peak(greatest, greatestDay);
    }
}
