using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using SnowLoad.Geography;
using SnowLoad.Swe;
using SnowLoad.Swe.Calibration;

namespace SnowLoad.Conversion;

/// <summary>A station, and what its measured SWE says of the snow model.</summary>
/// <param name="Place">In km; null where it is unknown.</param>
/// <param name="MeanPeakMm">The mean of its modelled peaks: the kind of snow that it has.</param>
/// <param name="Winters">Its winters with both peaks. Most stations have none.</param>
internal sealed record ConversionEvidence(Point3? Place, double MeanPeakMm, IReadOnlyList<ScoredPeaks> Winters)
{
    /// <summary>Loads come from heavy winters, so only this share of the winters is compared.</summary>
    private const double HeavyShare = 1.0 / 3;

    public int HeavyWinters => (int)Math.Ceiling(HeavyShare * Winters.Count);

    /// <summary>The heaviest measured peaks over the heaviest modelled ones; null without a measured winter.</summary>
    public double? MeasuredOverModelled =>
        Winters.Count == 0 ? null : HeavyMeanMm(peaks => peaks.MeasuredMm) / HeavyMeanMm(peaks => peaks.ModelledMm);

    public double HeavyMeanMm(Func<ScoredPeaks, double> peakMm) =>
        Winters.Select(peakMm).OrderDescending().Take(HeavyWinters).Average();
}

/// <summary>What the measurements around a station say of the snow model's error there.</summary>
/// <param name="Factor">Its modelled SWE is multiplied by this.</param>
/// <param name="RegionLogVariance">What remains unknown of the error that its whole region shares.</param>
internal readonly record struct LocalError(double Factor, double RegionLogVariance);

/// <summary>
/// Corrects a snow model by measured SWE. The error of the log load is the sum of three parts: the region's, the
/// neighbourhood's and the station's own. Simple kriging estimates it, so little evidence gives a factor near 1.
/// </summary>
internal sealed class LocalCorrection
{
    /// <summary>More measuring stations than these would hardly change the estimate.</summary>
    private const int MostStations = 24;

    /// <summary>The correlation of the regional part falls to 1/e over this distance: the size of a climate region.</summary>
    private const double RegionKm = 600;

    /// <summary>It also falls to 1/e where the mean peaks differ by this log factor, as between mountains and valleys.</summary>
    private const double SnowLogFactor = 3;

    // Half of the variance between a region's stations is shared with those nearby.
    private const double NeighbourhoodKm = 40;
    private const double NeighbourhoodShare = 0.5;

    /// <summary>Peaks of this size have twice the usual variance, since a sample's error is then a large part of them.</summary>
    private const double SmallPeakMm = 30;

    /// <summary>A ratio further than this from its neighbours' median counts as if it were this far.</summary>
    private const double OutlierSpreads = 3;

    /// <summary>No snow model is wrong by more; a greater ratio is the fault of a gauge.</summary>
    private const double GreatestFactor = 2;

    private readonly ConversionError _error;
    private readonly Observation[] _placed;
    private readonly PointIndex _index;

    public LocalCorrection(IEnumerable<ConversionEvidence> stations, ConversionError error)
    {
        _error = error;
        _placed = [.. stations.Where(station => station.Winters.Count > 0 && station.Place is not null).Select(Observe)];
        _index = new PointIndex(_placed.Select(observation => observation.Station.Place!.Value));
    }

    /// <summary>For a model whose error has not been measured. It is about that of Δsnow.</summary>
    public static ConversionError UsualError { get; } = new(StationLogSpread: 0.15, RegionLogSpread: 0.25, WinterLogSpread: 0.2);

    private double RegionVariance => _error.RegionLogSpread * _error.RegionLogSpread;

    private double StationVariance => _error.StationLogSpread * _error.StationLogSpread;

    public LocalError At(ConversionEvidence station)
    {
        Observation[] near = Near(station);
        if (near.Length == 0)
        {
            return new LocalError(1, RegionVariance);
        }

        Matrix<double> covariance = Matrix<double>.Build.Dense(near.Length, near.Length, (i, j) =>
            Covariance(near[i].Station, near[j].Station) + (i == j ? near[i].SamplingVariance : 0));
        var factors = covariance.Cholesky();
        Vector<double> total = Vector<double>.Build.Dense(near.Length, i => Covariance(station, near[i].Station));
        Vector<double> regional = Vector<double>.Build.Dense(near.Length, i => RegionalCovariance(station, near[i].Station));
        double logFactor = factors.Solve(total).DotProduct(WithoutOutliers(near));
        double explained = factors.Solve(regional).DotProduct(regional);
        return new LocalError(Math.Exp(logFactor), RegionVariance - explained);
    }

    private static double Km(ConversionEvidence a, ConversionEvidence b) =>
        ReferenceEquals(a, b) ? 0 : Math.Sqrt(a.Place!.Value.SquaredDistance(b.Place!.Value));

    private Observation[] Near(ConversionEvidence station)
    {
        if (station.Place is { } place)
        {
            return [.. _index.Nearest(place, MostStations).Select(found => _placed[found.Index])];
        }

        return station.Winters.Count > 0 ? [Observe(station)] : [];
    }

    private Observation Observe(ConversionEvidence station)
    {
        double ratio = Math.Clamp(station.MeasuredOverModelled!.Value, 1 / GreatestFactor, GreatestFactor);
        double winterVariance = _error.WinterLogSpread * _error.WinterLogSpread
            * (1 + (SmallPeakMm / station.HeavyMeanMm(peaks => peaks.MeasuredMm)));
        return new Observation(station, Math.Log(ratio), winterVariance / station.HeavyWinters);
    }

    private Vector<double> WithoutOutliers(Observation[] near)
    {
        double median = near.Select(observation => observation.LogRatio).Median();
        return Vector<double>.Build.Dense(near.Length, i =>
        {
            double most = OutlierSpreads * Math.Sqrt(StationVariance + near[i].SamplingVariance);
            return Math.Clamp(near[i].LogRatio, median - most, median + most);
        });
    }

    private double Covariance(ConversionEvidence a, ConversionEvidence b)
    {
        double stationCorrelation = ReferenceEquals(a, b) ? 1 : NeighbourhoodShare * Math.Exp(-Km(a, b) / NeighbourhoodKm);
        return RegionalCovariance(a, b) + (StationVariance * stationCorrelation);
    }

    private double RegionalCovariance(ConversionEvidence a, ConversionEvidence b)
    {
        double logFactor = Math.Abs(Math.Log((a.MeanPeakMm + SmallPeakMm) / (b.MeanPeakMm + SmallPeakMm)));
        return RegionVariance * Math.Exp(-(Km(a, b) / RegionKm) - (logFactor / SnowLogFactor));
    }

    private sealed record Observation(ConversionEvidence Station, double LogRatio, double SamplingVariance);
}
