using System.Text.Json;
using SnowLoad.Extremes.Spatial.Field;
using SnowLoad.Extremes.Spatial.Storage;
using SnowLoad.Extremes.Spatial.Surfaces;

namespace SnowLoad.Extremes.Spatial;

/// <summary>
/// The share of event-free years at every site, kriged over position and elevation. The kriged quantity is the angle
/// whose squared sine is the share: its noise does not depend on the share, and a region without such years stays at zero.
/// </summary>
/// <param name="angles">Null if no station has an event-free year.</param>
/// <param name="sharedNoise">The variance of the error that neighbouring stations have in common.</param>
internal sealed class ZeroShareSurface(KrigedSurface? angles, double sharedNoise)
{
    // The angle's binomial variance is 1 / (4 n). Neighbours have the same mild years, so half of it counts as a station's
    // own and half as shared.
    private const double OwnVariancePerYear = 1.0 / 8;

    public ISurface[] Surfaces => angles is null ? [] : [angles];

    public static ZeroShareSurface Fit(Network network, bool withBounds = false)
    {
        StationRecord[] stations = [.. network.Stations.Where(station => station.Maxima.Count > 0)];
        int Years(StationRecord station) => station.Maxima.Count + (withBounds ? station.LowerBounds.Count : 0);
        double Share(StationRecord station) => (double)station.Maxima.Count(value => value == 0) / Years(station);
        double[] angles = Array.ConvertAll(stations, station => Math.Asin(Math.Sqrt(Share(station))));
        if (angles.Max() == 0)
        {
            return new(null, 0);
        }

        Site[] sites = Array.ConvertAll(stations, station => station.Site);
        double[] noise = Array.ConvertAll(stations, station => OwnVariancePerYear / station.Maxima.Count);
        return new((KrigedSurface)Kriging.Fit(new(sites, angles, noise, Axis.OfPlace(sites))).Surface, noise.Average());
    }

    public static ZeroShareSurface Read(JsonElement json)
    {
        StoredZeroShare stored = ModelJson.Read(json, ModelJson.Default.StoredZeroShare);
        if (stored.ZeroShare is null)
        {
            return new(null, 0);
        }

        ModelJson.Require(stored.ZeroShareNoise >= 0, "zero_share_noise");
        return new(KrigedSurface.From(stored.ZeroShare, covariates: 0), stored.ZeroShareNoise.Value);
    }

    /// <summary>The share by a model's readings, of which that of <see cref="Surfaces"/> is the last.</summary>
    public ZeroShare Of(ReadOnlySpan<Estimate> readings) =>
        angles is null ? default : new(readings[^1] with { Variance = readings[^1].Variance + sharedNoise });

    public void Write(Utf8JsonWriter writer) =>
        ModelJson.WriteProperties(writer, new(angles?.ToStored(), sharedNoise), ModelJson.Default.StoredZeroShare);
}

/// <summary>The share of event-free years at one site, with its uncertainty.</summary>
internal readonly record struct ZeroShare(Estimate Angle)
{
    public double Share => ShareAt(0);

    /// <summary>Adds, in quadrature, how far each level moves when the share is off by so many standard errors.</summary>
    public void Widen(Span<ReturnLevel> levels, Gev positive, ReadOnlySpan<double> periods, double critical)
    {
        if (Angle.Variance == 0)
        {
            return;
        }

        AnnualMaximum fewer = new(positive, ShareAt(-critical)), more = new(positive, ShareAt(critical));
        for (int p = 0; p < periods.Length; p++)
        {
            (double level, double lower, double upper) = levels[p];
            double up = Math.Max(0, fewer.ReturnLevel(periods[p])) - level,
                down = Math.Max(0, more.ReturnLevel(periods[p])) - level;
            levels[p] = new(level, Math.Max(0, level - Length(level - lower, down)), level + Length(upper - level, up));
        }

        static double Length(double a, double b) => Math.Sqrt(a * a + b * b);
    }

    private double ShareAt(double standardErrors)
    {
        double sine = Math.Sin(Math.Clamp(Angle.Mean + standardErrors * Math.Sqrt(Angle.Variance), 0, Math.PI / 2));
        return sine * sine;
    }
}
