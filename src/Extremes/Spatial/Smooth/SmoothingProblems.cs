using SnowLoad.Extremes.Numerics;
using SnowLoad.Extremes.Spatial.Surfaces;

namespace SnowLoad.Extremes.Spatial.Smooth;

/// <summary>What each surface of a smooth model is fitted to.</summary>
/// <param name="stations">The stations with their own fits.</param>
/// <param name="covariates">Those of their sites.</param>
/// <param name="sharedShare">The part of the sampling variance that neighbours share, and that no smoothing removes.</param>
internal sealed class SmoothingProblems(TrainingStation[] stations, IReadOnlyList<Covariate> covariates, double sharedShare)
{
    // Covariances whose log-probabilities differ by less than half of this predict equally well, and each step is costly.
    private const double SearchTolerance = 1;

    private readonly Site[] _sites = Array.ConvertAll(stations, station => station.Site);

    /// <summary>The log 10-year level, over place and terrain.</summary>
    public SurfaceData Level
    {
        get
        {
            SurfaceData data = OverPlace(parameter: 0, station => ParameterSurfaces.LevelOf(station).Gradient);
            Axis[] northing = Axis.OfNorthing(_sites) is { } axis ? [axis] : [];
            return data with
            {
                Axes = [.. data.Axes, .. AxesOf(CovariateSource.Terrain), .. northing],
                Sloped = northing.Length,
                Detailed = true,
            };
        }
    }

    public SurfaceData Dispersion => OverPlace(parameter: 1, _ => Triple.Unit(1));

    public SurfaceData Shape => OverPlace(parameter: 2, _ => Triple.Unit(2));

    /// <summary>The level over the supplied covariates as well; null if none of them varies.</summary>
    public SurfaceData? WithSupplied(SurfaceData level)
    {
        Axis[] supplied = AxesOf(CovariateSource.Supplied);
        return supplied.Length == 0 ? null : level with { Axes = [.. level.Axes, .. supplied], Supplied = supplied.Length };
    }

    private Axis[] AxesOf(CovariateSource source) => [.. Axis.OfCovariates(_sites, covariates, source)];

    private SurfaceData OverPlace(int parameter, Func<TrainingStation, Triple> gradientOf)
    {
        // A station's own variance rises with its estimate. As a weight it would pull the map down, so it is pooled.
        double perYear = stations.Average(station =>
        {
            Triple gradient = gradientOf(station);
            return station.EffectiveEvents * gradient.Dot(station.Covariance * gradient);
        });
        double[] noise = Array.ConvertAll(stations, station => (1 - sharedShare) * perYear / station.EffectiveEvents);
        double[] values = Array.ConvertAll(stations, station => station.Parameters[parameter]);
        return new(_sites, values, noise, Axis.OfPlace(_sites)) { Tolerance = SearchTolerance };
    }
}
