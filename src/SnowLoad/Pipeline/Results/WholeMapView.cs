using SnowLoad.Codes;
using SnowLoad.Extremes.Spatial;
using SnowLoad.Geography;
using SnowLoad.Mapping;
using SnowLoad.Runs;

namespace SnowLoad.Pipeline;

/// <summary>Makes the public view of a map from the cells that were kept while its tiles were written.</summary>
internal static class WholeMapView
{
    public static MapView Of(MapOverview overview, IEnumerable<RasterProduct> products, Landscape landscape, ZoneMap? zones)
    {
        Grid grid = overview.Grid;
        MapLayer Kept(string key, string name, string description, string unit) =>
            MapLayer.Of(name, description, unit, grid, overview[key]);

        List<MapLayer> covariates = [];
        foreach ((int index, (Covariate covariate, Layer layer)) in landscape.Covariates.Index())
        {
            covariates.Add(
                covariate.Source == CovariateSource.Terrain
                    ? MapLayer.Interpolated(covariate.Name, grid, layer)
                    : Kept(MapOverview.CovariateName(index), covariate.Name, covariate.Name, ""));
        }

        MapLayer elevation = Kept(MapOverview.ElevationName, MapOverview.ElevationName, "Elevation", "m");
        MapLayer[] layers = [.. products.Select(one => Kept(one.Name, one.Name, one.Info.Description, one.Info.Unit))];
        return new MapView(grid, landscape, elevation, layers)
        {
            Covariates = covariates,
            Zones = zones is null ? null : ZonesOn(grid, zones),
        };
    }

    private static MapLayer ZonesOn(Grid grid, ZoneMap zones)
    {
        float NumberOf(int cell) => zones.Cells[cell] > 0 ? zones.Cells[cell] : float.NaN;
        return new MapLayer("zones", $"Zones: {zones.Formula.Text}", "", grid, MapLayer.NearestOf(zones.Grid, NumberOf));
    }
}
