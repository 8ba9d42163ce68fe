namespace SnowLoad.Geography.Gdal;

/// <summary>What a raster says about itself.</summary>
internal sealed record RasterInfo(string Description, string Unit)
{
    /// <summary>Whole numbers from 0 to 65534, which are never averaged.</summary>
    public bool IsCategorical { get; init; }

    /// <summary>The names of its bands, where it has several.</summary>
    public IReadOnlyList<string> Bands { get; init; } = [Description];

    public IReadOnlyList<(string Key, string Value)> Metadata { get; init; } = [];
}

/// <summary>
/// Gathers a raster tile by tile from any thread, and saves it as a Cloud-Optimized GeoTIFF. A COG can only be written
/// as a copy, so the tiles go to a draft: in memory if the grid is small, and else in a file beside the result.
/// </summary>
internal sealed class RasterWriter : IDisposable
{
    private const long CellsInMemory = 2_000_000;

    private readonly DatasetHandle _draft;
    private readonly string _path;
    private readonly string? _draftPath;
    private readonly RasterInfo _info;
    private readonly float _noData;
    private readonly Lock _gate = new();

    public RasterWriter(string path, Grid grid, RasterInfo info)
    {
        (_path, _info, _noData) = (path, info, info.IsCategorical ? ushort.MaxValue : -9999);
        _draftPath = grid.Cells > CellsInMemory ? path + ".draft" : null;
        string[] options = _draftPath is null ? [] : ["TILED=YES", $"BLOCKXSIZE={Grid.TileSize}", $"BLOCKYSIZE={Grid.TileSize}", "SPARSE_OK=TRUE", "BIGTIFF=YES", "INTERLEAVE=BAND"];
        _draft = Native.GDALCreate(
            GdalLibrary.Driver(_draftPath is null ? "MEM" : "GTiff"),
            _draftPath ?? "",
            grid.Width,
            grid.Height,
            info.Bands.Count,
            info.IsCategorical ? Native.UInt16 : Native.Float32,
            GdalLibrary.List(options));
        if (_draft.IsInvalid)
        {
            throw GdalLibrary.WriteFailure(path);
        }

        using ReferenceHandle reference = grid.Crs.Open();
        GdalLibrary.Writing(path, () => Describe(grid, reference));
    }

    /// <summary>Writes a whole raster at once.</summary>
    public static void Save(string path, Grid grid, RasterInfo info, params float[][] bands)
    {
        using var writer = new RasterWriter(path, grid, info);
        for (int band = 0; band < bands.Length; band++)
        {
            writer.Write(grid.Whole, bands[band], band);
        }

        writer.Save();
    }

    /// <summary>Writes a window, with NaN for no data. Every cell of the grid must be written once.</summary>
    public unsafe void Write(Window window, float[] values, int bandIndex = 0)
    {
        float[] cells = new float[values.Length];
        bool any = false;
        for (int i = 0; i < cells.Length; i++)
        {
            any |= float.IsFinite(values[i]);
            cells[i] = float.IsFinite(values[i]) ? values[i] : _noData;
        }

        if (!any && _draftPath is not null)
        {
            return; // A sparse file reads as no data where nothing was written.
        }

        lock (_gate)
        {
            nint band = Native.GDALGetRasterBand(_draft, bandIndex + 1);
            fixed (float* data = cells)
            {
                int status = Native.GDALRasterIO(band, 1, window.Column, window.Row, window.Width, window.Height, data, window.Width, window.Height, Native.Float32, 0, 0);
                if (Math.Max(status, Native.GDALFlushRasterCache(band)) >= Native.Failure)
                {
                    throw GdalLibrary.WriteFailure(_path);
                }
            }
        }
    }

    public void Save() => Copy(
        "COG",
        _path,
        "COMPRESS=DEFLATE",
        "LEVEL=1",
        "PREDICTOR=YES",
        "BIGTIFF=IF_SAFER",
        _info.IsCategorical ? "RESAMPLING=NEAREST" : "RESAMPLING=AVERAGE");

    /// <summary>Saves a raster that only the program reads, without the overviews that take most of a COG's time.</summary>
    public void SaveLayer() => Copy("GTiff", _path, "COMPRESS=DEFLATE", "ZLEVEL=1", "PREDICTOR=3", "TILED=YES", "BIGTIFF=IF_SAFER", "INTERLEAVE=BAND");

    public void Dispose()
    {
        _draft.Dispose();
        if (_draftPath is not null)
        {
            File.Delete(_draftPath);
        }
    }

    private void Copy(string driver, string path, params string[] options) => GdalLibrary.Writing(path, () =>
    {
        using DatasetHandle copy = Native.GDALCreateCopy(GdalLibrary.Driver(driver), path, _draft, 0, GdalLibrary.List(options), 0, 0);
        if (copy.IsInvalid)
        {
            throw GdalLibrary.WriteFailure(path);
        }
    });

    private void Describe(Grid grid, ReferenceHandle reference)
    {
        _ = Native.GDALSetSpatialRef(_draft, reference);
        _ = Native.GDALSetGeoTransform(_draft, [grid.West, grid.CellWidth, 0, grid.North, 0, -grid.CellHeight]);
        foreach ((string key, string value) in _info.Metadata.Append(("TIFFTAG_IMAGEDESCRIPTION", _info.Description)))
        {
            _ = Native.GDALSetMetadataItem(_draft.DangerousGetHandle(), key, value, 0);
        }

        for (int i = 0; i < _info.Bands.Count; i++)
        {
            nint band = Native.GDALGetRasterBand(_draft, i + 1);
            _ = Native.GDALSetRasterNoDataValue(band, _noData);
            _ = Native.GDALSetRasterUnitType(band, _info.Unit);
            Native.GDALSetDescription(band, _info.Bands[i]);
        }
    }
}
