using System.Text.Json;
using SnowLoad.Extremes.Numerics;
using SnowLoad.Extremes.Spatial.Storage;
using SnowLoad.Extremes.Spatial.Surfaces;

namespace SnowLoad.Extremes.Spatial.Smooth;

/// <summary>
/// The kinds that fit each station alone and then smooth three parameters in space, each weighted by its sampling
/// variance. They differ only in the smoother.
/// </summary>
internal abstract class SmoothKind : SpatialModelKind
{
    public override bool UsesTerrain => true;

    /// <summary>Completes "smoothed as …".</summary>
    internal abstract string Method { get; }

    internal abstract SurfaceFit FitSurface(SurfaceData data);

    internal abstract ISurface ReadSurface(JsonElement json, int covariates);

    internal override SpatialModel Read(JsonElement json, TrainingSummary summary)
    {
        StoredSmoothModel stored = ModelJson.Read(json, ModelJson.Default.StoredSmoothModel);
        ModelJson.Require(stored.SharedYears.Share >= 0, "shared_years");
        var surfaces = ParameterSurfaces.From(stored, surface => ReadSurface(surface, summary.Covariates.Count));
        return new SmoothModel(this, summary, surfaces, stored.SharedYears, ZeroShareSurface.Read(json));
    }

    private protected override SpatialModel Fit(TrainingSet training, int threads)
    {
        TrainingStation[] stations = training.Stations;
        Site[] sites = Array.ConvertAll(stations, station => station.Site);
        Axis[] place = Axis.OfPlace(sites);
        Axis[] terrain = [.. Axis.OfCovariates(sites, training.Network.Covariates, CovariateSource.Terrain)];
        Axis[] supplied = [.. Axis.OfCovariates(sites, training.Network.Covariates, CovariateSource.Supplied)];
        var shared = SharedYears.Estimate(training, threads);

        SurfaceData Data(Func<TrainingStation, (double Value, Triple Gradient)> parameter, Axis[] axes)
        {
            (double Value, Triple Gradient)[] own = [.. stations.Select(parameter)];

            // A station's own variance rises with its estimate. As a weight it would pull the map down, so it is pooled.
            double perYear = own.Zip(stations, (p, s) => s.Values.Length * p.Gradient.Dot(s.Covariance * p.Gradient)).Average();
            double[] noise = Array.ConvertAll(stations, station => (1 - shared.Share) * perYear / station.Values.Length);
            return new(sites, Array.ConvertAll(own, p => p.Value), noise, axes);
        }

        SurfaceData level = Data(ParameterSurfaces.LevelOf, [.. place, .. terrain]) with { Detailed = true };
        SurfaceData[] informed =
            supplied.Length > 0 ? [level with { Axes = [.. level.Axes, .. supplied], Supplied = supplied.Length }] : [];
        SurfaceData[] problems =
        [
            level,
            .. informed,
            Data(station => (station.Estimate.B, Triple.Unit(1)), place),
            Data(station => (station.Estimate.C, Triple.Unit(2)), place),
        ];
        SurfaceFit[] fits = Workers.Map(problems.Length, threads, i => FitSurface(problems[i]));
        CovariateBlend? blend = supplied.Length > 0 ? CovariateBlend.Choose(level.Values, fits[0], fits[1]) : null;
        Estimate[] leftOut = [.. fits[0].LeftOut.Select((plain, i) => blend?.Apply(plain, fits[1].LeftOut[i]).Level ?? plain)];
        var spread = Spread.Fit(level, leftOut);
        var allowance =
            Allowance.Calibrate(stations, Array.ConvertAll(leftOut, spread.Apply), fits[^2].LeftOut, fits[^1].LeftOut);
        var surfaces = new ParameterSurfaces(
            fits[0].Surface, blend, spread, allowance, fits[^2].Surface, fits[^1].Surface,
            HighGround.From(training.Column(site => site.ElevationM), level.Values));

        Gev At(Site site) => surfaces.Of(Array.ConvertAll(surfaces.All, surface => surface.At(site)), site.ElevationM).Gev;
        double logLikelihood = Workers.Map(stations.Length, threads, i =>
            stations[i].Values.Sum(new AnnualMaximum(At(sites[i]), 0).BoundedLogDensity)).Sum();
        return new SmoothModel(
            this, TrainingSummary.Of(training, logLikelihood), surfaces, shared, ZeroShareSurface.Fit(training.Network));
    }
}
