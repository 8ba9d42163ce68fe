using SnowLoad.Geography;
using SnowLoad.Geography.Gdal;
using SnowLoad.Runs;

namespace SnowLoad.Mapping;

/// <summary>Evaluates a model tile by tile into a run's rasters, so that memory does not grow with the grid.</summary>
internal sealed class GridMapper(Landscape landscape, IReadOnlyList<RasterProduct> products, RunStaging staging) : IDisposable
{
    private readonly List<RasterWriter> _writers = [];

    public MapOverview Overview { get; } = new(landscape.Grid, products.Select(product => product.Name));

    /// <summary>Jobs that turn the drafts into files. They may run in parallel.</summary>
    public IEnumerable<Action> SaveJobs => _writers.Select(writer => (Action)(() =>
    {
        writer.Save();
        writer.Dispose();
    }));

    public MapSummary Map(LoadModel model, RunContext context, string stage)
    {
        foreach (RasterProduct product in products)
        {
            _writers.Add(new RasterWriter(staging.PathOf($"{product.Name}.tif"), landscape.Grid, product.Info));
        }

        List<Window> windows = landscape.Grid.Tiles();
        return MapSummary.Sum(context.Map(windows.Count, i => Write(MappedTile.Of(windows[i], landscape, model)), stage));
    }

    public void Dispose() => _writers.ForEach(writer => writer.Dispose());

    private MapSummary Write(MappedTile tile)
    {
        Overview.Add(MapOverview.ElevationName, tile.Window, tile.Elevation);
        for (int p = 0; p < products.Count; p++)
        {
            float[] values = products[p].Paint(tile);
            _writers[p].Write(tile.Window, values);
            Overview.Add(products[p].Name, tile.Window, values);
        }

        return MapSummary.Of(tile.Loads);
    }
}
