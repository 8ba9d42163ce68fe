namespace SnowLoad.Swe.Screening;

/// <summary>Takes out the jitter of an automatic sensor, whose every small rise a layer model would take for snowfall.</summary>
public static class SensorFilter
{
    /// <summary>The largest departure that counts as jitter: two steps of a sensor that reports inches.</summary>
    internal const double JitterCm = 5.1;

    /// <summary>
    /// Moves a day that lies above or below both its neighbours, by no more than <see cref="JitterCm"/>, to the nearer of
    /// them. Snowfalls, which rise further or are not undone the next day, stay as they are.
    /// </summary>
    public static double[] Apply(ReadOnlySpan<double> depthCm)
    {
        double[] filtered = depthCm.ToArray();
        for (int day = 1; day + 1 < filtered.Length; day++)
        {
            double before = filtered[day - 1];
            double after = filtered[day + 1];
            if (Math.Abs(filtered[day] - before) <= JitterCm && Math.Abs(filtered[day] - after) <= JitterCm)
            {
                filtered[day] = Math.Clamp(filtered[day], Math.Min(before, after), Math.Max(before, after));
            }
        }

        return filtered;
    }
}
