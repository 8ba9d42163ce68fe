namespace SnowLoad.Geography.Gdal;

/// <summary>Resamples cells in memory from a raster's grid to the map's, with GDAL's warper. Threads may share it.</summary>
internal sealed class Warper
{
    // The caller bounds the windows, so GDAL need not cut them up further.
    private const string CommonOptions = "-novshift -wm 2000 -wo INIT_DEST=NO_DATA -wo SRC_FILL_RATIO_HEURISTICS=NO";

    private readonly RasterFile _raster;
    private readonly Grid _grid;
    private readonly bool _sameCrs;
    private readonly string[] _options;

    /// <summary><paramref name="method"/> is GDAL's name for it, such as "average" or "bilinear".</summary>
    public Warper(RasterFile raster, Grid grid, string method)
    {
        _raster = raster;
        _grid = grid;
        _sameCrs = raster.Crs.IsSameAs(grid.Crs);

        // Left to itself, GDAL would choose a shift between the datums for each window anew, and leave seams.
        string area = _sameCrs ? "" : $" -to AREA_OF_INTEREST={AreaInDegrees(grid)}";
        _options = $"{CommonOptions} -r {method}{area}".Split(' ');
    }

    /// <summary>The cells of a window of the grid, from those of a window of the raster. NaN is no data in both.</summary>
    public float[] Warp(float[] cells, Window from, Window to)
    {
        using DatasetHandle source = InMemory(_raster.Crs, _raster.Transform, from);
        using DatasetHandle target = InMemory(_grid.Crs, _grid.Transform, to);
        Transfer(source, Native.Write, cells, from);
        nint options = Native.GDALWarpAppOptionsNew(GdalLibrary.List(_options), 0);
        bool done = options != 0 && Native.GDALWarp(null, target, 1, source.DangerousGetHandle(), options, 0) != 0;
        Native.GDALWarpAppOptionsFree(options);
        if (!done)
        {
            throw Failure();
        }

        float[] warped = new float[to.Cells];
        Transfer(target, Native.Read, warped, to);
        return warped;
    }

    /// <summary>West, south, east and north. Across the date line, west is the greater.</summary>
    private static string AreaInDegrees(Grid grid)
    {
        (double[] x, double[] y) = grid.SamplePoints(grid.Whole);
        using var toDegrees = new Projection(grid.Crs, Crs.Wgs84);
        toDegrees.Apply(x, y);
        double middle = x[x.Length / 2];
        double[] longitudes = [.. x.Where(double.IsFinite).Select(longitude => GreatCircle.Unwrapped(longitude, middle))];
        double west = GreatCircle.Unwrapped(longitudes.Min(), 0), east = GreatCircle.Unwrapped(longitudes.Max(), 0);
        return Invariant($"{west},{y.Where(double.IsFinite).Min()},{east},{y.Max()}");
    }

    private DatasetHandle InMemory(Crs crs, double[] t, Window window)
    {
        DatasetHandle dataset = Native.GDALCreate(
            GdalLibrary.Driver("MEM"), "", window.Width, window.Height, 1, Native.Float32, GdalLibrary.List());
        if (dataset.IsInvalid)
        {
            throw Failure();
        }

        double west = t[0] + (window.Column * t[1]) + (window.Row * t[2]);
        double north = t[3] + (window.Column * t[4]) + (window.Row * t[5]);
        _ = Native.GDALSetGeoTransform(dataset, [west, t[1], t[2], north, t[4], t[5]]);
        _ = Native.GDALSetRasterNoDataValue(Native.GDALGetRasterBand(dataset, 1), double.NaN);
        if (!_sameCrs)
        {
            using ReferenceHandle reference = crs.Open();
            _ = Native.GDALSetSpatialRef(dataset, reference);
        }

        return dataset;
    }

    private unsafe void Transfer(DatasetHandle dataset, int direction, float[] cells, Window size)
    {
        nint band = Native.GDALGetRasterBand(dataset, 1);
        (_, _, int width, int height) = size;
        fixed (float* data = cells)
        {
            if (Native.GDALRasterIO(band, direction, 0, 0, width, height, data, width, height, Native.Float32, 0, 0) != 0)
            {
                throw Failure();
            }
        }
    }

    private InputException Failure() =>
        new($"{_raster.Name}: cannot be brought onto the map's grid: {GdalLibrary.LastError}. Check its CRS with gdalinfo.");
}
