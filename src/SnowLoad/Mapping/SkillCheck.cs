using SnowLoad.Extremes.Spatial;
using SnowLoad.Extremes.Validation;

namespace SnowLoad.Mapping;

/// <summary>Warns of a map that predicts its own stations poorly, overall or in a band of elevation.</summary>
internal static class SkillCheck
{
    private const double ReturnPeriod = 50, RightRate = 1 / ReturnPeriod;

    // A rate is poor if it is above this, and its lower limit is above the right rate.
    private const double PoorRate = 0.03, PoorRateInBand = 0.04;

    // In a smaller band, one odd station would decide.
    private const int FewestInBand = 5;

    // The map is poor if half of the stations differ from their prediction by more than this factor.
    private const double PoorMedianFactor = 1.5;

    /// <summary>Goes by the cross-validation if there is one, and else by the check that the fit gives at no cost.</summary>
    public static List<Notice> Of(LoadModel model, Screening screening, Validation? validation)
    {
        IReadOnlyList<QuickCheck> checks = validation is null ? QuickCheck.Of(model.Spatial, model.Network!) : Checks(validation);
        List<Notice> notices = [];
        if (IsPoor(checks[0].Exceedance, PoorRate))
        {
            notices.Add(new MapOftenExceeded(checks[0].Exceedance));
        }

        notices.AddRange(
            checks.Skip(1)
                .Where(band => band.Stations >= FewestInBand && band.Stations < checks[0].Stations)
                .Where(band => IsPoor(band.Exceedance, PoorRateInBand))
                .OrderByDescending(band => band.Exceedance.Rate)
                .Select(band => new BandOftenExceeded(band)));

        double[] differences =
            [.. screening.Stations.Select(one => Math.Abs(Math.Log(one.OwnLevel / one.ExpectedLevel))).Order()];
        if (differences.Length > 0 && Math.Exp(differences[differences.Length / 2]) is > PoorMedianFactor and double factor)
        {
            notices.Add(new StationsPoorlyPredicted(factor));
        }

        return notices;
    }

    private static bool IsPoor(ExceedanceScore score, double poorRate) => score.Rate > poorRate && score.Lower > RightRate;

    private static QuickCheck[] Checks(Validation validation)
    {
        static QuickCheck Check(double fromM, double toM, Scores scores) =>
            new(fromM, toM, scores.Stations, scores.Exceedances.Single(score => score.ReturnPeriod == ReturnPeriod));

        KindSkill skill = validation.Kinds[0];
        return
        [
            Check(double.NegativeInfinity, double.PositiveInfinity, skill.Overall),
            .. skill.Bands.Select(band => Check(band.FromM, band.ToM, band.Scores)),
        ];
    }
}

internal sealed record MapOftenExceeded(ExceedanceScore Score) : Notice("map_often_exceeded", Severity.Serious)
{
    public override string Message =>
        Invariant($"The stations' winters exceed the 50-year load in {100 * Score.Rate:0.0} % of cases, ")
        + "where 2 % is right: the map is too low. Try another model.kind, or add stations.";

    protected override IEnumerable<(string, object?)> Data =>
        [("share", Score.Rate), ("share_lower", Score.Lower), ("share_upper", Score.Upper)];
}

internal sealed record BandOftenExceeded(QuickCheck Band) : Notice("band_often_exceeded", Severity.Serious)
{
    public override string Message =>
        Invariant($"From {Band.FromM} to {Band.ToM} m, the winters of {Band.Stations} stations exceed the 50-year load in ")
        + Invariant($"{100 * Band.Exceedance.Rate:0.0} % of cases, where 2 % is right: the map is too low at these elevations. ")
        + "See 'snowload validate'.";

    protected override IEnumerable<(string, object?)> Data =>
        [("from_m", Band.FromM), ("to_m", Band.ToM), ("stations", Band.Stations), ("share", Band.Exceedance.Rate)];
}

internal sealed record StationsPoorlyPredicted(double MedianFactor) : Notice("stations_poorly_predicted", Severity.Serious)
{
    public override string Message =>
        "Half of the stations differ from what the others predict for them by more than a factor of "
        + Invariant($"{MedianFactor:0.0}, so the map's validation is poor. ")
        + "Check their positions, elevations and units, and see 'snowload validate'.";

    protected override IEnumerable<(string, object?)> Data => [("median_factor", MedianFactor)];
}
