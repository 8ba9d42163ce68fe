using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Json;
using SnowLoad.Extremes.Numerics;
using SnowLoad.Extremes.Spatial.Surfaces;

namespace SnowLoad.Extremes.Spatial.Field;

/// <summary>Exact kriging for one tile, from the stations in and around it.</summary>
/// <param name="tile">Its members are all the stations used.</param>
/// <param name="fade">The distance beyond the tile at which the patch has no more say.</param>
/// <param name="points">All stations of the surface.</param>
/// <param name="weights">The members' values times the inverse of their covariance.</param>
/// <param name="trend">The trend's coefficients.</param>
/// <param name="doubt">Their covariance.</param>
internal sealed class Patch(Tile tile, double fade, double[][] points, double[] weights, double[] trend, double[] doubt)
{
    private readonly Cloud cloud = new(points.Pick(tile.Members));

    public static Patch Read(JsonElement json, double[][] points, Covariance covariance)
    {
        int terms = covariance.TrendSize;
        int[] members = Array.ConvertAll(json.Numbers("stations", least: 0), i => (int)i);
        return members.Length is > 0 and <= Kriging.MostInPatch && members.Max() < points.Length
            ? new(new(Extent.Read(json, "east"), Extent.Read(json, "north"), members),
                json.Number("fade", double.Epsilon), points, json.Numbers("weights", members.Length),
                json.Numbers("trend", terms), json.Numbers("trend_covariance", terms * terms))
            : throw Json.Damaged("stations");
    }

    /// <summary>1 in the tile, falling smoothly to 0 outside.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Say(ReadOnlySpan<double> point)
    {
        if (point[Axis.East] < tile.East.Least - fade || point[Axis.East] > tile.East.Greatest + fade)
        {
            return 0;
        }

        double near = Math.Max(0, 1 - tile.DistanceTo(point) / fade);
        return near * near * (3 - 2 * near);
    }

    /// <summary>The kriged value, the point's <see cref="Isolation"/>, and the variance of the trend there.</summary>
    /// <param name="point">One value per axis.</param>
    /// <param name="covariance">The one that the weights were solved with.</param>
    /// <param name="without">The position of a member that does not count for the isolation, or −1.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Mean, double Isolation, double Doubt) At(ReadOnlySpan<double> point, Covariance covariance, int without = -1)
    {
        Span<double> row = stackalloc double[cloud.Padded], terms = stackalloc double[trend.Length];
        foreach (Kernel kernel in covariance.Kernels)
        {
            kernel.AddTo(point, cloud, row);
        }

        covariance.Trend(point, terms);
        double mean = Dense.Dot(weights, row) + Dense.Dot(trend, terms);
        row[weights.Length..].Clear();
        if (without >= 0)
        {
            row[without] = 0;
        }

        return (mean, Isolation(row, covariance.Sill), Math.Max(0, Dense.QuadraticForm(doubt, terms)));
    }

    public void Write(Utf8JsonWriter writer)
    {
        tile.East.Write(writer, "east");
        tile.North.Write(writer, "north");
        writer.WriteNumber("fade", fade);
        writer.WriteNumbers("stations", Array.ConvertAll(tile.Members, i => (double)i));
        writer.WriteNumbers("weights", weights);
        writer.WriteNumbers("trend", trend);
        writer.WriteNumbers("trend_covariance", doubt);
    }

    /// <summary>
    /// A smooth stand-in for the share of the variance that the stations leave unexplained, at a cost linear in their
    /// number. It is exact for one station without noise, and 1 far from all.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Isolation(ReadOnlySpan<double> covariances, double sill)
    {
        Vector<double> sum = default, total = new(sill * sill);
        foreach (Vector<double> covariance in MemoryMarshal.Cast<double, Vector<double>>(covariances))
        {
            Vector<double> explained = covariance * covariance, odds = explained / (total - explained);
            sum = Vector.MultiplyAddEstimate(odds, odds, sum);
        }

        return 1 / (1 + Math.Sqrt(Vector.Sum(sum)));
    }
}
