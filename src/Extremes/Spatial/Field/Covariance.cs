using System.Runtime.CompilerServices;
using System.Text.Json;
using SnowLoad.Extremes.Numerics;
using SnowLoad.Extremes.Spatial.Surfaces;

namespace SnowLoad.Extremes.Spatial.Field;

/// <summary>How the values at two sites vary together: kernels, a nugget for each site alone, and an uncertain trend.</summary>
/// <param name="Kernels">A regional one over all axes and, in a detailed surface, a local one over the place.</param>
/// <param name="Nugget">The variance that no neighbour shares.</param>
/// <param name="Supplied">How many of the last axes enter the trend.</param>
internal sealed record Covariance(Kernel[] Kernels, double Nugget, int Supplied)
{
    /// <summary>The variance of a site around the trend.</summary>
    public double Sill { get; } = Kernels.Sum(kernel => kernel.Variance) + Nugget;

    public int TrendSize => 3 + Supplied;

    public static Covariance Read(JsonElement json, int axes)
    {
        Kernel[] kernels = Array.ConvertAll(
            json.Items("kernels"), item => new Kernel(item.Number("variance", 0), item.Numbers("rates", least: 0)));
        return kernels.Length > 0
            && kernels.All(kernel => kernel.Rates.Length == axes || kernel.Rates.Length == Axis.FirstCovariate)
            ? new(kernels, json.Number("nugget", double.Epsilon), json.Count("supplied", axes))
            : throw Json.Damaged("kernels");
    }

    /// <summary>The trend's terms, each times the prior spread of its coefficient.</summary>
    public void Trend(ReadOnlySpan<double> point, Span<double> terms)
    {
        double height = point[Axis.Elevation];
        (terms[0], terms[1], terms[2]) = (2, height, 0.05 * height * height);
        for (int c = 0; c < Supplied; c++)
        {
            terms[3 + c] = 0.3 * point[point.Length - Supplied + c];
        }
    }

    /// <summary>The trend's terms at some points, term by term.</summary>
    public double[][] TrendColumns(double[][] points)
    {
        double[][] columns = [.. Enumerable.Range(0, TrendSize).Select(_ => new double[points.Length])];
        double[] terms = new double[TrendSize];
        for (int i = 0; i < points.Length; i++)
        {
            Trend(points[i], terms);
            for (int t = 0; t < terms.Length; t++)
            {
                columns[t][i] = terms[t];
            }
        }

        return columns;
    }

    /// <summary>Factors the covariance of noisy values at a cloud, in <paramref name="storage"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Cholesky? Factor(Cloud cloud, double[] noise, double[] storage)
    {
        int n = noise.Length;
        double[][] trend = TrendColumns(cloud.Points);
        double[] row = new double[cloud.Padded];
        for (int i = 0; i < n; i++)
        {
            Array.Clear(row);
            foreach (Kernel kernel in Kernels)
            {
                kernel.AddTo(cloud.Points[i], cloud, row);
            }

            foreach (double[] term in trend)
            {
                Dense.AddScaled(row, term[i], term);
            }

            row[i] += Nugget + noise[i];
            row.AsSpan(0, n).CopyTo(storage.AsSpan(i * n));
        }

        return Cholesky.Factor(storage, n);
    }

    public void Write(Utf8JsonWriter writer)
    {
        writer.WriteObjects("kernels", Kernels, kernel =>
        {
            writer.WriteNumber("variance", kernel.Variance);
            writer.WriteNumbers("rates", kernel.Rates);
        });
        writer.WriteNumber("nugget", Nugget);
        writer.WriteNumber("supplied", Supplied);
    }
}
