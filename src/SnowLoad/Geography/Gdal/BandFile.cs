namespace SnowLoad.Geography.Gdal;

/// <summary>One band of a <see cref="BandFile"/>. Its number counts from 1.</summary>
internal sealed record Band(int Number, string Description, string Unit, Packing Packing, Dictionary<string, string> Metadata);

/// <summary>
/// A GRIB file or a GeoTIFF with all its bands, open through GDAL's classic API. The multidimensional one puts a global GRIB
/// file 180° off. One thread uses it at a time.
/// </summary>
internal sealed class BandFile : IDisposable
{
    private const uint RasterWithErrors = 0x02 | 0x40;

    private readonly DatasetHandle _dataset;
    private readonly string _name;

    /// <summary><paramref name="address"/> is for GDAL, and <paramref name="name"/> for messages.</summary>
    public BandFile(string address, string name)
    {
        GdalLibrary.LoadAllDrivers();
        _name = name;
        _dataset = Native.GDALOpenWith(address, RasterWithErrors, GdalLibrary.List("GRIB", "GTiff"), 0, 0);
        if (_dataset.IsInvalid || Native.GDALGetRasterCount(_dataset) == 0)
        {
            throw new InputException(
                $"{name}: cannot be opened as GRIB or GeoTIFF: {GdalLibrary.LastError}. It may be damaged; get it again.");
        }

        Width = Native.GDALGetRasterXSize(_dataset);
        Height = Native.GDALGetRasterYSize(_dataset);
        double[] transform = new double[6];
        Transform = Native.GDALGetGeoTransform(_dataset, transform) == 0 ? transform : null;
        Crs = Crs.From(Native.GDALGetSpatialRef(_dataset));
        Metadata = GdalLibrary.Metadata(_dataset.DangerousGetHandle());
        Bands = [.. Enumerable.Range(1, Native.GDALGetRasterCount(_dataset)).Select(Describe)];
        Native.GDALGetBlockSize(Native.GDALGetRasterBand(_dataset, 1), out _, out int blockHeight);
        RowsPerBlock = Math.Clamp(blockHeight, 1, Height);
        Dictionary<string, string> structure = GdalLibrary.Metadata(_dataset.DangerousGetHandle(), "IMAGE_STRUCTURE");
        StoresBandsTogether = structure.GetValueOrDefault("INTERLEAVE") == "PIXEL";
    }

    public int Width { get; }

    public int Height { get; }

    /// <summary>GDAL's six numbers from column and row to coordinates; null without a georeference.</summary>
    public double[]? Transform { get; }

    public Crs? Crs { get; }

    public Dictionary<string, string> Metadata { get; }

    public Band[] Bands { get; }

    public int RowsPerBlock { get; }

    /// <summary>Whether all bands of a block are unpacked to read any one of them.</summary>
    public bool StoresBandsTogether { get; }

    /// <summary>Whole rows of some bands, band by band, as they are stored.</summary>
    public unsafe void Read(int[] bands, int firstRow, int rows, Span<float> values)
    {
        fixed (float* data = values[..(bands.Length * rows * Width)])
        {
            int status = Native.GDALDatasetRasterIO(
                _dataset, Native.Read, 0, firstRow, Width, rows, data, Width, rows, Native.Float32, bands.Length, bands, 0, 0, 0);
            if (status != 0)
            {
                throw new InputException($"{_name}: cannot be read: {GdalLibrary.LastError}. It may be damaged; get it again.");
            }
        }
    }

    public void Dispose() => _dataset.Dispose();

    private Band Describe(int number)
    {
        nint band = Native.GDALGetRasterBand(_dataset, number);
        double noData = Native.GDALGetBandNoData(band, out int hasNoData);
        var packing = new Packing(
            Native.GDALGetRasterScale(band, 0), Native.GDALGetRasterOffset(band, 0), hasNoData != 0 ? (float)noData : float.NaN,
            float.NaN);
        return new Band(
            number, GdalLibrary.Text(Native.GDALGetBandDescription(band)), GdalLibrary.Text(Native.GDALGetRasterUnitType(band)),
            packing, GdalLibrary.Metadata(band));
    }
}
