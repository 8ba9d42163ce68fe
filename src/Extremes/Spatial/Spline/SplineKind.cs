using System.Text.Json;
using SnowLoad.Extremes.Spatial.Smooth;
using SnowLoad.Extremes.Spatial.Surfaces;

namespace SnowLoad.Extremes.Spatial.Spline;

/// <summary>A GEV whose parameters are sums of penalised regression splines.</summary>
internal sealed class SplineKind : SmoothKind
{
    public override string Name => "spline";

    public override string Description => "GEV parameters as penalised regression splines in position, elevation and covariates";

    public override int MinimumStations => 25;

    internal override string Method => "penalised regression splines, whose smoothness was chosen by marginal likelihood";

    internal override SurfaceFit FitSurface(SurfaceData data) => PenalisedRegression.Fit(data);

    internal override ISurface ReadSurface(JsonElement json, int covariates) => SplineSurface.Read(json, covariates);
}
