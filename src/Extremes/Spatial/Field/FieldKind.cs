using System.Text.Json;
using SnowLoad.Extremes.Spatial.Smooth;
using SnowLoad.Extremes.Spatial.Storage;
using SnowLoad.Extremes.Spatial.Surfaces;

namespace SnowLoad.Extremes.Spatial.Field;

/// <summary>The stations' own parameters, kriged over position, elevation and terrain.</summary>
internal sealed class FieldKind : SmoothKind
{
    public override string Name => "field";

    public override string Description => "GEV parameters as Gaussian fields over position, elevation, terrain and covariates";

    public override int MinimumStations => 20;

    internal override string Method => "Gaussian fields, whose ranges were chosen by marginal likelihood";

    internal override SurfaceFit FitSurface(SurfaceData data) => Kriging.Fit(data);

    internal override ISurface ReadSurface(JsonElement json, int covariates) =>
        KrigedSurface.From(ModelJson.Read(json, ModelJson.Default.StoredKriging), covariates);
}
