using SnowLoad.Extremes.Numerics;
using SnowLoad.Extremes.Spatial.Surfaces;

namespace SnowLoad.Extremes.Spatial.Field;

/// <summary>Fits a <see cref="KrigedSurface"/>, in time and memory linear in the number of stations.</summary>
internal static class Kriging
{
    public const int MostInPatch = 600;

    // A larger network is split into tiles, and each tile's patch also takes its neighbours' stations.
    private const int MostInTile = 160, InSplitPatch = 320;

    // A patch fades out over this share of the distance to its farthest station, and over no less than the least (axis units).
    private const double FadeShare = 0.4, LeastFade = 0.02;

    // Smaller tiles and patches for the screening, which solves them several times.
    private const int MostInQuickTile = 80, InQuickPatch = 180;

    private const double GreatestExponent = 16;
    private const int Bisections = 20;

    public static SurfaceFit Fit(SurfaceData data)
    {
        (double centre, double unit) = data.Scale();
        double[][] points = Axis.Place(data.Axes, data.Sites);
        double[] values = Array.ConvertAll(data.Values, value => (value - centre) / unit);
        double[] noise = Array.ConvertAll(data.Noise, variance => variance / (unit * unit));
        (Covariance covariance, double optimism) = CovarianceSearch.Run(data, points, values, noise);

        // A patch whose own stations say nothing of a term, as in a plain of elevation, falls back on the whole network.
        bool split = points.Length > MostInPatch;
        double[] common = split ? RemoveTrend(covariance.TrendColumns(points), values) : new double[covariance.TrendSize];
        int size = split ? InSplitPatch : points.Length;
        double[] storage = new double[size * size];
        var checks = new Check[points.Length];
        Patch[] patches = [.. Tile.Split(points, split ? MostInTile : MostInPatch).Select(Solve)];

        double exponent = MatchExponent(covariance, checks);
        var surface = new KrigedSurface(data.Axes, points, covariance, patches, centre, unit, exponent, optimism);
        Estimate LeftOut(Check check, int i) => new(data.Values[i] - unit * check.Error, unit * unit * check.Variance);
        return new(surface, [.. checks.Select(LeftOut)]);

        Patch Solve(Tile tile)
        {
            int[] members = Widen(tile, points, size);
            var cloud = new Cloud(points.Pick(members));
            Cholesky factor = covariance.Factor(cloud, noise.Pick(members), storage) ?? throw SurfaceData.NotConverged();
            double[] weights = factor.Solve(values.Pick(members)), precisions = factor.InverseDiagonal();
            double[][] terms = covariance.TrendColumns(cloud.Points);
            double[] trend = [.. terms.Select((term, t) => common[t] + Dense.Dot(term, weights))];
            Array.ForEach(terms, term => factor.Whiten(term));
            double[] trendCovariance =
                [.. terms.SelectMany((a, i) => terms.Select((b, j) => (i == j ? 1 : 0) - Dense.Dot(a, b)))];
            double fade = Math.Max(LeastFade, FadeShare * tile.DistanceTo(points[members[^1]]));
            var patch = new Patch(tile with { Members = members }, fade, points, weights, trend, trendCovariance);
            for (int m = 0; m < tile.Members.Length; m++)
            {
                PatchReading reading = patch.At(cloud.Points[m], covariance, without: m);
                double variance = 1 / precisions[m] - noise[members[m]];
                checks[members[m]] = new(weights[m] / precisions[m], variance, reading.Isolation, reading.TrendVariance);
            }

            return patch;
        }
    }

    /// <summary>A covariance from small blocks of stations: rougher than that of <see cref="Fit"/>, and much cheaper.</summary>
    public static Covariance QuickCovariance(SurfaceData data)
    {
        (double centre, double unit) = data.Scale();
        double[] values = Array.ConvertAll(data.Values, value => (value - centre) / unit);
        double[] noise = Array.ConvertAll(data.Noise, variance => variance / (unit * unit));
        return CovarianceSearch.Run(data, Axis.Place(data.Axes, data.Sites), values, noise, quick: true).Covariance;
    }

    /// <summary>Each station as the stations around it predict it, if these have another noise than in the data.</summary>
    public static Estimate[] QuickLeftOut(SurfaceData data, double[] otherNoise, Covariance covariance, int threads)
    {
        (double centre, double unit) = data.Scale();
        double[][] points = Axis.Place(data.Axes, data.Sites);
        double[] values = Array.ConvertAll(data.Values, value => (value - centre) / unit);
        double[] noise = Array.ConvertAll(otherNoise, variance => variance / (unit * unit));
        List<Tile> tiles = Tile.Split(points, points.Length > InQuickPatch ? MostInQuickTile : InQuickPatch);
        Estimate[][] byTile = Workers.Map(tiles.Count, threads, t =>
        {
            int[] members = Widen(tiles[t], points, InQuickPatch);
            double[] storage = new double[members.Length * members.Length];
            Cholesky factor = covariance.Factor(new(points.Pick(members)), noise.Pick(members), storage)
                ?? throw SurfaceData.NotConverged();
            double[] weights = factor.Solve(values.Pick(members)), precisions = factor.InverseDiagonal();
            return tiles[t].Members.Select((i, m) => new Estimate(
                data.Values[i] - unit * weights[m] / precisions[m], unit * unit * (1 / precisions[m] - noise[i]))).ToArray();
        });
        var leftOut = new Estimate[points.Length];
        foreach ((int station, Estimate estimate) in tiles.Zip(byTile).SelectMany(tile => tile.First.Members.Zip(tile.Second)))
        {
            leftOut[station] = estimate;
        }

        return leftOut;
    }

    /// <summary>A tile's members, and then the nearest other points, up to a number.</summary>
    private static int[] Widen(Tile tile, double[][] points, int size) =>
        [.. tile.Members.Union(Enumerable.Range(0, points.Length).OrderBy(i => tile.DistanceTo(points[i]))).Take(size)];

    /// <summary>Subtracts a ridge regression from the values, and returns its coefficients.</summary>
    private static double[] RemoveTrend(double[][] terms, double[] values)
    {
        double[] gram = [.. terms.SelectMany((a, i) => terms.Select((b, j) => Dense.Dot(a, b) + (i == j ? 1 : 0)))];
        Cholesky factor = Cholesky.Factor(gram, terms.Length) ?? throw SurfaceData.NotConverged();
        double[] coefficients = factor.Solve(Array.ConvertAll(terms, term => Dense.Dot(term, values)));
        for (int t = 0; t < terms.Length; t++)
        {
            Dense.AddScaled(values, -coefficients[t], terms[t]);
        }

        return coefficients;
    }

    /// <summary>The exponent at which the quick variance equals the exact one on average over the left-out stations.</summary>
    private static double MatchExponent(Covariance covariance, Check[] checks)
    {
        double low = 0, high = GreatestExponent;
        for (int i = 0; i < Bisections; i++)
        {
            double middle = (low + high) / 2;
            bool tooNarrow =
                checks.Average(c => c.Variance / KrigedSurface.Unexplained(covariance, c.Isolation, c.TrendVariance, middle)) > 1;
            (low, high) = tooNarrow ? (low, middle) : (middle, high);
        }

        return low;
    }

    /// <summary>A station as the others predict it: its value less the prediction, and the exact kriging variance.</summary>
    private readonly record struct Check(double Error, double Variance, double Isolation, double TrendVariance);
}
