using SnowLoad.Extremes.Numerics;

namespace SnowLoad.Extremes.Validation;

/// <summary>How often stations exceed the level of one return period. An honest map has a rate of one over the period.</summary>
/// <param name="ReturnPeriod">In years.</param>
/// <param name="Count">The station-years above the level.</param>
/// <param name="Rate">Their share of all station-years; NaN if there are none.</param>
/// <param name="Lower">The lower 90 % limit of the rate. It allows for stations exceeding their levels in the same years.</param>
/// <param name="Upper">The upper limit.</param>
public sealed record ExceedanceScore(double ReturnPeriod, int Count, double Rate, double Lower, double Upper)
{
    private const double Confidence = 0.9;

    /// <summary>The return periods that a cross-validation scores.</summary>
    internal static double[] Periods { get; } = [10, 50, 200, 1000];

    /// <summary>One score for each of <see cref="Periods"/>.</summary>
    internal static ValueList<ExceedanceScore> Of(IEnumerable<YearOutcome> outcomes)
    {
        Dictionary<int, int[]> tallies = [];
        foreach (YearOutcome outcome in outcomes)
        {
            if (!tallies.TryGetValue(outcome.Year, out int[]? tally))
            {
                tallies[outcome.Year] = tally = new int[Periods.Length + 1];
            }

            tally[outcome.LevelsExceeded]++;
        }

        double[] stations = [.. tallies.Values.Select(tally => (double)tally.Sum())];
        double total = stations.Sum(), independent = total;
        var scores = new ExceedanceScore[Periods.Length];
        for (int p = 0; p < scores.Length; p++)
        {
            int[] counts = [.. tallies.Values.Select(tally => tally.Skip(p + 1).Sum())];
            double rate = counts.Sum() / total;

            // The rate's variance between whole years says how many independent observations the station-years are worth.
            // Without an exceedance it says nothing, and the number of the next shorter period stays.
            double variance = counts.Zip(stations, (count, n) => Math.Pow(count - rate * n, 2)).Sum() / (total * total);
            if (variance > 0)
            {
                independent = Math.Clamp(rate * (1 - rate) / variance, stations.Length, total);
            }

            scores[p] = WithWilsonLimits(Periods[p], counts.Sum(), rate, independent);
        }

        return new(scores);
    }

    private static ExceedanceScore WithWilsonLimits(double period, int count, double rate, double observations)
    {
        double pull = Math.Pow(Sample.CriticalValue(Confidence), 2) / observations;
        double centre = (rate + pull / 2) / (1 + pull);
        double width = Math.Sqrt(pull * rate * (1 - rate) + pull * pull / 4) / (1 + pull);
        return new(period, count, rate, count == 0 ? 0 : centre - width, Math.Min(1, centre + width));
    }
}

/// <summary>One station-year, and how many of the levels of <see cref="ExceedanceScore.Periods"/> it exceeds.</summary>
internal readonly record struct YearOutcome(int Year, int LevelsExceeded)
{
    public static ValueList<YearOutcome> Of(Spatial.StationRecord station, AnnualMaximum distribution)
    {
        double[] levels = Array.ConvertAll(ExceedanceScore.Periods, period => Math.Max(0, distribution.ReturnLevel(period)));
        return new([.. station.Years.Zip(station.Maxima, (year, value) => new YearOutcome(year, levels.Count(l => value > l)))]);
    }
}
