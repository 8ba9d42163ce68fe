using SnowLoad.Files;

namespace SnowLoad.Geography.Gdal;

/// <summary>A raster that is open for reading. Threads may share it.</summary>
internal sealed class RasterFile : IDisposable
{
    private const uint RasterWithErrors = 0x02 | 0x40;
    private const int AllValid = 1, Byte = 1;

    private readonly DatasetHandle _dataset;
    private readonly Lock _gate = new();
    private readonly (double Scale, double Offset) _packing;
    private readonly Lazy<Crs> _crs;

    private RasterFile(DatasetHandle dataset, string name, (double, double)? packing = null)
    {
        (_dataset, Name) = (dataset, name);
        (Width, Height, Bands) = (
            Native.GDALGetRasterXSize(dataset), Native.GDALGetRasterYSize(dataset), Native.GDALGetRasterCount(dataset));
        if (Bands == 0 || Native.GDALGetGeoTransform(dataset, Transform) != 0)
        {
            dataset.Dispose();
            throw new InputException(
                Bands == 0
                    ? $"{name}: holds several variables or none. Extract one with gdal_translate."
                    : $"{name}: has no georeference, and so no usable CRS. Assign both with gdal_translate -a_srs and -a_ullr.");
        }

        nint band = Native.GDALGetRasterBand(dataset, 1);
        _packing = packing ?? (Native.GDALGetRasterScale(band, 0), Native.GDALGetRasterOffset(band, 0));
        Unit = GdalLibrary.Text(Native.GDALGetRasterUnitType(band));
        _crs = new(() =>
            Crs.From(Native.GDALGetSpatialRef(dataset))
            ?? throw new InputException(
                $"{name}: the raster has no coordinate reference system (CRS). "
                    + "Assign the right one, as in: gdal_translate -a_srs EPSG:3416 in.tif out.tif"));
    }

    public string Name { get; }

    public int Width { get; }

    public int Height { get; }

    public int Bands { get; }

    public string Unit { get; }

    /// <summary>Whether its values are stored as they are read, and none is marked as no data.</summary>
    public bool IsPlain => _packing == (1, 0) && Native.GDALGetMaskFlags(Native.GDALGetRasterBand(_dataset, 1)) == AllValid;

    public Crs Crs => _crs.Value;

    /// <summary>GDAL's six numbers from column and row to coordinates.</summary>
    public double[] Transform { get; } = new double[6];

    public static RasterFile Open(string path)
    {
        GdalLibrary.LoadAllDrivers();
        return OpenWithLoadedDrivers(path);
    }

    /// <summary>Opens a GeoTIFF of our own, which needs no other driver.</summary>
    public static RasterFile OpenGeoTiff(string path)
    {
        GdalLibrary.LoadGeoTiff();
        return OpenWithLoadedDrivers(path);
    }

    public (double X, double Y) At(double column, double row) =>
        (
            Transform[0] + (column * Transform[1]) + (row * Transform[2]),
            Transform[3] + (column * Transform[4]) + (row * Transform[5]));

    public bool LiesOn(Grid grid) =>
        Crs.IsSameAs(grid.Crs)
        && (Width, Height) == (grid.Width, grid.Height)
        && Transform.Zip([grid.West, grid.CellWidth, 0, grid.North, 0, -grid.CellHeight])
            .All(pair => Math.Abs(pair.First - pair.Second) < 1e-9 * grid.CellWidth);

    /// <summary>This raster as seen on a grid, computed as it is read. This one must stay open meanwhile.</summary>
    public RasterFile Warped(Grid grid, string resampling, float? noData)
    {
        string arguments = $"-of VRT -ot Float32 -dstnodata nan -ovr NONE -novshift -r {resampling}"
            + Invariant($" -te {grid.West} {grid.South} {grid.East} {grid.North} -ts {grid.Width} {grid.Height}")
            + (noData is { } code ? Invariant($" -srcnodata {(double)code}") : "");
        nint options = Native.GDALWarpAppOptionsNew(GdalLibrary.List([.. arguments.Split(' '), "-t_srs", grid.Crs.Wkt]), 0);
        DatasetHandle warped =
            options == 0 ? new DatasetHandle() : Native.GDALWarp("", 0, 1, _dataset.DangerousGetHandle(), options, 0);
        Native.GDALWarpAppOptionsFree(options);
        return warped.IsInvalid
            ? throw new InputException(
                $"{Name}: cannot be brought onto the map's grid: {GdalLibrary.LastError}. Check its CRS with gdalinfo.")
            : new RasterFile(warped, Name, _packing);
    }

    /// <summary>The values of a window, row by row, with NaN for no data.</summary>
    public unsafe float[] Read(Window window)
    {
        float[] values = new float[window.Cells];
        byte[]? valid;
        lock (_gate)
        {
            nint band = Native.GDALGetRasterBand(_dataset, 1);
            valid = Native.GDALGetMaskFlags(band) == AllValid ? null : new byte[window.Cells];
            fixed (void* data = values, mask = valid)
            {
                if (!TryRead(band, window, data, Native.Float32)
                    || (valid is not null && !TryRead(Native.GDALGetMaskBand(band), window, mask, Byte)))
                {
                    throw new InputException(
                        $"{Name}: cannot be read: {GdalLibrary.LastError}. The file may be damaged; get it again.");
                }
            }
        }

        for (int i = 0; i < values.Length; i++)
        {
            values[i] =
                valid?[i] == 0 || !float.IsFinite(values[i])
                    ? float.NaN
                    : (float)((values[i] * _packing.Scale) + _packing.Offset);
        }

        return values;
    }

    public void Dispose() => _dataset.Dispose();

    private static unsafe bool TryRead(nint band, Window w, void* data, int type) =>
        Native.GDALRasterIO(band, 0, w.Column, w.Row, w.Width, w.Height, data, w.Width, w.Height, type, 0, 0) < Native.Failure;

    private static RasterFile OpenWithLoadedDrivers(string path) =>
        Native.GDALOpenEx(Path.GetFullPath(path), RasterWithErrors, 0, 0, 0) is { IsInvalid: false } dataset
            ? new RasterFile(dataset, Paths.Show(path))
            : throw new InputException(
                $"{Paths.Show(path)}: is no raster that GDAL can open ({GdalLibrary.LastError}). "
                    + "Give a local GeoTIFF or the like.");
}
