using System.Text.Json;
using SnowLoad.Extremes.Numerics;

namespace SnowLoad.Extremes.Spatial.Surfaces;

/// <summary>One quantity as a function of the site.</summary>
internal interface ISurface
{
    /// <summary>Its inputs: east, north and elevation, then any covariates.</summary>
    Axis[] Axes { get; }

    Estimate At(in Site site);

    /// <summary>The same for a cell of a raster, which is kept in single precision and may be worked out in it.</summary>
    Estimate AtCell(in Site site) => At(site);

    JsonElement ToJson();
}

/// <summary>A prediction, and the variance of a single site's true value around it.</summary>
internal readonly record struct Estimate(double Mean, double Variance);

/// <summary>A surface, and what it predicts at each station without that station's value.</summary>
internal sealed record SurfaceFit(ISurface Surface, Estimate[] LeftOut);

/// <summary>What a surface is fitted to.</summary>
/// <param name="Sites">The stations.</param>
/// <param name="Values">One for each.</param>
/// <param name="Noise">The variance of each value's own error.</param>
/// <param name="Axes">Those of the place, then terrain, then supplied covariates.</param>
internal sealed record SurfaceData(Site[] Sites, double[] Values, double[] Noise, Axis[] Axes)
{
    /// <summary>How many of the last axes are supplied covariates.</summary>
    public int Supplied { get; init; }

    /// <summary>Whether this surface decides the map, and deserves local detail and more time.</summary>
    public bool Detailed { get; init; }

    /// <summary>The search for a covariance ends when a step promises less than half of this in log-probability.</summary>
    public double Tolerance { get; init; } = 0.05;

    /// <summary>A covariance of nearly the same values, from which the search for theirs can start.</summary>
    public Field.Covariance? Start { get; init; }

    /// <summary>How many axes before the supplied ones also have a slope in the trend of a field.</summary>
    public int Sloped { get; init; }

    /// <summary>Some of the stations.</summary>
    public SurfaceData Pick(int[] indices) =>
        this with { Sites = Sites.Pick(indices), Values = Values.Pick(indices), Noise = Noise.Pick(indices) };

    /// <summary>The mean, and a spread that is never zero. Priors are stated in these terms, so they have no unit.</summary>
    public (double Centre, double Unit) Scale()
    {
        (double mean, double spread) = Sample.Moments(Values);
        return (mean, Math.Max(Math.Max(spread, Math.Sqrt(Noise.Average())), 1e-12));
    }

    public static SpatialFitException NotConverged() => new(
        "The search for the smoothness of the map did not converge. Look for stations in the wrong unit or place, " +
        "or try another kind of model.");
}
