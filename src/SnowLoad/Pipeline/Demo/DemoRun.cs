using SnowLoad.Configuration;
using SnowLoad.Mapping;
using SnowLoad.Runs;

namespace SnowLoad.Pipeline.Demo;

/// <summary>A synthetic country's map, and how close it is to the truth.</summary>
/// <param name="Map">Made by the same pipeline as any other.</param>
/// <param name="MedianError">Of the 50-year load, relative, over all cells.</param>
/// <param name="Bias">The median ratio of map to truth, less one.</param>
/// <param name="Coverage">The share of cells whose limits hold the truth.</param>
internal sealed record DemoRun(FittedMap Map, double MedianError, double Bias, double Coverage)
{
    /// <summary>The inputs are written into the run folder, under input/.</summary>
    public static DemoRun Run(string folder, int seed, IEnumerable<string> overrides, RunContext context, Presenter presenter)
    {
        using var staging = RunFolder.Begin(folder, [], context);
        var files = new SyntheticFiles(new SyntheticCountry(seed, 240, 160), stationCount: 120, winterCount: 50)
        {
            Model = Swe.SweModels.Corrected,
        };
        string configuration = context.Stage("Generating", () => files.Write(staging.PathOf("input"), context));
        FittedMap map = MapPipeline.Run(MapConfiguration.Load(configuration, overrides), staging, context, presenter);

        // A setting may have changed the grid, so cells are matched by place.
        Geography.Grid grid = map.Overview.Grid;
        using var back = new Geography.Gdal.Projection(grid.Crs, files.Grid.Crs);
        float[] level = map.Overview["s50"], lower = map.Overview["s50_lower"], upper = map.Overview["s50_upper"];
        (int Cell, double Truth)[] cells =
        [
            .. Enumerable.Range(0, level.Length)
                .Where(i => level[i] > 0)
                .Select(i => (i, files.TrueS50(back.Apply(grid.CentreX(i % grid.Width), grid.CentreY(i / grid.Width))))),
        ];
        double Median(Func<double, double> of) =>
            cells.Select(c => of((level[c.Cell] / c.Truth) - 1)).Order().ElementAt(cells.Length / 2);
        return new DemoRun(
            map,
            Median(Math.Abs),
            Median(error => error),
            cells.Average(c => lower[c.Cell] <= c.Truth && c.Truth <= upper[c.Cell] ? 1 : 0));
    }
}
