using System.Text.Json;
using SnowLoad.Extremes.Numerics;
using SnowLoad.Extremes.Spatial.Storage;
using SnowLoad.Extremes.Spatial.Surfaces;

namespace SnowLoad.Extremes.Spatial.Spline;

/// <summary>A fitted sum of splines.</summary>
/// <param name="Axes">Turn a site into a point.</param>
/// <param name="Terms">The curved parts.</param>
/// <param name="Coefficients">Of the constant, of each axis, then of each term's knots.</param>
/// <param name="Covariance">Theirs, given the stations.</param>
/// <param name="Nugget">The variance of single sites around the surface.</param>
internal sealed record SplineSurface(Axis[] Axes, SplineTerm[] Terms, double[] Coefficients, double[] Covariance, double Nugget)
    : ISurface
{
    public static int SizeOf(Axis[] axes, SplineTerm[] terms) => 1 + axes.Length + terms.Sum(term => term.Size);

    public static void Design(Axis[] axes, SplineTerm[] terms, in Site site, Span<double> row)
    {
        row[0] = 1;
        Axis.Place(axes, site, row[1..]);
        int next = 1 + axes.Length;
        foreach (SplineTerm term in terms)
        {
            term.Basis(row.Slice(1 + term.First, term.Dimension), row[next..]);
            next += term.Size;
        }
    }

    public static SplineSurface Read(JsonElement json, int covariates)
    {
        SplineSurface surface = ModelJson.Read(json, ModelJson.Default.SplineSurface);
        Axis[] axes = Axis.Checked(surface.Axes, covariates);
        foreach (SplineTerm term in ModelJson.Items(surface.Terms, "terms"))
        {
            ModelJson.Require(term.Dimension is 1 or 2 && term.First >= 0 && term.First <= axes.Length - term.Dimension, "terms");
        }

        int size = SizeOf(axes, surface.Terms);
        ModelJson.Require(surface.Coefficients.Length == size, "coefficients");
        ModelJson.Require(surface.Covariance.Length == size * size, "covariance");
        ModelJson.Require(surface.Nugget >= 0, "nugget");
        return surface;
    }

    public Estimate At(in Site site)
    {
        Span<double> row = stackalloc double[Coefficients.Length];
        Design(Axes, Terms, site, row);
        return new(Dense.Dot(row, Coefficients), Nugget + Math.Max(0, Dense.QuadraticForm(Covariance, row)));
    }

    public JsonElement ToJson() => JsonSerializer.SerializeToElement(this, ModelJson.Default.SplineSurface);
}
