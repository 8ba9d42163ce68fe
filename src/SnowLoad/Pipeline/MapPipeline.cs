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
        Make(configuration, folder, extraFiles: null, context).Summary;

    /// <summary>Does what <see cref="Run"/> does, and returns all that is known of the map.</summary>
    /// <param name="configuration">What to map.</param>
    /// <param name="folder">A new or empty folder, or an earlier run, which is replaced. Others' files in that are kept.</param>
    /// <param name="extraFiles">Adds files to the run. <c>MapReport.Files</c> in SnowLoad.Reports adds the report.</param>
    /// <param name="context">Threads, progress, warnings and cancellation.</param>
    /// <exception cref="InputException">A file or setting is wrong, or the stations do not support the model.</exception>
    /// <exception cref="GdalUnavailableException">GDAL is not installed.</exception>
    public static MapResult Make(
        MapConfiguration configuration,
        string folder,
        Func<MapResult, IEnumerable<ExtraFile>>? extraFiles = null,
        RunContext? context = null)
    {
        context ??= new RunContext();
        using RunStaging staging = RunFolder.Begin(folder, configuration.AllInputs, context);
        return MakeIn(staging, configuration, extraFiles, context);
    }

    internal static MapResult MakeIn(
        RunStaging staging,
        MapConfiguration configuration,
        Func<MapResult, IEnumerable<ExtraFile>>? extraFiles,
        RunContext context)
    {
        int earlierNotices = context.Notices.Count;

        // Files → checked, filled depth → daily SWE → winter maxima, at stations that are placed on the grid.
        using MapInputs inputs = MapReading.Read(configuration, configuration.Model.Kind.UsesTerrain, context);
        var identity = new RunIdentity(configuration, inputs);
        Provenance provenance = identity.OfRun();
        staging.RunId = provenance.Id;
        var page = PageFile.From(configuration.Page, inputs.Landscape, context);

        // → spatial GEV, and its skill.
        LoadModel model = context.Stage(
            "Spatial fit", () => LoadModel.Fit(inputs.Stations, inputs.Landscape, inputs.Settings, context));
        StationReview review = StationReview.Run(inputs, model, context);
        Validation? validation = ValidationPipeline.ForMap(configuration, inputs, identity, staging, context);

        // → grid, with the values of the building code.
        CodeOutputs code = context.Stage("Code", () => new CodeOutputs(configuration.Code, inputs, model, context));
        RasterProduct[] products = [.. RasterProduct.Standard(model, inputs.Landscape.Grid), .. code.Products];
        using var mapper = new GridMapper(inputs.Landscape, products, configuration.Output, staging);
        MapSummary summary = context.Stage("Grid", () => mapper.Map(model, code.Observe, context, "Grid"));

        // What speaks against the map as a whole.
        MapChecks.Raise(inputs, model, summary, mapper.Overview, context);
        context.Warn(SkillCheck.Of(model, review.Screening, validation));
        context.Warn(inputs.Landscape.Files.TakeNotices());
        code.WarnOfGaps(context);
        var conversion = ConversionCheck.Of(inputs.Maxima, configuration.Network);
        context.Warn(conversion.Notices);

        // → rasters, report.
        var stored = new StoredModel(
            configuration.Name, model, code.FinalRules, inputs.Landscape.Grid, inputs.Landscape.Boundary is not null);
        var result = new MapResult
        {
            Configuration = configuration,
            Provenance = provenance,
            Decisions = DecisionTable.Read(configuration.Quality.Decisions, configuration.Stations.Tables),
            Notices = [.. context.Notices.Skip(earlierNotices)],
            Maxima = inputs.Maxima,
            ConversionNote = conversion.Statement,
            Stations = [.. inputs.Stations.Select(station => new StationResult(station, review[station], model))],
            Method = new MapMethod(stored),
            Validation = validation is null ? null : new ValidationResult(validation),
            Grid = new MapGrid(inputs.Landscape.Grid),
            Summary = summary,
            View = WholeMapView.Of(mapper.Overview, products, inputs.Landscape, code.Zones),
            Code = new CodeResult(code),
            Page = page.Content(model, inputs.Landscape),
        };
        context.Stage("Writing", () =>
        {
            // The longest jobs come first.
            context.Each([
                () => RunTables.Write(inputs, review, staging),
                .. ExtraFile.WriteJobs(extraFiles?.Invoke(result), staging),
                .. code.WriteJobs(staging),
                () => result.Decisions?.Write(staging),
                .. RunLayers.WriteJobs(inputs.Landscape, staging),
                () => staging.Write(ModelFile.Name, result.Method.WriteJson),
                () => staging.Write(PageFile.Name, page.Write),
                .. mapper.SaveJobs,
            ]);
            var inputFolder = InputFolder.Of(staging.Final(configuration.Folder), staging.Target);
            staging.Commit(RunManifest.Details(provenance, configuration.Resolved, result.Notices, inputFolder));
        });
        return result;
    }
}
