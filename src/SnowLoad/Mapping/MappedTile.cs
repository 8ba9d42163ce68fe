using SnowLoad.Extremes.Spatial;
using SnowLoad.Geography;

namespace SnowLoad.Mapping;

/// <summary>The loads in one window of the grid.</summary>
/// <param name="Window">Where it lies.</param>
/// <param name="Elevation">Of every cell, also outside the boundary.</param>
/// <param name="Cells">The index in the window of each cell of the map.</param>
/// <param name="Sites">One for each of those.</param>
/// <param name="Loads">One for each of those.</param>
internal sealed record MappedTile(Window Window, float[] Elevation, int[] Cells, Site[] Sites, Loads Loads)
{
    public static MappedTile Of(Window window, Landscape landscape, LoadModel model)
    {
        float[] elevation = landscape.Elevation.Read(window);
        bool[]? inside = landscape.Boundary?.Cells.Read(window);
        List<int> cells = new(elevation.Length);
        for (int i = 0; i < elevation.Length; i++)
        {
            // Without a boundary, the elevation model's own outline is the map's.
            if (inside?[i] ?? !float.IsNaN(elevation[i]))
            {
                cells.Add(i);
            }
        }

        int[] indices = [.. cells];
        Site[] sites = landscape.SitesIn(window, indices, elevation);
        return new MappedTile(window, elevation, indices, sites, Evaluate(model, landscape.Grid, window, indices, sites));
    }

    /// <summary>The same cells by another model.</summary>
    public Loads LoadsBy(LoadModel model, Grid grid) => Evaluate(model, grid, Window, Cells, Sites);

    public float[] Paint(double[] values) => Paint(i => values[i]);

    /// <summary>A value for each cell of the map, laid out in the window, with NaN elsewhere.</summary>
    public float[] Paint(Func<int, double> valueOfSite)
    {
        float[] values = new float[Window.Cells];
        values.AsSpan().Fill(float.NaN);
        for (int i = 0; i < Cells.Length; i++)
        {
            values[Cells[i]] = (float)valueOfSite(i);
        }

        return values;
    }

    private static Loads Evaluate(LoadModel model, Grid grid, Window window, int[] cells, Site[] sites) =>
        model.Evaluate(sites, new CellLayout(window.Width, window.Height, grid.CellKm, cells));
}
