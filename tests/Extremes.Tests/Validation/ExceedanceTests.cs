using SnowLoad.Extremes.Spatial;
using SnowLoad.Extremes.Tests.Support;
using SnowLoad.Extremes.Validation;

namespace SnowLoad.Extremes.Tests.Validation;

public class ExceedanceTests
{
    [Fact]
    public void StationsThatExceedTogetherCountAsOne()
    {
        // 40 stations and 100 years, with 80 exceedances of the 50-year level: all in two years, or spread over the years.
        static ExceedanceScore Score(Func<int, int, bool> exceeds) => ExceedanceScore.Of(
            Enumerable.Range(0, 4000).Select(i => new YearOutcome(i % 100, exceeds(i / 100, i % 100) ? 2 : 0)))[1];
        ExceedanceScore together = Score((_, year) => year < 2), apart = Score((station, year) => year / 2 == station);
        Assert.Equal((50, 80, 0.02), (together.ReturnPeriod, together.Count, together.Rate));

        // Wilson's 90 % limits for 2 of 100, and for 80 of 4,000.
        Assert.Equal(0.00664, together.Lower, 5e-5);
        Assert.Equal(0.05865, together.Upper, 5e-5);
        Assert.Equal(0.01667, apart.Lower, 5e-5);
        Assert.Equal(0.02398, apart.Upper, 5e-5);
    }

    [Fact]
    public void StationsWithoutAFoldHelpToFitAndTheQuickCheckAgreesWithTheFolds()
    {
        Network network = new Country(21) { Years = 100 }.Network(60);
        Network scored = network with { Stations = [.. network.Stations.Take(18)] };
        var options = new ValidationOptions { TrainingOnly = [.. network.Stations.Skip(18)] };
        Scores scores = CrossValidation.Run(SpatialModels.Default, scored, Folds.Random(scored, 3, 1), options).Overall;
        Assert.Equal(18, scores.Stations);
        Assert.Equal([10, 50, 200, 1000], scores.Exceedances.Select(score => score.ReturnPeriod));
        Assert.Equal(scores.ExceedanceRate, scores.Exceedances[1].Rate, 1e-12);

        IReadOnlyList<QuickCheck> checks = QuickCheck.Of(SpatialModels.Default.Fit(network, 2), network);
        Assert.Equal(checks[0].Stations, checks.Skip(1).Sum(band => band.Stations));
        Assert.InRange(checks[0].Exceedance.Rate, 0.012, 0.028);
    }

    [Fact]
    public void OneHugeValueMakesAShortSeriesFitUnstable()
    {
        Assert.False(((Converged)SeriesFit.Fit([1, 1.4, 0.8, 2, 1.1, 0.6, 1.7, 1.2, 0.9, 2.3])).IsUnstable);
        Assert.True(((Converged)SeriesFit.Fit([1, 1.4, 0.8, 2, 1.1, 0.6, 1.7, 1.2, 0.9, 40])).IsUnstable);
    }
}
