using SnowLoad.Geography.Gdal;

namespace SnowLoad.Geography;

/// <summary>
/// Finds a code for no data, such as -9999, that a raster does not declare. Once it is averaged with its neighbours it can
/// no longer be told from a value: one such cell in sixteen lowers a mountain by 700 m.
/// </summary>
internal static class UndeclaredVoids
{
    /// <summary>Fill values such as 1e20 lie beyond this, on either side.</summary>
    public const float Huge = 1e19f;

    private const int CellsAtOnce = 1 << 18, Samples = 21;

    /// <summary>The one code that the part of the raster under the grid holds, or null.</summary>
    /// <param name="raster">What is about to be resampled.</param>
    /// <param name="grid">Onto what.</param>
    /// <param name="greatest">Values above this are codes too.</param>
    public static float? Find(RasterFile raster, Grid grid, float greatest = Huge)
    {
        float? code = null;
        Window part = Under(raster, grid);
        int rows = Math.Max(1, CellsAtOnce / part.Width);
        for (int top = 0; top < part.Height; top += rows)
        {
            var strip = new Window(part.Column, part.Row + top, part.Width, Math.Min(rows, part.Height - top));
            foreach (float value in raster.Read(strip))
            {
                if ((value > greatest || value is -999 or -9999 or -32767 or -32768 or -99999 or < -Huge) && value != code)
                {
                    code = code is null && raster.IsPlain ? value : throw Undeclared(raster, value);
                }
            }
        }

        return code;
    }

    private static InputException Undeclared(RasterFile raster, float value) => new(
        Invariant($"{raster.Name}: holds {value}, which looks like a code for no data that it does not declare. ")
            + "Make all such cells no data, as with gdal_calc.py or gdalwarp -srcnodata.");

    /// <summary>With a margin. The whole raster, where that part is not easily told.</summary>
    private static Window Under(RasterFile raster, Grid grid)
    {
        var whole = new Window(0, 0, raster.Width, raster.Height);
        if (raster.Transform is not [var west, var width, 0, var north, 0, var height] || (long)whole.Width * whole.Height < 1e7)
        {
            return whole;
        }

        int[] nodes = [.. Enumerable.Range(0, Samples * Samples)];
        double[] x = Array.ConvertAll(nodes, i => double.Lerp(grid.West, grid.East, i % Samples / (Samples - 1.0)));
        double[] y = Array.ConvertAll(nodes, i => double.Lerp(grid.North, grid.South, i / Samples / (Samples - 1.0)));
        using var projection = new Projection(grid.Crs, raster.Crs);
        projection.Apply(x, y);
        (int From, int Count) Span(double[] places, double start, double step, int cells)
        {
            double a = (places.Min() - start) / step, b = (places.Max() - start) / step, margin = 2 + (Math.Abs(a - b) / 50);
            double from = Math.Max(0, Math.Min(a, b) - margin), to = Math.Min(cells, Math.Max(a, b) + margin);
            return to - from >= 1 ? ((int)from, (int)to - (int)from) : (0, cells);
        }

        ((int left, int columns), (int top, int rows)) = (
            Span(x, west, width, raster.Width), Span(y, north, height, raster.Height));
        return new Window(left, top, columns, rows);
    }
}
