namespace SnowLoad.Swe;

/// <summary>Converts daily snow depth to snow water equivalent. A model is immutable, so threads may share it.</summary>
public abstract class SweModel
{
    /// <summary>
    /// Whether a day's result depends on the days before it. Such a model takes snow that already lies at the start of
    /// a series, or after a gap, for new snow, and reads far too low until the ground is next bare.
    /// </summary>
    public abstract bool NeedsHistory { get; }

    /// <summary>Converts a series.</summary>
    /// <returns>SWE in mm for each day; NaN where depth is missing or the model is undefined.</returns>
    public abstract double[] Convert(SnowSeries series);
}
