using SnowLoad.Geography;

namespace SnowLoad.Runs;

/// <summary>One raster of a <see cref="MapView"/>.</summary>
public sealed class MapLayer
{
    private readonly Func<Grid, float[]> _sample;
    private readonly Lazy<float[]> _values;

    /// <summary><paramref name="sample"/> gives the values at the centres of the cells of any grid.</summary>
    internal MapLayer(string name, string description, string unit, Grid grid, Func<Grid, float[]> sample)
    {
        (Name, Description, Unit, _sample) = (name, description, unit, sample);
        _values = new Lazy<float[]>(() => sample(grid));
    }

    /// <summary>As its file is named, such as <c>s50</c> or <c>flags</c>.</summary>
    public string Name { get; }

    /// <summary>What it holds, in a few words.</summary>
    public string Description { get; }

    /// <summary>As the raster states it: <c>kN/m2</c> for a load, and empty for classes.</summary>
    public string Unit { get; }

    /// <summary>Row by row from the north-west, with NaN for no value. The array is shared: do not change it.</summary>
    public float[] Values => _values.Value;

    /// <summary>Reads cells that lie on <paramref name="source"/>. Each target cell gets the one that holds its centre.</summary>
    internal static Func<Grid, float[]> NearestOf(Grid source, Func<int, float> cell)
    {
        // A centre on the edge between two cells takes the eastern or southern one, whatever the rounding.
        const double Nudge = 1e-6;
        return target =>
        {
            int[] columns = new int[target.Width];
            for (int column = 0; column < columns.Length; column++)
            {
                double place = (target.CentreX(column) - source.West) / source.CellWidth;
                columns[column] = Math.Clamp((int)(place + Nudge), 0, source.Width - 1);
            }

            float[] values = new float[target.Cells];
            for (int row = 0; row < target.Height; row++)
            {
                double place = (source.North - target.CentreY(row)) / source.CellHeight;
                int start = Math.Clamp((int)(place + Nudge), 0, source.Height - 1) * source.Width;
                for (int column = 0; column < columns.Length; column++)
                {
                    values[(row * columns.Length) + column] = cell(start + columns[column]);
                }
            }

            return values;
        };
    }

    internal static MapLayer Of(string name, string description, string unit, Grid grid, float[] values)
    {
        Func<Grid, float[]> nearest = NearestOf(grid, index => values[index]);
        return new MapLayer(name, description, unit, grid, target => target == grid ? values : nearest(target));
    }

    /// <summary>A smooth layer with a grid of its own, which is interpolated.</summary>
    internal static MapLayer Interpolated(string name, Grid grid, Layer layer) => new(name, name, "", grid, target =>
    {
        double[] x = [.. Enumerable.Range(0, target.Width).Select(target.CentreX)];
        double[] y = new double[target.Width];
        double[] line = new double[target.Width];
        float[] values = new float[target.Cells];
        for (int row = 0; row < target.Height; row++)
        {
            Array.Fill(y, target.CentreY(row));
            layer.Interpolate(x, y, line, 1);
            for (int column = 0; column < line.Length; column++)
            {
                values[(row * line.Length) + column] = (float)line[column];
            }
        }

        return values;
    });

    internal MapLayer On(Grid grid) => new(Name, Description, Unit, grid, _sample);
}
