using System.Text.Json;
using SnowLoad.Extremes.Numerics;
using SnowLoad.Extremes.Spatial.Records;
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

    private protected override TrainingSet Prepare(Network network, int threads) => Preparation.Run(network, threads);

    private protected override SpatialModel Fit(TrainingSet training, int threads)
    {
        TrainingStation[] stations = training.Stations;
        var shared = SharedYears.Estimate(training, threads);
        var problems = new SmoothingProblems(stations, training.Network.Covariates, shared.Share);
        SurfaceData level = problems.Level with { Start = training.LevelCovariance };
        SurfaceData weighted = level with { Noise = [.. level.Noise.Zip(stations, (noise, s) => noise + s.ExtraVariance)] };
        SurfaceFit plain = null!, dispersion = null!, shape = null!;
        SurfaceFit? informed = null;
        ZeroShareSurface zeroShare = null!;
        Workers.Each(
            threads,
            () => plain = FitSurface(weighted),
            () => informed = problems.WithSupplied(weighted) is { } supplied ? FitSurface(supplied) : null,
            () => dispersion = FitSurface(problems.Dispersion),
            () => shape = FitSurface(problems.Shape),
            () => zeroShare = ZeroShareSurface.Fit(training.Network, withBounds: true));

        CovariateBlend? blend = informed is null ? null : CovariateBlend.Choose(level.Values, plain, informed);
        Estimate[] leftOut = [.. plain.LeftOut.Select((alone, i) => blend?.Apply(alone, informed!.LeftOut[i]).Level ?? alone)];
        var spread = Spread.Fit(level, leftOut);
        var remoteness = Remoteness.Of(level.Sites);
        Gev[] predicted =
        [
            .. leftOut.Select((logLevel, i) =>
            {
                Gev gev = ParameterSurfaces.ToGev(logLevel.Mean, dispersion.LeftOut[i], shape.LeftOut[i]);
                double variance = remoteness.VarianceFactor(level.Sites[i], leftOut: true) * spread.Apply(logLevel).Variance;
                return gev.Times(Math.Exp(PredictionRules.Allowance(gev, variance)));
            }),
        ];
        var tail = Tail.Fit(training, predicted);

        var highGround = HighGround.From(training.Column(site => site.ElevationM), level.Values);
        var surfaces = new ParameterSurfaces(plain.Surface, blend, spread, dispersion.Surface, shape.Surface, highGround)
        {
            Rules = new(remoteness, tail, training.Network.Ceiling),
        };
        var summary = TrainingSummary.Of(training, LogLikelihood(surfaces, stations, threads));
        return new SmoothModel(this, summary, surfaces, shared, zeroShare)
        {
            LeftOut = [.. stations.Zip(predicted, (station, gev) => (station.Record, tail.Apply(gev)))],
        };
    }

    private static double LogLikelihood(ParameterSurfaces surfaces, TrainingStation[] stations, int threads) =>
        Workers.Map(stations.Length, threads, i =>
        {
            Site site = stations[i].Site;
            Gev gev = surfaces.Of(Array.ConvertAll(surfaces.All, surface => surface.At(site)), site).Gev;
            return stations[i].Values.Sum(new AnnualMaximum(gev, 0).BoundedLogDensity);
        }).Sum();
}
