using SnowLoad.Extremes.Spatial;
using SnowLoad.Files;
using SnowLoad.Geography;
using SnowLoad.Geography.Gdal;

namespace SnowLoad.Mapping;

/// <summary>Evaluates a model tile by tile into a run's rasters, so that memory does not grow with the grid.</summary>
internal sealed class GridMapper(
    Landscape landscape, IReadOnlyList<RasterProduct> products, OutputSettings output, RunStaging staging) : IDisposable
{
    private readonly List<(int Product, float Factor, string Name, RasterWriter Writer)> _files = [];
    private readonly int _supplied = landscape.Covariates.Count(layer => layer.Covariate.Source == CovariateSource.Supplied);

    /// <summary>Holds each product, the elevation and the user's covariates.</summary>
    public MapOverview Overview =>
        field ??= new(
            landscape.Grid,
            [.. products.Select(product => product.Name), .. Enumerable.Range(0, _supplied).Select(MapOverview.CovariateName)]);

    /// <summary>Jobs that turn the drafts into files. They may run in parallel.</summary>
    public IEnumerable<Action> SaveJobs =>
        _files.Select(file =>
            (Action)(
                () =>
                {
                    file.Writer.Save();
                    staging.Hash($"{file.Name}.tif");
                    if (output.NetCdf)
                    {
                        file.Writer.SaveNetCdf(staging.PathOf($"{file.Name}.nc"), file.Name);
                    }

                    file.Writer.Dispose();
                }));

    public MapSummary Map(LoadModel model, Action<MappedTile> observe, RunContext context, string stage)
    {
        foreach ((int index, RasterProduct product) in products.Index())
        {
            Open(index, 1, product.Name, product.Info);
            if (output.Psf && product.IsLoad)
            {
                Open(
                    index,
                    (float)new GroundLoad(1).PoundsPerSquareFoot,
                    product.Name + RasterProduct.PsfSuffix,
                    product.Info with
                    {
                        Unit = "psf",
                    });
            }
        }

        List<Window> windows = landscape.Grid.Tiles();
        MapOverview overview = Overview;
        return MapSummary.Sum(
            context.Map(windows.Count, i => Write(MappedTile.Of(windows[i], landscape, model), overview, observe), stage));
    }

    public void Dispose() => _files.ForEach(file => file.Writer.Dispose());

    private void Open(int product, float factor, string name, RasterInfo info) =>
        _files.Add(
            (product, factor, name, new RasterWriter(staging.PathOf($"{name}.tif"), landscape.Grid, info.OfRun(staging.RunId))));

    private MapSummary Write(MappedTile tile, MapOverview overview, Action<MappedTile> observe)
    {
        overview.Add(MapOverview.ElevationName, tile.Window, tile.Elevation);
        for (int c = 0; c < _supplied; c++)
        {
            overview.Add(MapOverview.CovariateName(c), tile.Window, tile.Paint(i => tile.Sites[i].Covariates.Span[c]));
        }

        float[][] painted = [.. products.Select(product => product.Paint(tile))];
        for (int p = 0; p < painted.Length; p++)
        {
            overview.Add(products[p].Name, tile.Window, painted[p]);
        }

        foreach ((int product, float factor, _, RasterWriter writer) in _files)
        {
            writer.Write(
                tile.Window, factor == 1 ? painted[product] : Array.ConvertAll(painted[product], value => value * factor));
        }

        observe(tile);
        return MapSummary.Of(tile.Loads);
    }
}
