using System.Runtime.CompilerServices;

namespace SnowLoad.Swe.Layered;

/// <summary>Δsnow (Winkler, Schellander and Gruber 2021).</summary>
/// <param name="parameters">For example <see cref="DeltaSnowParameters.Original"/>.</param>
public sealed class DeltaSnow(DeltaSnowParameters parameters) : SweModel
{
    internal static SweModelKind OriginalKind { get; } = new(
        "delta-snow",
        "Δsnow, a layer model (Winkler et al. 2021)",
        ["rho0", "rho_max", "eta0", "k", "tau", "c_ov", "k_ov"],
        settings => new DeltaSnow(Read(settings, DeltaSnowParameters.Original)));

    internal static SweModelKind DynamicKind { get; } = new(
        "delta-snow-dynamic",
        "Δsnow with a maximum density that rises with age",
        ["rho0", "eta0", "k", "tau", "c_ov", "k_ov"],
        settings => new DeltaSnow(Read(settings, DeltaSnowParameters.Dynamic)));

    /// <summary>The parameters in use.</summary>
    public DeltaSnowParameters Parameters => parameters;

    /// <inheritdoc/>
    public override bool NeedsHistory => true;

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double[] Convert(SnowSeries series)
    {
        ReadOnlySpan<double> depthCm = series.DepthCm.Span;
        double[] sweMm = new double[depthCm.Length];
        var pack = new DeltaSnowPack(parameters);
        for (int day = 0; day < depthCm.Length; day++)
        {
            double depth = depthCm[day];
            if (double.IsNaN(depth))
            {
                pack.Clear();
                sweMm[day] = double.NaN;
            }
            else if (depth != 0 || pack.LayerCount > 0)
            {
                pack.Step(depth);
                sweMm[day] = pack.SweMm;
            }
        }

        return sweMm;
    }

    /// <summary>Steps through a series, to show processes, runoff and layers.</summary>
    /// <returns>Each day's process, null without a depth, and the one pack as it stands after that day.</returns>
    public IEnumerable<(SnowProcess? Process, DeltaSnowPack Pack)> Steps(ReadOnlyMemory<double> depthCm)
    {
        var pack = new DeltaSnowPack(parameters);
        for (int day = 0; day < depthCm.Length; day++)
        {
            double depth = depthCm.Span[day];
            if (double.IsNaN(depth))
            {
                pack.Clear();
            }

            yield return (double.IsNaN(depth) ? null : pack.Step(depth), pack);
        }
    }

    internal static DeltaSnowParameters Read(SweSettings settings, DeltaSnowParameters published) => new(
        settings.Number("rho0", published.NewSnowDensity, 10, 250),
        published.MaximumDensity is { } most ? settings.Number("rho_max", most, 251, 917) : null,
        settings.Number("eta0", published.Viscosity, 1e5, 1e9),
        settings.Number("k", published.ViscosityExponent, 0, 0.5),
        settings.Number("tau", published.ToleranceM, 0, 0.5),
        settings.Number("c_ov", published.OverburdenFactor, 0, 0.01),
        settings.Number("k_ov", published.OverburdenExponent, 0, 100));
}
