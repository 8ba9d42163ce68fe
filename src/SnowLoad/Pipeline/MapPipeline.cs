using SnowLoad.Codes;
using SnowLoad.Configuration;
using SnowLoad.Files;
using SnowLoad.Maxima;
using SnowLoad.Pipeline;
using SnowLoad.Runs;

namespace SnowLoad.Mapping;

/// <summary>The main job: from station files to a run folder.</summary>
public static class MapPipeline
{
    /// <summary>Writes the rasters, tables and model of a run. The folder appears whole or not at all.</summary>
    /// <param name="configuration">What to map.</param>
    /// <param name="folder">A new or empty folder, or an earlier run, which is replaced. Others' files in that are kept.</param>
    /// <param name="context">Threads, progress and warnings.</param>
    /// <exception cref="InputException">A file or setting is wrong, or the stations do not support the model.</exception>
    /// <exception cref="GdalUnavailableException">GDAL is not installed.</exception>
    public static MapSummary Run(MapConfiguration configuration, string folder, RunContext? context = null) =>
        Run(configuration, folder, context ?? new RunContext(), (_, _) => []).Summary;

    internal static FittedMap Run(MapConfiguration configuration, string folder, RunContext context, Presenter presenter)
    {
        using var staging = RunFolder.Begin(folder, configuration.AllInputs, context);
        return Run(configuration, staging, context, presenter);
    }

    internal static FittedMap Run(MapConfiguration configuration, RunStaging staging, RunContext context, Presenter presenter)
    {
        int earlierNotices = context.Notices.Count;
        using var inputs = MapReading.Read(configuration, configuration.Model.Kind.UsesTerrain, context);
        LoadModel model = context.Stage("Spatial fit", () =>
            LoadModel.Fit(inputs.Stations, inputs.Landscape, inputs.Settings, context));
        Validation? validation = configuration.Output.Validate
            ? Validation.Run(inputs, [configuration.Model.Kind], new FoldPlan(), context)
            : null;
        CodeOutputs code = context.Stage("Code", () => new CodeOutputs(configuration.Code, inputs, model, context));
        RasterProduct[] products = [.. RasterProduct.Standard(model, inputs.Landscape.Grid), .. code.Products];
        using var mapper = new GridMapper(inputs.Landscape, products, configuration.Output, staging);
        MapSummary summary = context.Stage("Grid", () => mapper.Map(model, code.Observe, context, "Grid"));
        MapDoubts.Raise(inputs, model, summary, mapper.Overview, context);
        context.Warn(inputs.Landscape.Files.TakeNotices());
        code.WarnOfGaps(context);
        var conversion = ConversionCheck.Of(inputs.Maxima, configuration.Network);
        context.Warn(conversion.Notices);

        var identity = new RunIdentity(configuration, inputs);
        if (validation is not null)
        {
            ValidationFiles.Write(validation, identity.OfFit(), staging.Write);
        }

        var map = new FittedMap(configuration, inputs, model, mapper.Overview, summary)
        {
            Products = products,
            Code = code,
            Validation = validation ?? ValidationFiles.Find(staging.Target, identity.OfFit(), configuration.Model.Kind.Name),
            Provenance = identity.OfRun(),
            Conversion = conversion.Statement,
            Notices = [.. context.Notices.Skip(earlierNotices)],
        };
        return context.Stage("Writing", () =>
        {
            context.Each([
                .. presenter(map, staging).Select(part => (Action)(() => context.Stage(part.Stage, part.Job))),
                .. code.WriteJobs(staging),
                () => RunTables.Write(inputs, model, staging),
                .. RunLayers.WriteJobs(inputs.Landscape, staging),
                () => staging.Write(ModelFile.Name, stream => ModelFile.Write(stream, map.Stored)),
                .. mapper.SaveJobs,
            ]);
            staging.Commit(json => RunManifest.WriteProvenance(json, map.Provenance, configuration.Resolved, map.Notices));
            return map;
        });
    }
}
