using System.Collections.Concurrent;
using SnowLoad.Extremes.Spatial;
using SnowLoad.Extremes.Tests.Support;
using SnowLoad.Extremes.Validation;

namespace SnowLoad.Extremes.Tests.Validation;

public class CrossValidationTests
{
    private static readonly Network Network = new Country(1) { CoastalZeroShare = 0.2 }.Network(60);

    [Fact]
    public void RandomFoldsAreEvenAndFollowTheSeed()
    {
        Assert.All(Folds.Random(Network, 5, 1).CountBy(fold => fold), fold => Assert.Equal(12, fold.Value));
        Assert.Equal(Folds.Random(Network, 5, 1), Folds.Random(Network, 5, 1));
        Assert.NotEqual(Folds.Random(Network, 5, 1), Folds.Random(Network, 5, 2));
        Assert.Throws<ArgumentOutOfRangeException>(() => Folds.Random(Network, 61, 1));
    }

    [Fact]
    public void BlocksAreEvenAndDoNotOverlap()
    {
        ILookup<int, Site> blocks =
            Folds.SpatialBlocks(Network, 5).Zip(Network.Stations).ToLookup(p => p.First, p => p.Second.Site);
        Assert.All(Enumerable.Range(1, 5), fold => Assert.Equal(12, Network.Stations.Count(station =>
            blocks[fold].Min(s => s.EastKm) <= station.Site.EastKm && station.Site.EastKm <= blocks[fold].Max(s => s.EastKm)
            && blocks[fold].Min(s => s.NorthKm) <= station.Site.NorthKm
                && station.Site.NorthKm <= blocks[fold].Max(s => s.NorthKm))));
    }

    [Fact]
    public void ScoresFollowTheirDefinitions()
    {
        var result =
            CrossValidation.Run(SpatialModels.Default, Network, Folds.Random(Network, 4, 1), new() { ReturnPeriod = 20 });
        double[] gaps =
            [.. Network.Stations.SelectMany((s, i) => s.Maxima.Select(x => x - result.Predictions[i].Predicted.Level))];
        double[] errors = [.. Network.Stations.Select((s, i) =>
            result.Predictions[i].Predicted.Level - ((Converged)SeriesFit.Fit([.. s.Maxima])).Distribution.ReturnLevel(20))];
        Assert.Equal(gaps.Average(u => u > 0 ? 0.95 * u : -0.05 * u), result.Overall.QuantileLoss, 1e-12);
        Assert.Equal(gaps.Average(u => u > 0 ? 1.0 : 0), result.Overall.ExceedanceRate, 1e-12);
        Assert.Equal(errors.Average(), result.Overall.Bias, 1e-12);
        Assert.Equal(Math.Sqrt(errors.Average(e => e * e)), result.Overall.Rmse, 1e-12);
        Assert.Equal(
            result.Overall.LogScore, result.ByElevation().Sum(b => b.Scores.LogScore * b.Scores.Years) / gaps.Length, 1e-12);
        Assert.All(result.ByElevation(300), band => Assert.Equal(
            Network.Stations.Count(s => s.Site.ElevationM >= band.FromM && s.Site.ElevationM < band.ToM), band.Scores.Stations));
    }

    [Fact]
    public void AStationsOwnRecordNeverReachesItsPrediction()
    {
        int[] folds = Folds.Random(Network, 3, 1);
        StationRecord first = Network.Stations[0];
        StationRecord raised = first with { Maxima = [.. first.Maxima.Select(x => 4 * x)] };
        Network changed = Network with { Stations = [raised, .. Network.Stations.Skip(1)] };
        var seen = new ConcurrentBag<(int, int)>();
        var options = new ValidationOptions
        {
            Prepare = (training, heldOut) =>
            {
                seen.Add((training.Stations.Except(heldOut.Stations).Count(), heldOut.Stations.Count));
                return (training, heldOut);
            },
        };
        var result = CrossValidation.Run(SpatialModels.Default, changed, folds, options);
        Assert.Equal(
            CrossValidation.Run(SpatialModels.Default, Network, folds).Predictions[0].Predicted, result.Predictions[0].Predicted);
        Assert.Equal([(40, 20), (40, 20), (40, 20)], seen);
        Assert.Equal((first.Id, false), (result.MostUnderestimated(3)[0].Id, result.Predictions[0].Covered));
    }

    [Fact]
    public void ASiteWithoutALevelIsScoredAsZero()
    {
        static Network Lost(Network n) =>
            n with { Stations = [.. n.Stations.Select(s => s with { Site = s.Site with { ElevationM = double.NaN } })] };
        Scores scores = CrossValidation.Run(
            SpatialModels.Default, Network, Folds.Random(Network, 2, 1), new() { Prepare = (a, b) => (a, Lost(b)) }).Overall;
        Assert.Equal(60, scores.Unpredicted);
        Assert.Equal(0.98 * Network.Stations.SelectMany(s => s.Maxima).Average(), scores.QuantileLoss, 1e-12);
    }

    [Fact]
    public void CoverageAgainstNoisyFitsIsNearTheConfidence() => Assert.InRange(
        Enumerable.Range(20, 6).Select(seed => new Country(seed).Network(100))
            .Average(network => CrossValidation.Run(SpatialModels.Default, network, Folds.Random(network, 5, 1))
                .Overall.Coverage),
        0.85,
        0.95);

    [Fact]
    public void AFailingFoldIsNamed() => Assert.StartsWith("Without fold 7:", Assert.Throws<SpatialFitException>(() =>
        CrossValidation.Run(SpatialModels.Default, Network, [.. Enumerable.Range(0, 60).Select(i => i < 50 ? 7 : 3)])).Message);

    [SharedFact] // R's fit of the linear model with fixed terms scores 0.0507 and 1.0 %; ours selects them in each fold.
    public void TheLinearModelScoresAsTheReferenceDoes()
    {
        var folds = SharedData.ReadCsv("reference/austria-folds.csv")
            .ToDictionary(row => row["station"], row => (int)row.Number("fold"));
        Scores scores = CrossValidation.Run(
            SpatialModels.Find("linear")!, Austria.Network, [.. Austria.Network.Stations.Select(s => folds[s.Id])]).Overall;
        Assert.Equal(0.0507, scores.QuantileLoss, 0.0005);
        Assert.Equal(0.010, scores.ExceedanceRate, 0.0005);
    }
}
