using MathNet.Numerics.Statistics;
using SnowLoad.Swe;
using SnowLoad.Swe.Calibration;

namespace SnowLoad.Benchmarks.Refit;

/// <summary>The three parts of the conversion's error, from stations that were left out of the fit.</summary>
internal sealed class LeftOutError(IReadOnlyList<StationScore> scores)
{
    /// <summary>Nine in ten values of a normal distribution lie within this many standard deviations.</summary>
    public const double NinetyPercent = 1.645;

    /// <summary>
    /// What two countries cannot show. American airports read about 8 % high, and lowlands wetter than Bavaria's about 20 %
    /// low. With this added, the 90 % range of the regional part reaches both.
    /// </summary>
    private const double UnseenClimateLogSpread = 0.11;

    private const int LeastStationsOfARegion = 5;

    /// <summary>The spread whose 90 % range holds nine in ten stations: the mean of that for samples and for pillows.</summary>
    public double Station => scores.GroupBy(score => score.Station.Group.IsReadByHand)
        .Average(kind => kind.Select(score => Math.Abs(StationPart(score))).Quantile(0.9) / NinetyPercent);

    /// <summary>The root mean square of the regions' mean errors, less what their few stations add by chance.</summary>
    public double RegionAsMeasured => Math.Sqrt(Regions.Average(logs => Square(logs.Mean()) - (logs.Variance() / logs.Length)));

    /// <summary>Over the heavier half of each station's winters: the mean of that for samples and for pillows.</summary>
    public double Winter => scores.GroupBy(score => score.Station.Group.IsReadByHand)
        .Average(kind => Math.Sqrt(kind.Average(score => HeavyWinterVariance(score.DepthOnly))));

    public ConversionError Parts => new(Station, double.Hypot(RegionAsMeasured, UnseenClimateLogSpread), Winter);

    private IEnumerable<double[]> Regions => scores.GroupBy(score => score.Station.Region, score => score.LogRatio)
        .Select(region => region.ToArray())
        .Where(logs => logs.Length >= LeastStationsOfARegion);

    /// <summary>A station's log load ratio, less the median of the other stations of its region.</summary>
    public double StationPart(StationScore score)
    {
        StationScore[] others = [.. scores.Where(other => other != score && other.Station.Region == score.Station.Region)];
        return others.Length < LeastStationsOfARegion
            ? score.LogRatio
            : score.LogRatio - others.Select(other => other.LogRatio).Median();
    }

    private static double Square(double value) => value * value;

    /// <summary>A winter is ranked by both peaks, since ranking by one alone would select its errors.</summary>
    private static double HeavyWinterVariance(ScoredPeaks[] winters) =>
        winters.OrderByDescending(peaks => peaks.MeasuredMm * peaks.ModelledMm)
            .Take(winters.Length / 2)
            .Select(peaks => Math.Log(peaks.MeasuredMm / peaks.ModelledMm))
            .Variance();
}
