using SnowLoad.Climate.Reading;
using SnowLoad.Geography;
using SnowLoad.Geography.Gdal;

namespace SnowLoad.Climate;

/// <summary>
/// The north-up raster on which a climate run's grids are written. It is the model's own grid where that is regular. For a
/// rotated or curved grid, which a GeoTIFF cannot hold, it is one of longitude and latitude whose pixels take the nearest cell.
/// </summary>
public sealed class ClimateRaster
{
    // The latitudes of a Gaussian grid lie off a regular one by less than this share of a cell.
    private const double RegularWithin = 0.05;

    private const double PixelsPerCell = 2, MostPixels = 16e6, KmPerDegree = 111.2;

    // A pixel further from the nearest centre than this share of the cell's size lies outside the grid. A corner is at 0.71.
    private const double CellReach = 0.72;

    private readonly int[] _cellOfPixel;

    private ClimateRaster(Grid grid, int[] cellOfPixel) => (Grid, _cellOfPixel) = (grid, cellOfPixel);

    /// <summary>In pixels.</summary>
    public int Width => Grid.Width;

    /// <summary>In pixels.</summary>
    public int Height => Grid.Height;

    /// <summary>Its edges, in degrees or else in the unit of its projection.</summary>
    public (double West, double East, double South, double North) Edges => (Grid.West, Grid.East, Grid.South, Grid.North);

    /// <summary>Whether its coordinates are longitude and latitude.</summary>
    public bool IsInDegrees => Grid.Crs.MetresPerUnit is null;

    internal Grid Grid { get; }

    /// <summary>A layer's pixels, row by row from the north-west, with NaN for no value.</summary>
    public float[] PixelsOf(ClimateLayer layer) =>
        Array.ConvertAll(_cellOfPixel, cell => cell < 0 ? float.NaN : layer.Values[cell]);

    internal static ClimateRaster Of(CellLayout layout) =>
        (layout.Axes is { } axes ? OfRegular(axes) : null) ?? Resampled(layout);

    private static ClimateRaster? OfRegular(GridAxes axes)
    {
        bool inDegrees = axes.Crs.MetresPerUnit is null;
        double[] x = inDegrees ? Longitudes(axes.X) : axes.X;
        int[] columns = [.. Enumerable.Range(0, x.Length).OrderBy(column => x[column])];
        int[] rows = [.. Enumerable.Range(0, axes.Y.Length).OrderByDescending(row => axes.Y[row])];
        double? width = StepOf([.. x.Order()]), height = StepOf([.. axes.Y.Order()]);
        width = x.Length == 1 ? height : width;
        height = axes.Y.Length == 1 ? width : height;
        if (width is not > 0 || height is not > 0)
        {
            return null;
        }

        var grid = new Grid(
            axes.Crs, x.Min() - (width.Value / 2), axes.Y.Max() + (height.Value / 2), width.Value, height.Value,
            x.Length, rows.Length);
        return new ClimateRaster(grid, [.. rows.SelectMany(row => columns.Select(column => (row * x.Length) + column))]);
    }

    /// <summary>From −180 to 180, unless that would tear apart a region across the date line.</summary>
    private static double[] Longitudes(double[] stored)
    {
        double[] usual = [.. stored.Select(longitude => ((longitude + 540) % 360) - 180)];
        return StepOf([.. usual.Order()]) is null ? [.. usual.Select(longitude => (longitude + 360) % 360)] : usual;
    }

    /// <summary>Null where the steps are uneven.</summary>
    private static double? StepOf(double[] ascending)
    {
        double step = (ascending[^1] - ascending[0]) / Math.Max(1, ascending.Length - 1);
        bool isEven = ascending.Index().All(at => Math.Abs(at.Item - ascending[0] - (at.Index * step)) <= RegularWithin * step);
        return isEven ? step : null;
    }

    private static ClimateRaster Resampled(CellLayout layout)
    {
        int[] placed = [.. Enumerable.Range(0, layout.Latitudes.Length).Where(layout.HasPosition)];
        double[] sizesKm = [.. placed.Select(layout.SizeKm)];
        double middle = layout.Longitudes[placed[placed.Length / 2]];
        double[] longitudes = [.. placed.Select(cell => GreatCircle.Unwrapped(layout.Longitudes[cell], middle))];
        double south = placed.Min(cell => layout.Latitudes[cell]), north = placed.Max(cell => layout.Latitudes[cell]);
        double stretch = 1 / Math.Max(0.2, double.CosPi((south + north) / 360));
        double cell = layout.UsualSizeKm / KmPerDegree;
        (south, north) = (Math.Max(-90, south - cell), Math.Min(90, north + cell));
        double west = longitudes.Min() - (cell * stretch), span = Math.Min(360, longitudes.Max() + (cell * stretch) - west);
        double height = Math.Max(cell / PixelsPerCell, Math.Sqrt(span * (north - south) / stretch / MostPixels));
        var grid = new Grid(
            Crs.Wgs84, west, north, height * stretch, height, (int)(span / height / stretch), (int)((north - south) / height));

        var index = new PointIndex(placed.Select(layout.InSpace));
        double largestKm = sizesKm.Max();
        int[] cellOfPixel = new int[grid.Cells];
        for (int pixel = 0; pixel < cellOfPixel.Length; pixel++)
        {
            Point3 centre = GreatCircle.InSpace(grid.CentreX(pixel % grid.Width), grid.CentreY(pixel / grid.Width));
            cellOfPixel[pixel] = -1;
            if (index.Nearest(centre, 1, largestKm) is [var (km, nearest)] && km <= CellReach * sizesKm[nearest])
            {
                cellOfPixel[pixel] = placed[nearest];
            }
        }

        return new ClimateRaster(grid, cellOfPixel);
    }
}
