using SnowLoad.Extremes.Numerics;
using SnowLoad.Extremes.Spatial;

namespace SnowLoad.Extremes.Validation;

/// <summary>How well a kind of model predicts stations that it has not seen.</summary>
public sealed class CrossValidation
{
    private readonly double _returnPeriod;

    private CrossValidation(StationPrediction[] predictions, double returnPeriod) =>
        (Predictions, Overall, _returnPeriod) = (predictions, Scores.Of(predictions), returnPeriod);

    /// <summary>One for each station, in the network's order.</summary>
    public IReadOnlyList<StationPrediction> Predictions { get; }

    /// <summary>The scores over all stations.</summary>
    public Scores Overall { get; }

    /// <summary>Fits the model without each fold in turn, learning everything anew, and predicts that fold.</summary>
    /// <param name="kind">The method to judge.</param>
    /// <param name="network">All stations.</param>
    /// <param name="folds">Each station's fold. Any two different numbers or more will do.</param>
    /// <param name="options">By default the 50-year level with 90 % limits.</param>
    /// <exception cref="SpatialFitException">The fit without some fold fails; the message names the fold.</exception>
    public static CrossValidation Run(
        SpatialModelKind kind, Network network, IReadOnlyList<int> folds, ValidationOptions? options = null)
    {
        options ??= new();
        int[] names = [.. folds.Distinct().Order()];
        if (folds.Count != network.Stations.Count || names.Length < 2)
        {
            throw new ArgumentException("Every station needs a fold, and there must be two folds or more.", nameof(folds));
        }

        TrainingSet.Check(network);
        double shared = SharedYears.Estimate(TrainingSet.From(network, options.Threads), options.Threads).Share;
        Dictionary<int, Queue<StationPrediction>> byFold = names
            .Zip(Workers.Map(names.Length, options.Threads, f => Predict(kind, network, folds, names[f], shared, options)))
            .ToDictionary();
        return new([.. folds.Select(fold => byFold[fold].Dequeue())], options.ReturnPeriod);
    }

    /// <summary>The scores in each band of elevation that has a station, from the lowest up.</summary>
    /// <param name="widthM">The bands start at multiples of this.</param>
    public IReadOnlyList<ElevationBand> ByElevation(double widthM = 500)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(widthM);
        return
        [
            .. Predictions.GroupBy(prediction => Math.Floor(prediction.ElevationM / widthM)).OrderBy(band => band.Key)
                .Select(band => new ElevationBand(band.Key * widthM, (band.Key + 1) * widthM, Scores.Of([.. band]))),
        ];
    }

    /// <summary>The stations whose years exceed the predicted level most clearly too often, the worst first.</summary>
    /// <remarks>Stations without a prediction are not among them. <see cref="Scores.Unpredicted"/> counts those.</remarks>
    public IReadOnlyList<StationPrediction> MostUnderestimated(int count)
    {
        // The exceedances beyond those to be expected, in standard deviations of a Poisson count.
        double Excess(StationPrediction station)
        {
            double expected = station.Years / _returnPeriod;
            return (station.Exceedances - expected) / Math.Sqrt(expected);
        }

        return
        [
            .. Predictions.Where(station => !double.IsNaN(station.Predicted.Level) && Excess(station) > 0)
                .OrderByDescending(Excess).ThenByDescending(station => station.QuantileLoss).Take(count),
        ];
    }

    private static Queue<StationPrediction> Predict(
        SpatialModelKind kind, Network network, IReadOnlyList<int> folds, int fold, double shared, ValidationOptions options)
    {
        Network training =
            network with { Stations = [.. network.Stations.Where((_, i) => folds[i] != fold), .. options.TrainingOnly] };
        Network heldOut = network with { Stations = [.. network.Stations.Where((_, i) => folds[i] == fold)] };
        try
        {
            (training, heldOut) = options.Prepare?.Invoke(training, heldOut) ?? (training, heldOut);
            SpatialModel model = kind.Fit(training, threads: 1);
            return new(heldOut.Stations.Select(station => StationPrediction.Of(station, fold, model, shared, options)));
        }
        catch (SpatialFitException failure)
        {
            throw new SpatialFitException($"Without fold {fold}: {failure.Message}");
        }
    }
}

/// <summary>The scores of the stations from one elevation up to, but not including, another.</summary>
/// <param name="FromM">The lower edge in metres.</param>
/// <param name="ToM">The upper edge.</param>
/// <param name="Scores">Of the stations between.</param>
public sealed record ElevationBand(double FromM, double ToM, Scores Scores);
