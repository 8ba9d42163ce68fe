using System.Text.Json;
using SnowLoad.Extremes.Numerics;
using SnowLoad.Extremes.Spatial.Storage;
using SnowLoad.Extremes.Spatial.Surfaces;

namespace SnowLoad.Extremes.Spatial.Smooth;

/// <summary>The GEV of the positive maxima at every site.</summary>
/// <param name="Level">The logarithm of the 10-year level, from place and terrain. It stands in for the location.</param>
/// <param name="Blend">What the supplied covariates add to it, if there are any.</param>
/// <param name="Spread">Corrects the level's variance.</param>
/// <param name="Allowance">Raises the level for that variance.</param>
/// <param name="Dispersion">The logarithm of scale over location.</param>
/// <param name="Shape">The linked shape.</param>
/// <param name="HighGround">The rule above the stations.</param>
internal sealed record ParameterSurfaces(
    ISurface Level, CovariateBlend? Blend, Spread Spread, Allowance Allowance,
    ISurface Dispersion, ISurface Shape, HighGround HighGround)
{
    /// <summary>
    /// The reduced variate of the smoothed level, that of 10 years. Near the levels that are asked for, errors in the other
    /// two parameters matter little; much farther out, the stations' own estimates would be too noisy.
    /// </summary>
    public const double Variate = 2.25;

    /// <summary>In the order of the readings that <see cref="Of"/> takes.</summary>
    public ISurface[] All => Blend is null ? [Level, Dispersion, Shape] : [Level, Dispersion, Shape, Blend.Informed];

    public static (double Value, Triple Gradient) LevelOf(TrainingStation station) =>
        Link.LogLevel(Link.ToGev(station.Estimate), Variate);

    public static Gev ToGev(double logLevel, Estimate dispersion, Estimate shape)
    {
        Gev unit = Link.ToGev(new(0, dispersion.Mean, shape.Mean));
        double factor = Math.Exp(logLevel) / unit.AtVariate(Variate);
        return new(factor, factor * unit.Scale, unit.Shape);
    }

    public static ParameterSurfaces From(StoredSmoothModel stored, Func<JsonElement, ISurface> read)
    {
        ModelJson.Require(stored.Allowance >= 0, "allowance");
        ModelJson.Require(stored.CovariateReach >= 0, "covariate_reach");
        ModelJson.Require(stored.HighGround.RatePerM >= 0, "high_ground");
        CovariateBlend? blend = null;
        if (stored.CovariateReach > 0)
        {
            ModelJson.Require(stored.LevelWithCovariates is not null, "level_with_covariates");
            blend = new(read(stored.LevelWithCovariates.Value), stored.CovariateReach);
        }

        return new(
            read(stored.Level), blend, stored.Spread, new(stored.Allowance), read(stored.Dispersion), read(stored.Shape),
            stored.HighGround);
    }

    /// <summary>The distribution, the variances of the three surfaces, and the logarithm of the allowance in it.</summary>
    public (Gev Gev, Triple Variance, double Allowance) Of(ReadOnlySpan<Estimate> readings, double elevationM)
    {
        Estimate level = readings[0], dispersion = readings[1], shape = readings[2];
        (level, double disagreement) = Blend?.Apply(level, readings[3]) ?? (level, 0);
        level = Spread.Apply(level);
        double allowance = Allowance.For(level.Variance);
        level = HighGround.Apply(level, elevationM);
        var variance = new Triple(level.Variance + disagreement, dispersion.Variance, shape.Variance);
        return (ToGev(level.Mean + allowance, dispersion, shape), variance, allowance);
    }

    public StoredSmoothModel ToStored(SharedYears shared) => new(
        shared, HighGround, Spread, Allowance.Multiple, Blend?.Reach ?? 0, Level.ToJson(), Dispersion.ToJson(), Shape.ToJson(),
        Blend?.Informed.ToJson());
}
