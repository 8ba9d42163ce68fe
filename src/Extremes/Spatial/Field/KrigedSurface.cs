using System.Text.Json;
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
    public static KrigedSurface Read(JsonElement json, int covariates)
    {
        Axis[] axes = Axis.Read(json, covariates);
        double[][] points = [.. json.Numbers("points", json.Count("stations") * axes.Length).Chunk(axes.Length)];
        var covariance = Covariance.Read(json, axes.Length);
        Patch[] patches = Array.ConvertAll(json.Items("patches"), item => Patch.Read(item, points, covariance));
        return patches.Length > 0 && patches.Length == json.Count("patch_count")
            ? new(axes, points, covariance, patches, json.Number("centre"), json.Number("unit", 0), json.Number("exponent", 0),
                json.Number("inflation", 0))
            : throw Json.Damaged("patches");
    }

    /// <summary>The variance at a point of that isolation, in the covariance's unit and before inflation.</summary>
    public static double Unexplained(Covariance covariance, double isolation, double doubt, double exponent)
    {
        // Far from the stations the trend's variance counts in full. Near them, their values make up for its error.
        double share = Math.Pow(isolation, exponent);
        return covariance.Nugget + share * (covariance.Sill - covariance.Nugget + share * doubt);
    }

    public Estimate At(in Site site)
    {
        Span<double> point = stackalloc double[Axes.Length];
        Axis.Place(Axes, site, point);
        double total = 0, mean = 0, isolation = 0, doubt = 0;
        foreach (Patch patch in Patches)
        {
            if (patch.Say(point) is > 0 and double say)
            {
                (double Mean, double Isolation, double Doubt) part = patch.At(point, Covariance);
                total += say;
                mean += say * part.Mean;
                isolation += say * part.Isolation;
                doubt += say * part.Doubt;
            }
        }

        double variance = Inflation * Unexplained(Covariance, isolation / total, doubt / total, Exponent);
        return new(Centre + Unit * mean / total, Unit * Unit * variance);
    }

    public void Write(Utf8JsonWriter writer)
    {
        Axis.Write(writer, Axes);
        Covariance.Write(writer);
        writer.WriteNumber("centre", Centre);
        writer.WriteNumber("unit", Unit);
        writer.WriteNumber("exponent", Exponent);
        writer.WriteNumber("inflation", Inflation);
        writer.WriteNumber("stations", Points.Length);
        writer.WriteNumbers("points", [.. Points.SelectMany(point => point)]);
        writer.WriteNumber("patch_count", Patches.Length);
        writer.WriteObjects("patches", Patches, patch => patch.Write(writer));
    }
}
