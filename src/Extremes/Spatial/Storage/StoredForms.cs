using System.Text.Json;
using SnowLoad.Extremes.Spatial.Linear;
using SnowLoad.Extremes.Spatial.Smooth;
using SnowLoad.Extremes.Spatial.Surfaces;

namespace SnowLoad.Extremes.Spatial.Storage;

// The stored format. A model is one JSON object with the properties of StoredKind, StoredSummary and its kind's own record.
// Each name is a key, in snake case, here and in the records that these contain: renaming one breaks stored models.

internal sealed record StoredKind(string Kind);

internal sealed record StoredSummary(
    double LogLikelihood, int Stations, int Observations, StoredCovariate[] Covariates, Extent ElevationRange);

internal sealed record StoredCovariate(string Name, string Source, Extent Range);

internal sealed record StoredZeroShare(StoredKriging? ZeroShare, double? ZeroShareNoise = null);

/// <summary>The surfaces are a <see cref="StoredKriging"/> or a <see cref="Spline.SplineSurface"/>, by the kind.</summary>
/// <remarks>Format 1 has an allowance, and later formats have the rules of prediction.</remarks>
internal sealed record StoredSmoothModel(
    SharedYears SharedYears,
    HighGround HighGround,
    Spread Spread,
    double CovariateReach,
    JsonElement Level,
    JsonElement Dispersion,
    JsonElement Shape,
    JsonElement? LevelWithCovariates = null,
    PredictionRules? Prediction = null,
    double? Allowance = null);

/// <summary>Coefficients by parameter and term. The standard errors are for people, and are not used.</summary>
internal sealed record StoredLinearModel(
    Dictionary<string, Dictionary<string, double>> Coefficients,
    double[] Covariance,
    SiteScatter SiteScatter,
    Dictionary<string, Dictionary<string, double>>? StandardErrors = null);

internal sealed record StoredCustomModel(JsonElement Parameters);

/// <summary>The points are listed station after station, each with one value per axis.</summary>
internal sealed record StoredKriging(
    Axis[] Axes,
    StoredKernel[] Kernels,
    double Nugget,
    int Supplied,
    double Centre,
    double Unit,
    double Exponent,
    double Inflation,
    int Stations,
    double[] Points,
    int PatchCount,
    StoredPatch[] Patches);

internal sealed record StoredKernel(double Variance, double[] Rates);

internal sealed record StoredPatch(
    Extent East, Extent North, double Fade, int[] Stations, double[] Weights, double[] Trend, double[] TrendCovariance);

/// <summary>What an <see cref="Interpolator"/> stores beside its <see cref="StoredKriging"/>.</summary>
internal sealed record StoredOffset(double Offset);
