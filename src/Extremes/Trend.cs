using MathNet.Numerics.Distributions;
using SnowLoad.Extremes.Numerics;
using SnowLoad.Extremes.Spatial;

namespace SnowLoad.Extremes;

/// <summary>A common relative trend in the mean of a group of stations' annual maxima.</summary>
/// <param name="PercentPerDecade">The change over ten years.</param>
/// <param name="Lower">Its lower confidence limit.</param>
/// <param name="Upper">Its upper confidence limit.</param>
/// <param name="PValue">Two-sided, against no trend.</param>
/// <param name="Stations">The number of stations that count: those with three years or more and an event.</param>
/// <param name="Years">The number of different years at those stations.</param>
public sealed record Trend(double PercentPerDecade, double Lower, double Upper, double PValue, int Stations, int Years)
{
    private const int FewestYears = 10, FewestYearsAtStation = 3;

    /// <summary>
    /// Fits mean = level of the station × exp(slope × year) by quasi-likelihood, so zeros count and records may cover
    /// different periods. The error treats years as independent, and the stations within a year as not.
    /// </summary>
    /// <param name="stations">Their maxima are zero or more. Their sites are not read.</param>
    /// <param name="confidence">Two-sided, between 0 and 1.</param>
    /// <returns>Null if there are events in fewer than ten years, or no finite slope fits.</returns>
    public static Trend? Test(IEnumerable<StationRecord> stations, double confidence = 0.9)
    {
        Sample.RequireConfidence(confidence);
        StationRecord[] all = [.. stations];
        Array.ForEach(all, TrainingSet.CheckMaxima);
        StationRecord[] used =
            Array.FindAll(all, station => station.Years.Count >= FewestYearsAtStation && station.Maxima.Sum() > 0);
        if (used.SelectMany(station => station.Years.Where((_, i) => station.Maxima[i] > 0)).Distinct().Count() < FewestYears)
        {
            return null;
        }

        Optimum? best = Newton.Maximise(
            (slope, gradient, information) =>
            {
                Part total = used.SelectMany(station => Parts(station, slope[0])).Aggregate(Part.Add);
                (gradient[0], information[0]) = (total.Score, total.Information);
                return total.Value;
            },
            [0]);
        if (best is null)
        {
            return null;
        }

        // The jackknife over years: how far one Newton step moves the slope when a year is left out.
        Part[] years =
        [
            .. used.SelectMany(station => Parts(station, best.Point[0]))
                .AggregateBy(part => part.Year, default(Part), Part.Add).Select(year => year.Value),
        ];
        double whole = years.Sum(year => year.Information), estimate = best.Point[0];
        double error = Math.Sqrt(years.Sum(year => Math.Pow(year.Score / (whole - year.Information), 2)));
        double width = error * StudentT.InvCDF(0, 1, years.Length - 2, (1 + confidence) / 2);
        double pValue = estimate == 0 ? 1 : 2 * StudentT.CDF(0, 1, years.Length - 2, -Math.Abs(estimate / error));
        static double Percent(double slope) => 100 * (Math.Exp(slope) - 1);
        return new(Percent(estimate), Percent(estimate - width), Percent(estimate + width), pValue, used.Length, years.Length);
    }

    /// <summary>Each year's part in a station's quasi-likelihood. Maxima count relative to the station's mean.</summary>
    private static IEnumerable<Part> Parts(StationRecord station, double slopePerDecade)
    {
        double[] decades = [.. station.Years.Select(year => (year - station.Years[0]) / 10.0)];
        double[] growth = Array.ConvertAll(decades, decade => Math.Exp(slopePerDecade * decade));
        double meanGrowth = growth.Average(), centre = Dense.Dot(growth, decades) / growth.Sum(), mean = station.Maxima.Average();
        for (int i = 0; i < decades.Length; i++)
        {
            double seen = station.Maxima[i] / mean, expected = growth[i] / meanGrowth, time = decades[i] - centre;
            yield return new(station.Years[i], seen * Math.Log(expected), time * (seen - expected), time * time * expected);
        }
    }

    private readonly record struct Part(int Year, double Value, double Score, double Information)
    {
        public static Part Add(Part a, Part b) =>
            new(b.Year, a.Value + b.Value, a.Score + b.Score, a.Information + b.Information);
    }
}
