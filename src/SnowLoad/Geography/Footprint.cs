using SnowLoad.Geography.Gdal;

namespace SnowLoad.Geography;

/// <summary>Finds the part of a raster that lies under a part of the map's grid.</summary>
internal sealed class Footprint(RasterFile raster, Grid grid) : IDisposable
{
    // Interpolation looks one cell beyond, and an edge can bulge between the points that are sampled on it.
    private const double MarginCells = 3, MarginShare = 0.02;

    private readonly Projection _toRaster = new(grid.Crs, raster.Crs);

    /// <summary>With a margin. Null if the raster has no cell there.</summary>
    public Window? Under(Window window)
    {
        (double[] x, double[] y) = grid.SamplePoints(window);
        _toRaster.Apply(x, y);
        (double Column, double Row)[] places = [.. x.Zip(y, raster.PlaceOf).Where(place => !double.IsNaN(place.Column))];
        if (places.Length == 0)
        {
            return null;
        }

        (int left, int width) = Span(places.Min(place => place.Column), places.Max(place => place.Column), raster.Width);
        (int top, int height) = Span(places.Min(place => place.Row), places.Max(place => place.Row), raster.Height);
        return width > 0 && height > 0 ? new Window(left, top, width, height) : null;
    }

    public void Dispose() => _toRaster.Dispose();

    private static (int First, int Count) Span(double least, double most, int cells)
    {
        double margin = MarginCells + (MarginShare * (most - least));
        int first = (int)Math.Clamp(least - margin, 0, cells);
        int end = (int)Math.Clamp(Math.Ceiling(most + margin), 0, cells);
        return (first, end - first);
    }
}
