using System.Text.Json;
using SnowLoad.Extremes.Numerics;
using SnowLoad.Extremes.Spatial.Storage;
using SnowLoad.Extremes.Spatial.Surfaces;

namespace SnowLoad.Extremes.Spatial.Smooth;

/// <summary>The distribution of the positive maxima at one site, with its uncertainty.</summary>
/// <param name="Gev">The predictive distribution.</param>
/// <param name="Smoothed">The one of the three surfaces, to whose parameters the variances belong.</param>
/// <param name="Variance">Of the log level, the dispersion and the linked shape.</param>
/// <param name="Allowance">The logarithm of the factor by which the levels were raised for their uncertainty.</param>
internal readonly record struct SiteDistribution(Gev Gev, Gev Smoothed, Triple Variance, double Allowance);

/// <summary>The GEV of the positive maxima at every site.</summary>
/// <param name="Level">The logarithm of the 10-year level, from place and terrain. It stands in for the location.</param>
/// <param name="Blend">What the supplied covariates add to it, if there are any.</param>
/// <param name="Spread">Corrects the level's variance.</param>
/// <param name="Dispersion">The logarithm of scale over location.</param>
/// <param name="Shape">The linked shape.</param>
/// <param name="HighGround">The rule above the highest station.</param>
internal sealed record ParameterSurfaces(
    ISurface Level, CovariateBlend? Blend, Spread Spread, ISurface Dispersion, ISurface Shape, HighGround HighGround)
{
    /// <summary>
    /// The reduced variate of the smoothed level, that of 10 years. Near the levels that are asked for, errors in the other
    /// two parameters matter little; much farther out, the stations' own estimates would be too noisy.
    /// </summary>
    public const double Variate = 2.25;

    // Format 1 raises the log level by a multiple of its variance, and by at most this many standard deviations.
    private const double GreatestAllowanceOfFormat1 = 0.75;

    // Where the ceiling lowers a level, the log of that factor adds to the standard error, up to this.
    private const double GreatestCeilingError = 0.3;

    /// <summary>Null in a model of format 1, which has <see cref="AllowancePerVariance"/> instead.</summary>
    public PredictionRules? Rules { get; init; }

    public double AllowancePerVariance { get; init; }

    /// <summary>In the order of the readings that <see cref="Of"/> takes.</summary>
    public ISurface[] All => Blend is null ? [Level, Dispersion, Shape] : [Level, Dispersion, Shape, Blend.Informed];

    public static (double Value, Triple Gradient) LevelOf(TrainingStation station) =>
        Link.LogLevel(Link.ToGev(station.Estimate), Variate);

    public static Gev ToGev(double logLevel, Estimate dispersion, Estimate shape)
    {
        Gev unit = Link.ToGev(new(0, dispersion.Mean, shape.Mean));
        return unit.Times(Math.Exp(logLevel) / unit.AtVariate(Variate));
    }

    public static ParameterSurfaces From(StoredSmoothModel stored, Func<JsonElement, ISurface> read)
    {
        ModelJson.Require(stored.Prediction is null ? stored.Allowance >= 0 : stored.Allowance is null, "allowance");
        ModelJson.Require(stored.Prediction is not { Remoteness.IsValid: false }, "remoteness");
        ModelJson.Require(stored.Prediction is not { Ceiling.IsValid: false }, "ceiling");
        ModelJson.Require(stored.CovariateReach >= 0, "covariate_reach");
        ModelJson.Require(stored.HighGround.RatePerM >= 0, "high_ground");
        CovariateBlend? blend = null;
        if (stored.CovariateReach > 0)
        {
            ModelJson.Require(stored.LevelWithCovariates is not null, "level_with_covariates");
            blend = new(read(stored.LevelWithCovariates.Value), stored.CovariateReach);
        }

        return new(read(stored.Level), blend, stored.Spread, read(stored.Dispersion), read(stored.Shape), stored.HighGround)
        {
            Rules = stored.Prediction,
            AllowancePerVariance = stored.Allowance ?? 0,
        };
    }

    public SiteDistribution Of(ReadOnlySpan<Estimate> readings, in Site site)
    {
        Estimate level = readings[0], dispersion = readings[1], shape = readings[2];
        (level, double disagreement) = Blend?.Apply(level, readings[3]) ?? (level, 0);
        level = Spread.Apply(level);
        Estimate raised = HighGround.Apply(level, site.ElevationM);
        var variance = new Triple(raised.Variance + disagreement, dispersion.Variance, shape.Variance);
        if (Rules is null)
        {
            double added =
                Math.Min(AllowancePerVariance * level.Variance, GreatestAllowanceOfFormat1 * Math.Sqrt(level.Variance));
            Gev only = ToGev(raised.Mean + added, dispersion, shape);
            return new(only, only, variance, added);
        }

        // Above the highest station of all, the rule of the high ground takes over.
        Site belowTop = site with { ElevationM = Math.Min(site.ElevationM, HighGround.TopM) };
        double remoteness = Rules.Remoteness.VarianceFactor(belowTop);
        Gev smoothed = ToGev(raised.Mean, dispersion, shape);
        Gev withTail = Rules.Tail.Apply(smoothed);
        double allowance = Rules.Granted(PredictionRules.Allowance(smoothed, remoteness * level.Variance), withTail);
        Gev predictive = withTail.Times(Math.Exp(allowance));

        // The limits widen by what remoteness has added to the variance, and by how far the ceiling has lowered the level.
        double levelling = Rules.LevellingOff(predictive);
        double ceilingError = Math.Min(-Math.Log(levelling), GreatestCeilingError);
        double ofLevel = variance.A + (remoteness - 1) * level.Variance + ceilingError * ceilingError;
        variance = variance with { A = ofLevel };
        return new(predictive.Times(levelling), smoothed, variance, allowance);
    }

    public StoredSmoothModel ToStored(SharedYears shared) => new(
        shared, HighGround, Spread, Blend?.Tolerance ?? 0, Level.ToJson(), Dispersion.ToJson(), Shape.ToJson(),
        Blend?.Informed.ToJson(), Rules, Rules is null ? AllowancePerVariance : null);
}
