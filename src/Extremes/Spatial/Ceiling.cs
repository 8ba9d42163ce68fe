namespace SnowLoad.Extremes.Spatial;

/// <summary>Makes the 50-year level level off. The levels of all other periods shrink by the same factor.</summary>
/// <param name="From">Up to this, nothing changes. It is positive.</param>
/// <param name="Limit">The level nears this and does not pass it. It is greater than <paramref name="From"/>.</param>
public sealed record Ceiling(double From, double Limit)
{
    internal bool IsValid => From > 0 && Limit > From && double.IsFinite(Limit);

    /// <summary>Above <see cref="From"/>: From + w·tanh((level − From) / w), where w = Limit − From.</summary>
    public double Apply(double level)
    {
        double width = Limit - From;
        return level <= From ? level : From + width * Math.Tanh((level - From) / width);
    }
}
