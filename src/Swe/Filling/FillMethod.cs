namespace SnowLoad.Swe.Filling;

/// <summary>How a day got its depth.</summary>
public enum FillMethod : byte
{
    /// <summary>It was observed, or is still missing.</summary>
    None,

    /// <summary>Zero, outside the station's snow season.</summary>
    OffSeason,

    /// <summary>A straight line between the days on either side.</summary>
    Interpolation,

    /// <summary>The scaled course of well-correlated neighbours.</summary>
    Neighbours,

    /// <summary>The station's own network of past depths, temperature and precipitation.</summary>
    Narx,
}

/// <summary>How well a method filled artificial gaps of one length in a station's own snow.</summary>
/// <param name="Method">The method.</param>
/// <param name="GapDays">The length of the gaps.</param>
/// <param name="Trials">How many of them it could fill.</param>
/// <param name="ErrorCm">The mean absolute error.</param>
/// <param name="MeanDepthCm">The mean of the true depths.</param>
/// <param name="PeakShortfallCm">By how much, on average, the greatest filled depth fell short of the true one.</param>
/// <param name="MeanPeakCm">The mean of the greatest true depths.</param>
internal sealed record FillSkill(
    FillMethod Method, int GapDays, int Trials, double ErrorCm, double MeanDepthCm, double PeakShortfallCm, double MeanPeakCm)
{
    private const int LeastTrials = 10;
    private const double MostErrorCm = 5;
    private const double MostErrorShare = 0.2;
    private const double MostShortfallShare = 0.2;

    /// <summary>The bar of Fontrodona-Bach et al. (2023), appendix A: a mean error under 5 cm or under 20 %.</summary>
    public bool MeetsPaperBar => Trials >= LeastTrials && (ErrorCm < MostErrorCm || ErrorCm < MostErrorShare * MeanDepthCm);

    /// <summary>
    /// The paper's bar, and peaks no more than 20 % low. Where snow is shallow, missing every storm would pass the bar alone.
    /// </summary>
    public bool IsAcceptable => MeetsPaperBar && PeakShortfallCm < MostShortfallShare * MeanPeakCm;
}

/// <summary>A series after filling.</summary>
/// <param name="DepthCm">Observed and filled depths, and NaN where no method was good enough.</param>
/// <param name="Methods">How each day was filled.</param>
public sealed record FilledSeries(double[] DepthCm, FillMethod[] Methods);
