using System.Text.Json;
using SnowLoad.Extremes.Spatial.Field;
using SnowLoad.Extremes.Spatial.Storage;
using SnowLoad.Extremes.Spatial.Surfaces;

namespace SnowLoad.Extremes.Spatial;

/// <summary>
/// Kriges one non-negative value per station, such as a climatic mean, over position and elevation. It ignores the sites'
/// covariates, and follows elevation only within the stations' range. It is immutable and thread-safe.
/// </summary>
public sealed class Interpolator
{
    // The values scatter in proportion to their size, so their logarithms are kriged. An offset of their mean over this
    // number lets the logarithm take zeros.
    private const double MeanPerOffset = 20;

    private readonly KrigedSurface surface;
    private readonly double offset;

    private Interpolator(KrigedSurface surface, double offset) => (this.surface, this.offset) = (surface, offset);

    /// <summary>Learns the surface, and how smooth it is, from the stations.</summary>
    /// <param name="sites">One station or more.</param>
    /// <param name="values">One for each.</param>
    /// <param name="leftOut">
    /// What the other stations predict at each. As a covariate this is like the value at a site without a station.
    /// </param>
    /// <exception cref="ArgumentException">A value is negative or not finite, or the lists differ in length.</exception>
    /// <exception cref="SpatialFitException">The fit does not converge.</exception>
    public static Interpolator Fit(IReadOnlyList<Site> sites, IReadOnlyList<double> values, out double[] leftOut)
    {
        if (sites.Count == 0 || sites.Count != values.Count || !values.All(value => value >= 0 && double.IsFinite(value)))
        {
            throw new ArgumentException("Each of one or more stations needs one finite value of zero or more.", nameof(values));
        }

        double offset = Math.Max(1e-12, values.Average() / MeanPerOffset);
        Site[] stations = [.. sites];
        double[] logs = [.. values.Select(value => Math.Log(value + offset))];
        SurfaceFit fit = Kriging.Fit(new(stations, logs, new double[logs.Length], Axis.OfPlace(stations)));
        var interpolator = new Interpolator((KrigedSurface)fit.Surface, offset);
        leftOut = Array.ConvertAll(fit.LeftOut, estimate => interpolator.Restore(estimate.Mean));
        return interpolator;
    }

    /// <summary>Restores exactly what <see cref="Write"/> stored in a JSON object.</summary>
    /// <exception cref="InvalidDataException">The content is damaged.</exception>
    public static Interpolator Read(JsonElement json)
    {
        double offset = ModelJson.Read(json, ModelJson.Default.StoredOffset).Offset;
        ModelJson.Require(offset >= 0, "offset");
        return new(KrigedSurface.From(ModelJson.Read(json, ModelJson.Default.StoredKriging), covariates: 0), offset);
    }

    /// <summary>The value at a site; never negative.</summary>
    public double At(in Site site) => Restore(surface.At(site).Mean);

    /// <summary>Writes properties of a JSON object that the caller has opened and will close.</summary>
    public void Write(Utf8JsonWriter writer)
    {
        ModelJson.WriteProperties(writer, new StoredOffset(offset), ModelJson.Default.StoredOffset);
        ModelJson.WriteProperties(writer, surface.ToStored(), ModelJson.Default.StoredKriging);
    }

    private double Restore(double log) => Math.Max(0, Math.Exp(log) - offset);
}
