using SnowLoad.Climate;
using SnowLoad.Files;
using SnowLoad.Pipeline.Demo;
using SnowLoad.Runs;

namespace SnowLoad.Pipeline;

/// <summary>A synthetic ensemble's factors, how close they are to the truth, and the map that uses them.</summary>
/// <param name="Climate">Made by the same job as any other.</param>
/// <param name="WithinThreePercent">The share of the snowy cells whose median factor at the last level is that close.</param>
/// <param name="Coverage">The share whose limits of sampling error hold the truth.</param>
/// <param name="Demo">The map, with the climate factor in its characteristic load.</param>
public sealed record ClimateDemoResult(ClimateResult Climate, double WithinThreePercent, double Coverage, DemoResult Demo);

/// <summary>The job of <c>snowload demo --climate</c>.</summary>
public static class ClimateDemoPipeline
{
    private const int CellKm = 4, Members = 9;
    private const double Tolerance = 0.03;

    /// <summary>Writes the demo's run folder, with an ensemble under input/ and its climate run under climate/.</summary>
    /// <param name="folder">A new or empty folder, or an earlier run, which is replaced.</param>
    /// <param name="seed">Another number gives another country and other winters.</param>
    /// <param name="overrides">Assignments. Those to <c>climate.</c> go to the climate run, and the others to the map.</param>
    /// <param name="climateFiles">As for <see cref="ClimateJob.Run"/>.</param>
    /// <param name="mapFiles">As for <see cref="Mapping.MapPipeline.Make"/>.</param>
    /// <param name="context">Threads, progress, warnings and cancellation.</param>
    /// <exception cref="InputException">A file or setting is wrong.</exception>
    public static ClimateDemoResult Run(
        string folder,
        int seed = 1,
        IReadOnlyList<string>? overrides = null,
        Func<ClimateResult, IEnumerable<ExtraFile>>? climateFiles = null,
        Func<MapResult, IEnumerable<ExtraFile>>? mapFiles = null,
        RunContext? context = null)
    {
        context ??= new RunContext();
        ILookup<bool, string> areOfClimate =
            (overrides ?? []).ToLookup(set => set.StartsWith("climate.", StringComparison.Ordinal));
        using RunStaging staging = RunFolder.Begin(folder, [], context);
        SyntheticFiles country = DemoPipeline.FilesOf(seed);
        var ensemble = new SyntheticEnsemble(country.Country, CellKm, Members);
        string input = staging.PathOf("input");
        (string ofMap, string ofClimate) = context.Stage(
            "Generating", () =>
                (country.Write(input, context), new SyntheticEnsembleFiles(ensemble, country.Grid.Crs).Write(input, context)));

        var job = ClimateJob.Plan(ClimateConfiguration.Load(ofClimate, areOfClimate[true]), staging.PathOf("climate"), context);
        ClimateResult climate = job.Run(climateFiles);
        Directory.Delete(job.TaskFolder, recursive: true);
        (double within, double coverage) = Score(climate, ensemble);

        File.AppendAllText(ofMap, "\n[code]\nclimate_factor = \"../climate/climate_factor.tif\"\n");
        return new(
            climate, within, coverage, DemoPipeline.MapIn(staging, ofMap, country, areOfClimate[false], mapFiles, context));
    }

    internal static (double Within, double Coverage) Score(ClimateResult climate, SyntheticEnsemble ensemble)
    {
        if (climate.Reference != Invariant($"{SyntheticEnsemble.ReferenceC}"))
        {
            throw new InputException(
                "The demo's truth is known for its own climate.reference and for warming levels. Leave those as they are.");
        }

        string level = climate.Levels[^1];
        IReadOnlyList<float> median = climate[$"factor_{level}"].Values;
        IReadOnlyList<float> lower = climate[$"factor_{level}_lower"].Values, upper = climate[$"factor_{level}_upper"].Values;
        double warmingC = double.Parse(level, System.Globalization.CultureInfo.InvariantCulture);
        double[] truth = [.. Enumerable.Range(0, median.Count).Select(cell => ensemble.TrueFactor(cell, warmingC))];
        int[] snowy = [.. Enumerable.Range(0, truth.Length).Where(cell => !double.IsNaN(truth[cell]))];
        double Share(Func<int, bool> holds) => (double)snowy.Count(holds) / snowy.Length;
        return (
            Share(cell => Math.Abs((median[cell] / truth[cell]) - 1) <= Tolerance),
            Share(cell => lower[cell] <= truth[cell] && truth[cell] <= upper[cell]));
    }
}
