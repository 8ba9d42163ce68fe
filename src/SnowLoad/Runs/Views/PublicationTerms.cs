using SnowLoad.Codes;

namespace SnowLoad.Runs;

/// <summary>The numbers by which the published value sk follows from the 50-year load, in the order of their use.</summary>
public sealed class PublicationTerms
{
    private readonly Publication _rule;

    internal PublicationTerms(Publication rule, double maxElevationM) =>
        (_rule, MaxElevationM) = (rule, double.IsFinite(maxElevationM) ? maxElevationM : null);

    /// <summary>Whether it starts from the upper limit, and not from the estimate.</summary>
    public bool IsUpperLimit => _rule.Upper;

    /// <summary>The product of the factors that are numbers.</summary>
    public double Factor => _rule.Factor;

    /// <summary>Whether the layer <c>factor</c> multiplies it too.</summary>
    public bool HasFactorRaster => _rule.HasFactorRaster;

    /// <summary>The least value, in kN/m².</summary>
    public double Floor => _rule.Floor;

    /// <summary>It is rounded up to a multiple of this, in kN/m²; 0 for no rounding.</summary>
    public double Step => _rule.Step;

    /// <summary>Above this there is no published value; null for no limit.</summary>
    public double? MaxElevationM { get; }
}
