using SnowLoad.Extremes.Spatial;

namespace SnowLoad.Extremes.Validation;

/// <summary>One station, as a model fitted without it predicts it.</summary>
/// <param name="Id">The station.</param>
/// <param name="Fold">The fold that it was left out with.</param>
/// <param name="ElevationM">Its elevation.</param>
/// <param name="Predicted">The level and its limits; NaN where the model has none.</param>
/// <param name="OwnLevel">The level of its own maximum-likelihood fit; NaN where that fails.</param>
/// <param name="Years">The number of its maxima, zeros included.</param>
/// <param name="Exceedances">How many of them lie above the predicted level.</param>
/// <param name="QuantileLoss">Its mean over those years.</param>
/// <param name="LogScore">The mean negative log-density of those years.</param>
/// <param name="Covered">Whether the limits, widened by the noise of its own fit, hold its own level; null without both.</param>
public sealed record StationPrediction(
    string Id, int Fold, double ElevationM, ReturnLevel Predicted, double OwnLevel,
    int Years, int Exceedances, double QuantileLoss, double LogScore, bool? Covered)
{
    /// <summary>Whether <see cref="OwnLevel"/> comes from a fit that <see cref="Converged.IsUnstable"/>.</summary>
    public bool OwnFitIsUnstable { get; init; }

    internal IReadOnlyList<YearOutcome> Outcomes { get; private init; } = [];

    internal static StationPrediction Of(
        StationRecord station, int fold, SpatialModel model, double shared, ValidationOptions options)
    {
        Span<ReturnLevel> levels = stackalloc ReturnLevel[1];
        model.Predict([station.Site], [options.ReturnPeriod], options.Confidence, levels);
        ReturnLevel predicted = levels[0];
        double[] maxima = [.. station.Maxima];
        var fit = SeriesFit.Fit(maxima) as Converged;
        ReturnLevel? own = fit?.Level(options.ReturnPeriod, options.Confidence);

        // A missing level protects nobody, so it is scored as zero. Leaving it out would reward a model for giving up.
        double level = double.IsNaN(predicted.Level) ? 0 : predicted.Level, probability = 1 - 1 / options.ReturnPeriod;
        AnnualMaximum distribution = model.Distribution(station.Site) ?? AnnualMaximum.NoEvents;
        return new(
            station.Id, fold, station.Site.ElevationM, predicted, own?.Level ?? double.NaN, maxima.Length,
            maxima.Count(value => value > level),
            maxima.Sum(value => (value - level) * (value < level ? probability - 1 : probability)) / maxima.Length,
            -maxima.Sum(distribution.BoundedLogDensity) / maxima.Length,
            own is { Level: > 0 } fitted && level > 0 ? Agree(predicted, fitted, shared) : null)
        {
            OwnFitIsUnstable = fit is { IsUnstable: true },
            Outcomes = YearOutcome.Of(station, distribution),
        };
    }

    /// <summary>
    /// Whether the log of the two levels' ratio lies within their facing half-widths, added in quadrature. The share of
    /// the sampling error that the station has in common with its neighbours is in both levels, and leaves both widths.
    /// </summary>
    private static bool Agree(ReturnLevel predicted, ReturnLevel own, double shared)
    {
        static double Square(double limit, double level) => Math.Pow(Math.Log(limit / level), 2);
        bool above = own.Level > predicted.Level;
        double ofModel = Square(above ? predicted.Upper : predicted.Lower, predicted.Level);
        double ofOwn = Square(above ? own.Lower : own.Upper, own.Level);
        return Square(own.Level, predicted.Level)
            <= Math.Max(0, ofModel - shared * Square(own.Lower, own.Level)) + (1 - shared) * ofOwn;
    }
}
