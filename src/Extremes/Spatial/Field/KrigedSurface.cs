using System.Text.Json;
using SnowLoad.Extremes.Spatial.Storage;
using SnowLoad.Extremes.Spatial.Surfaces;

namespace SnowLoad.Extremes.Spatial.Field;

/// <summary>A Gaussian field given the stations: overlapping patches, blended so that no seam shows.</summary>
/// <param name="Axes">Turn a site into a point.</param>
/// <param name="Points">The stations.</param>
/// <param name="Covariance">In the square of <paramref name="Unit"/>.</param>
/// <param name="Patches">One for a network of moderate size.</param>
/// <param name="Centre">The value for which the patches give 0.</param>
/// <param name="Unit">What 1 more in a patch adds.</param>
/// <param name="Exponent">Turns a point's isolation into the unexplained share of the kernels' variance.</param>
/// <param name="Inflation">The factor on every variance.</param>
internal sealed record KrigedSurface(
    Axis[] Axes, double[][] Points, Covariance Covariance, Patch[] Patches,
    double Centre, double Unit, double Exponent, double Inflation)
    : ISurface
{
    public static KrigedSurface From(StoredKriging stored, int covariates)
    {
        Axis[] axes = Axis.Checked(stored.Axes, covariates);
        ModelJson.Require(stored.Points.Length == (long)stored.Stations * axes.Length, "points");
        ModelJson.Require(stored.Patches.Length > 0 && stored.Patches.Length == stored.PatchCount, "patches");
        ModelJson.Require(stored.Unit >= 0, "unit");
        ModelJson.Require(stored.Exponent >= 0, "exponent");
        ModelJson.Require(stored.Inflation >= 0, "inflation");
        double[][] points = [.. stored.Points.Chunk(axes.Length)];
        var covariance = Covariance.From(stored);
        Patch[] patches = [.. ModelJson.Items(stored.Patches, "patches").Select(patch => Patch.From(patch, points, covariance))];
        return new(axes, points, covariance, patches, stored.Centre, stored.Unit, stored.Exponent, stored.Inflation);
    }

    /// <summary>The variance at a point of that isolation, in the covariance's unit and before inflation.</summary>
    public static double Unexplained(Covariance covariance, double isolation, double trendVariance, double exponent)
    {
        // Far from the stations the trend's variance counts in full. Near them, their values make up for its error.
        double share = Math.Pow(isolation, exponent);
        return covariance.Nugget + share * (covariance.Sill - covariance.Nugget + share * trendVariance);
    }

    public Estimate At(in Site site) => Blend(site, single: false);

    public Estimate AtCell(in Site site) => Blend(site, single: true);

    public JsonElement ToJson() => JsonSerializer.SerializeToElement(ToStored(), ModelJson.Default.StoredKriging);

    public StoredKriging ToStored() => new(
        Axes,
        [.. Covariance.Kernels.Select(kernel => new StoredKernel(kernel.Variance, kernel.Rates))],
        Covariance.Nugget,
        Covariance.Supplied,
        Centre,
        Unit,
        Exponent,
        Inflation,
        Points.Length,
        [.. Points.SelectMany(point => point)],
        Patches.Length,
        [.. Patches.Select(patch => patch.ToStored())]);

    private Estimate Blend(in Site site, bool single)
    {
        Span<double> point = stackalloc double[Axes.Length];
        Axis.Place(Axes, site, point);
        double total = 0, mean = 0, isolation = 0, trendVariance = 0;
        foreach (Patch patch in Patches)
        {
            double weight = patch.Weight(point);
            if (weight > 0)
            {
                PatchReading reading = single ? patch.AtCell(point, Covariance) : patch.At(point, Covariance);
                total += weight;
                mean += weight * reading.Mean;
                isolation += weight * reading.Isolation;
                trendVariance += weight * reading.TrendVariance;
            }
        }

        double variance = Inflation * Unexplained(Covariance, isolation / total, trendVariance / total, Exponent);
        return new(Centre + Unit * mean / total, Unit * Unit * variance);
    }
}
