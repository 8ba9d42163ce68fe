namespace SnowLoad.Climate.Fitting;

/// <summary>What the members together say of a factor.</summary>
internal enum FactorStatistic
{
    Median,

    /// <summary>The limits of the median's sampling error.</summary>
    Lower,
    Upper,

    /// <summary>The members' lower and upper quantile.</summary>
    MembersLow,
    MembersHigh,

    /// <summary>The share of members on the same side of 1 as the median.</summary>
    Agreement,
    Members,
}

/// <summary>The order of the layers that a fit task gives, each with a value per cell. Loads are in mm of SWE.</summary>
internal readonly record struct FitLayers(int Factors, int Members)
{
    public const int Flags = 0, ReferenceLoad = 1, MeanMaximum = 2;

    private const int Single = 3, Statistics = (int)FactorStatistic.Members + 1;

    public int Count => MemberFlags(Members);

    public static int Of(int factor, FactorStatistic statistic) => Single + (factor * Statistics) + (int)statistic;

    public int MemberFlags(int member) => Single + (Factors * Statistics) + (member * ((2 * Factors) + 2));

    /// <summary>Target 0 is the reference.</summary>
    public int MemberLoad(int member, int target) => MemberFlags(member) + 1 + target;

    /// <summary>After smoothing.</summary>
    public int MemberFactor(int member, int factor) => MemberLoad(member, Factors) + 1 + factor;
}
