using System.Text.Json;
using SnowLoad.Extremes.Numerics;
using SnowLoad.Extremes.Spatial.Storage;
using SnowLoad.Extremes.Spatial.Surfaces;
using static System.FormattableString;

namespace SnowLoad.Extremes.Spatial.Smooth;

/// <summary>A fitted model of a <see cref="SmoothKind"/>.</summary>
internal sealed class SmoothModel(
    SmoothKind kind, TrainingSummary summary, ParameterSurfaces surfaces, SharedYears shared, ZeroShareSurface zeroShare)
    : SpatialModel(kind.Name, summary, [.. surfaces.All, .. zeroShare.Surfaces])
{
    // However much a level was raised, its upper limit stays above it by this share of the limits' half-width (not in format 1).
    private const double LeastHeadroom = 0.5;

    // Of a very large half-width it keeps all but this, in logs, so that a very uncertain level shows as one (not in format 1).
    private const double GreatestLostWidth = 0.35;

    public override IReadOnlyList<string> Describe()
    {
        string[] Varying(CovariateSource source) =>
            [.. Covariates.Where((c, i) => c.Source == source && Summary.Ranges[i].Width > 0).Select(c => c.Name)];
        int terrain = Varying(CovariateSource.Terrain).Length;
        string[] inputs = ["position", "elevation", .. terrain > 0 ? ["the surrounding terrain"] : Array.Empty<string>()];
        List<string> sentences =
        [
            Invariant($"A GEV distribution was fitted at each of {StationCount} stations, to {Observations} maxima in all."),
            $"Its parameters were smoothed over {Wording.List(inputs)} as {kind.Method}.",
            Invariant($"Neighbouring stations share {100 * shared.Share:0} % of their sampling variance; ")
                + "the limits allow for that, and for single sites differing from the surface.",
            "The levels are predictive: they are raised where they are uncertain, so that they are not exceeded too often.",
            Invariant($"The shape stays between {Link.LeastShape} and {Link.GreatestShape}."),
            Invariant($"Above the highest station, at {surfaces.HighGround.TopM:0} m, levels rise by ")
                + Invariant($"{1e4 * surfaces.HighGround.RatePerM:0.#} % of their value there per 100 m, and the limits widen."),
        ];
        if (surfaces.Blend is { } blend)
        {
            sentences.Insert(2, $"The level also follows {Wording.List(Varying(CovariateSource.Supplied))}, but less and less "
                + Invariant($"where that would change it by more than a factor of {Math.Exp(blend.Tolerance):0.00}."));
        }

        if (surfaces.Rules is { } rules)
        {
            sentences.Insert(1, "Short records were adjusted for which years they saw, by their neighbours with longer ones.");
            sentences.Add("The shape of the far tail was fitted to the largest maxima of all stations, each left out in turn.");
            sentences.Add("Far from stations, and far above those of the region, levels and limits are raised further.");
            if (rules.Ceiling is { } ceiling)
            {
                sentences.Add(Invariant($"Above {ceiling.From}, the 50-year level levels off towards {ceiling.Limit}."));
            }
        }

        return sentences;
    }

    private protected override bool IsAboveRegion(in Site site) =>
        Summary.Accepts(site) && surfaces.Rules is { } rules && rules.Remoteness.IsAboveRegion(site);

    private protected override AnnualMaximum? DistributionAt(in Site site, ReadOnlySpan<Estimate> readings) =>
        new(surfaces.Of(readings, site).Gev, zeroShare.Of(readings).Share);

    private protected override void PredictAt(
        in Site site, ReadOnlySpan<Estimate> readings, ReadOnlySpan<double> periods, double critical, Span<ReturnLevel> levels)
    {
        (Gev gev, Gev smoothed, Triple variance, double allowance) = surfaces.Of(readings, site);
        ZeroShare share = zeroShare.Of(readings);
        var distribution = new AnnualMaximum(gev, share.Share);
        Triple atSmoothed = Link.LogGradient(smoothed, ParameterSurfaces.Variate).Gradient;
        for (int p = 0; p < periods.Length; p++)
        {
            // Below the location a level can reach zero, where a relative error means nothing: it borrows the location's.
            double variate = distribution.VariateAt(1 / periods[p]);
            double level = double.IsNegativeInfinity(variate) ? 0 : Math.Max(0, gev.AtVariate(variate));
            double reference = Math.Max(level, gev.Location);
            Triple gradient = Link.LogGradient(smoothed, Math.Max(0, variate)).Gradient;

            // The 10-year level is smoothed itself, so errors of dispersion (B) and shape (C) act only on the way from there.
            Triple beyond = gradient - atSmoothed;
            double width = critical * Math.Sqrt(
                variance.Dot(new(1, beyond.B * beyond.B, beyond.C * beyond.C)) + gradient.Dot(shared.Covariance * gradient));
            double lower = Math.Max(0, level + reference * (Math.Exp(-allowance - width) - 1));
            double leastHeadroom = surfaces.Rules is null ? 0 : Math.Max(LeastHeadroom * width, width - GreatestLostWidth);
            double headroom = Math.Max(width - allowance, leastHeadroom);
            double upper = level + reference * (Math.Exp(headroom) - 1);
            levels[p] = new(level, lower, upper);
        }

        share.Widen(levels, gev, periods, critical);
    }

    private protected override void WriteParameters(Utf8JsonWriter writer)
    {
        ModelJson.WriteProperties(writer, surfaces.ToStored(shared), ModelJson.Default.StoredSmoothModel);
        zeroShare.Write(writer);
    }
}
