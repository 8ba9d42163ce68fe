using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SnowLoad.Extremes.Numerics;
using SnowLoad.Extremes.Spatial.Storage;
using SnowLoad.Extremes.Spatial.Surfaces;

namespace SnowLoad.Extremes.Spatial.Field;

/// <summary>What a patch gives at a point.</summary>
/// <param name="Mean">The kriged value.</param>
/// <param name="Isolation">From 0 at a station to 1 far from all.</param>
/// <param name="TrendVariance">The variance of the trend there.</param>
internal readonly record struct PatchReading(double Mean, double Isolation, double TrendVariance);

/// <summary>Exact kriging for one tile, from the stations in and around it.</summary>
/// <param name="tile">Its members are all the stations used.</param>
/// <param name="fade">The distance beyond the tile at which the patch has no more weight.</param>
/// <param name="points">All stations of the surface.</param>
/// <param name="weights">The members' values times the inverse of their covariance.</param>
/// <param name="trend">The trend's coefficients.</param>
/// <param name="trendCovariance">Their covariance.</param>
internal sealed class Patch(
    Tile tile, double fade, double[][] points, double[] weights, double[] trend, double[] trendCovariance)
{
    private readonly Cloud cloud = new(points.Pick(tile.Members));
    private SinglePatch? single;

    public static Patch From(StoredPatch stored, double[][] points, Covariance covariance)
    {
        int[] members = stored.Stations;
        int terms = covariance.TrendSize;
        ModelJson.Require(members.Length is > 0 and <= Kriging.MostInPatch, "stations");
        ModelJson.Require(members.Min() >= 0 && members.Max() < points.Length, "stations");
        ModelJson.Require(stored.Fade > 0, "fade");
        ModelJson.Require(stored.Weights.Length == members.Length, "weights");
        ModelJson.Require(stored.Trend.Length == terms && stored.TrendCovariance.Length == terms * terms, "trend");
        var tile = new Tile(stored.East, stored.North, members);
        return new(tile, stored.Fade, points, stored.Weights, stored.Trend, stored.TrendCovariance);
    }

    /// <summary>1 in the tile, falling smoothly to 0 outside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Weight(ReadOnlySpan<double> point)
    {
        double east = point[Axis.East], north = point[Axis.North];
        bool isBeyond = east < tile.East.Least - fade || east > tile.East.Greatest + fade
            || north < tile.North.Least - fade || north > tile.North.Greatest + fade;
        return isBeyond ? 0 : Sample.SmoothStep(1 - tile.DistanceTo(point) / fade);
    }

    /// <summary>Kriges one point.</summary>
    /// <param name="point">One value per axis.</param>
    /// <param name="covariance">The one that the weights were solved with.</param>
    /// <param name="without">The position of a member that does not count for the isolation, or −1.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PatchReading At(ReadOnlySpan<double> point, Covariance covariance, int without = -1)
    {
        Span<double> row = stackalloc double[cloud.Padded];
        foreach (Kernel kernel in covariance.Kernels)
        {
            kernel.AddTo(point, cloud, row);
        }

        double mean = Dense.Dot(weights, row);
        row[weights.Length..].Clear();
        if (without >= 0)
        {
            row[without] = 0;
        }

        return WithTrend(point, covariance, mean, SquaredOdds(row, covariance.Sill));
    }

    /// <summary>The same in single precision.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PatchReading AtCell(ReadOnlySpan<double> point, Covariance covariance)
    {
        single ??= new SinglePatch(cloud.Points, weights, covariance);
        (double mean, double squaredOdds) = single.At(point);
        return WithTrend(point, covariance, mean, squaredOdds);
    }

    public StoredPatch ToStored() => new(tile.East, tile.North, fade, tile.Members, weights, trend, trendCovariance);

    /// <summary>Of each station's odds of explaining the point, the sum of the squares.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double SquaredOdds(ReadOnlySpan<double> covariances, double sill)
    {
        Vector<double> sum = default, total = new(sill * sill);
        foreach (Vector<double> covariance in MemoryMarshal.Cast<double, Vector<double>>(covariances))
        {
            Vector<double> explained = covariance * covariance, odds = explained / (total - explained);
            sum = Vector.MultiplyAddEstimate(odds, odds, sum);
        }

        return Vector.Sum(sum);
    }

    /// <summary>Completes a reading from the two sums over the stations.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private PatchReading WithTrend(ReadOnlySpan<double> point, Covariance covariance, double stationsMean, double squaredOdds)
    {
        Span<double> terms = stackalloc double[trend.Length];
        covariance.Trend(point, terms);

        // A smooth stand-in for the share of the variance that the stations leave unexplained, at a cost linear in their
        // number. It is exact for one station without noise, and 1 far from all.
        double isolation = 1 / (1 + Math.Sqrt(squaredOdds));
        double trendVariance = Math.Max(0, Dense.QuadraticForm(trendCovariance, terms));
        return new(stationsMean + Dense.ShortDot(trend, terms), isolation, trendVariance);
    }
}
