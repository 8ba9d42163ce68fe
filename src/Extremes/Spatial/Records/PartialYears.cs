using MathNet.Numerics.Distributions;

namespace SnowLoad.Extremes.Spatial.Records;

/// <summary>One of the equally likely maxima of a year that was observed in part.</summary>
/// <param name="Year">The year.</param>
/// <param name="Value">At least its lower bound.</param>
internal readonly record struct PossibleMaximum(int Year, double Value);

/// <summary>
/// Says what the maximum of a partly observed year may have been, given its bound and the neighbours' year. Taking the bound
/// as 1 − F(bound) would lean high, since the observed peak often is the maximum; leaving the year out would lean low, since
/// heavy years have more gaps.
/// </summary>
internal static class PartialYears
{
    /// <summary>Each such year enters a likelihood as this many values, which together count as one.</summary>
    public const int ValuesPerYear = 3;

    // Where a gap held the maximum, the observed peak falls short of it by about this, in logarithms.
    private const double TypicalShortfall = 1;

    // A bound this many standard deviations above what is expected is taken as the maximum.
    private const double GreatestScore = 5;

    public static PossibleMaximum[] Complete(StationRecord station, Func<int, double> indexOfYear)
    {
        if (station.LowerBounds.Count == 0 || YearResponse.Fit(station, indexOfYear) is not { } response)
        {
            return [];
        }

        return [.. station.LowerBounds.SelectMany(bound => Quantiles(bound, response, indexOfYear(bound.Year)))];
    }

    private static IEnumerable<PossibleMaximum> Quantiles(LowerBound bound, YearResponse response, double index)
    {
        double expected = response.ExpectedLog(index);
        double score = (response.ToLog(bound.Value) - expected) / response.Scatter;
        double above = Normal.CDF(0, 1, -score);

        // Bayes' rule for the two cases: the peak was observed, or it lay in a gap and was higher.
        double share = bound.ObservedShare;
        double observed = share * Normal.PDF(0, 1, score) / response.Scatter;
        double missed = (1 - share) * above / TypicalShortfall;
        double chanceMissed = score < GreatestScore && missed > 0 ? missed / (observed + missed) : 0;
        for (int k = 0; k < ValuesPerYear; k++)
        {
            double exceedance = (k + 0.5) / ValuesPerYear, value = bound.Value;
            if (exceedance < chanceMissed)
            {
                double log = expected - response.Scatter * Normal.InvCDF(0, 1, above * exceedance / chanceMissed);
                value = Math.Max(value, response.FromLog(log));
            }

            yield return new(bound.Year, value);
        }
    }
}
