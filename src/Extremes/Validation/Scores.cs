namespace SnowLoad.Extremes.Validation;

/// <summary>The skill at a set of left-out stations. A score with nothing to average is NaN.</summary>
/// <param name="Stations">Their number.</param>
/// <param name="Unpredicted">Those at which the model has no level. The next three scores count them as a level of zero.</param>
/// <param name="Years">The number of station-years, event-free ones included.</param>
/// <param name="QuantileLoss">The main score: the mean of u·(p − [u &lt; 0]), u being a maximum less the level.</param>
/// <param name="ExceedanceRate">The share of years above the level; one over the return period for an honest map.</param>
/// <param name="LogScore">The mean negative log-density, which judges the whole distribution. Lower is better.</param>
/// <param name="Bias">The mean of the predicted level less that of the station's own fit, where that is stable.</param>
/// <param name="Rmse">The root mean square of that difference.</param>
/// <param name="LogRmse">The same for the levels' logarithms.</param>
/// <param name="Coverage">The share of stations that are <see cref="StationPrediction.Covered"/>.</param>
public sealed record Scores(
    int Stations, int Unpredicted, int Years, double QuantileLoss, double ExceedanceRate, double LogScore,
    double Bias, double Rmse, double LogRmse, double Coverage)
{
    /// <summary>How often the levels of 10, 50, 200 and 1000 years are exceeded.</summary>
    public IReadOnlyList<ExceedanceScore> Exceedances { get; init; } = [];

    /// <summary>Pools some stations' results.</summary>
    public static Scores Of(IReadOnlyList<StationPrediction> stations)
    {
        int years = stations.Sum(station => station.Years);
        double PerYear(Func<StationPrediction, double> score) =>
            stations.Where(s => s.Years > 0).Sum(s => s.Years * score(s)) / years;
        double Mean(Func<StationPrediction, double> score) =>
            stations.Select(score).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();
        double AgainstOwnFit(Func<StationPrediction, double> score) => Mean(s => s.OwnFitIsUnstable ? double.NaN : score(s));
        return new(
            stations.Count,
            stations.Count(s => double.IsNaN(s.Predicted.Level)),
            years,
            PerYear(s => s.QuantileLoss),
            stations.Sum(s => s.Exceedances) / (double)years,
            PerYear(s => s.LogScore),
            AgainstOwnFit(s => s.Predicted.Level - s.OwnLevel),
            Math.Sqrt(AgainstOwnFit(s => Math.Pow(s.Predicted.Level - s.OwnLevel, 2))),
            Math.Sqrt(AgainstOwnFit(s => Math.Pow(Math.Log(s.Predicted.Level / s.OwnLevel), 2))),
            Mean(s => s.Covered switch { true => 1, false => 0, null => double.NaN }))
        {
            Exceedances = ExceedanceScore.Of(stations.SelectMany(station => station.Outcomes)),
        };
    }
}
