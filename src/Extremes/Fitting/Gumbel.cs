namespace SnowLoad.Extremes.Fitting;

/// <summary>Rounded properties of Gumbel's distribution, for starting values.</summary>
internal static class Gumbel
{
    /// <summary>In standard deviations.</summary>
    public const double Scale = 0.78, MeanAboveLocation = 0.45;

    public const double ShareBelowLocation = 0.37;
}
