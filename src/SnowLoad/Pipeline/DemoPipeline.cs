using SnowLoad.Configuration;
using SnowLoad.Files;
using SnowLoad.Geography.Gdal;
using SnowLoad.Mapping;
using SnowLoad.Pipeline.Demo;
using SnowLoad.Runs;

namespace SnowLoad.Pipeline;

/// <summary>A synthetic country's map, and how close it is to the truth.</summary>
/// <param name="Map">Made by the same pipeline as any other.</param>
/// <param name="MedianError">Of the 50-year load, relative, over all cells.</param>
/// <param name="Bias">The median ratio of map to truth, less one.</param>
/// <param name="Coverage">The share of cells whose limits hold the truth.</param>
public sealed record DemoResult(MapResult Map, double MedianError, double Bias, double Coverage);

/// <summary>The job of <c>snowload demo</c>: generates a country whose true loads are known, and maps it.</summary>
public static class DemoPipeline
{
    private const int WidthKm = 240, HeightKm = 160, Stations = 120, Winters = 50;

    /// <summary>Writes a run folder that has the generated files under input/.</summary>
    /// <param name="folder">A new or empty folder, or an earlier run, which is replaced.</param>
    /// <param name="seed">Another number gives another country.</param>
    /// <param name="overrides">Assignments such as <c>model.kind=linear</c>.</param>
    /// <param name="extraFiles">As for <see cref="MapPipeline.Make"/>.</param>
    /// <param name="context">Threads, progress, warnings and cancellation.</param>
    /// <exception cref="InputException">A file or setting is wrong.</exception>
    /// <exception cref="GdalUnavailableException">GDAL is not installed.</exception>
    public static DemoResult Run(
        string folder,
        int seed = 1,
        IReadOnlyList<string>? overrides = null,
        Func<MapResult, IEnumerable<ExtraFile>>? extraFiles = null,
        RunContext? context = null)
    {
        context ??= new RunContext();
        using RunStaging staging = RunFolder.Begin(folder, [], context);
        SyntheticFiles files = FilesOf(seed);
        string configuration = context.Stage("Generating", () => files.Write(staging.PathOf("input"), context));
        return MapIn(staging, configuration, files, overrides ?? [], extraFiles, context);
    }

    internal static SyntheticFiles FilesOf(int seed) =>
        new(new SyntheticCountry(seed, WidthKm, HeightKm), Stations, Winters) { Model = Swe.SweModels.Corrected };

    internal static DemoResult MapIn(
        RunStaging staging,
        string configuration,
        SyntheticFiles truth,
        IEnumerable<string> overrides,
        Func<MapResult, IEnumerable<ExtraFile>>? extraFiles,
        RunContext context) =>
        Compare(MapPipeline.MakeIn(staging, MapConfiguration.Load(configuration, overrides), extraFiles, context), truth);

    private static DemoResult Compare(MapResult map, SyntheticFiles truth)
    {
        // A setting may have changed the grid, so cells are matched by place.
        Geography.Grid grid = map.View.Grid.Source;
        using var toTruth = new Projection(grid.Crs, truth.Grid.Crs);
        float[] level = map.View["s50"].Values, lower = map.View["s50_lower"].Values, upper = map.View["s50_upper"].Values;
        List<double> errors = [];
        int covered = 0;
        foreach (int cell in Enumerable.Range(0, level.Length).Where(cell => level[cell] > 0))
        {
            (int row, int column) = Math.DivRem(cell, grid.Width);
            double trueLoad = truth.TrueS50(toTruth.Apply(grid.CentreX(column), grid.CentreY(row)));
            errors.Add((level[cell] / trueLoad) - 1);
            covered += lower[cell] <= trueLoad && trueLoad <= upper[cell] ? 1 : 0;
        }

        double Median(IEnumerable<double> values) => values.Order().ElementAt(errors.Count / 2);
        return new DemoResult(map, Median(errors.Select(Math.Abs)), Median(errors), (double)covered / errors.Count);
    }
}
