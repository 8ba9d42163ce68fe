namespace SnowLoad.Geography.Gdal;

/// <summary>What a raster says about itself.</summary>
internal sealed record RasterInfo(string Description, string Unit)
{
    public const string RunIdKey = "SNOWLOAD_RUN_ID";

    /// <summary>Whole numbers from 0 to 32767, which are never averaged.</summary>
    public bool IsCategorical { get; init; }

    public IReadOnlyList<(string Key, string Value)> Metadata { get; init; } = [];

    /// <summary>With the id of the run that the raster is part of, if that has one.</summary>
    public RasterInfo OfRun(string? id) => id is null ? this : this with { Metadata = [.. Metadata, (RunIdKey, id)] };
}

/// <summary>
/// Gathers a raster tile by tile from any thread, and saves it as a GeoTIFF. A cloud-optimized one can only be written as a
/// copy, so its tiles go to a draft: in memory if the grid is small, and else in a file beside the result.
/// </summary>
internal sealed class RasterWriter : IDisposable
{
    private const long CellsInMemory = 2_000_000;
    private const float NoValue = -9999, NoCategory = -1;

    private static readonly string[] Tiled =
    [
        "TILED=YES",
        $"BLOCKXSIZE={Grid.TileSize}",
        $"BLOCKYSIZE={Grid.TileSize}",
        "SPARSE_OK=TRUE",
        "BIGTIFF=IF_SAFER",
    ];

    private readonly DatasetHandle _dataset;
    private readonly string _path, _datasetPath;
    private readonly Grid _grid;
    private readonly RasterInfo _info;
    private readonly float _noData;
    private readonly Lock _gate = new();

    /// <summary>A raster that only the program reads need not be cloud-optimized, and is then written in one go.</summary>
    public RasterWriter(string path, Grid grid, RasterInfo info, bool cloudOptimized = true)
    {
        (_path, _grid, _info) = (path, grid, info);
        _noData = info.IsCategorical ? NoCategory : NoValue;
        string[] options;
        if (!cloudOptimized)
        {
            _datasetPath = path;
            options = [.. Tiled, "COMPRESS=DEFLATE", "ZLEVEL=1", "PREDICTOR=3"];
        }
        else if (grid.Cells > CellsInMemory)
        {
            _datasetPath = path + ".draft";
            options = Tiled;
        }
        else
        {
            _datasetPath = "";
            options = [];
        }

        nint driver = GdalLibrary.Driver(_datasetPath.Length > 0 ? "GTiff" : "MEM");
        _dataset = Native.GDALCreate(
            driver, _datasetPath, grid.Width, grid.Height, 1, info.IsCategorical ? Native.Int16 : Native.Float32,
            GdalLibrary.List(options));
        if (_dataset.IsInvalid)
        {
            throw GdalLibrary.WriteFailure(path);
        }

        Describe(grid);
    }

    /// <summary>Writes a whole raster at once.</summary>
    public static void Save(string path, Grid grid, RasterInfo info, float[] cells)
    {
        using var writer = new RasterWriter(path, grid, info);
        writer.Write(grid.Whole, cells);
        writer.Save();
    }

    /// <summary>Writes a window, with NaN for no data. A cloud-optimized raster needs every cell written once.</summary>
    public unsafe void Write(Window window, float[] values)
    {
        float[] cells = new float[values.Length];
        bool any = false;
        for (int i = 0; i < cells.Length; i++)
        {
            any |= float.IsFinite(values[i]);
            cells[i] = float.IsFinite(values[i]) ? values[i] : _noData;
        }

        if (!any && _datasetPath.Length > 0)
        {
            return; // A sparse file reads as no data where nothing was written.
        }

        lock (_gate)
        {
            nint band = Native.GDALGetRasterBand(_dataset, 1);
            fixed (float* data = cells)
            {
                int status = Native.GDALRasterIO(
                    band, Native.Write, window.Column, window.Row, window.Width, window.Height, data, window.Width,
                    window.Height, Native.Float32, 0, 0);
                if (Math.Max(status, Native.GDALFlushRasterCache(band)) >= Native.Failure)
                {
                    throw GdalLibrary.WriteFailure(_path);
                }
            }
        }
    }

    public void Save()
    {
        if (_datasetPath == _path)
        {
            GdalLibrary.Writing(_path, _dataset.Dispose);
            return;
        }

        // No predictor: it would save a tenth of a coarse map's size and a third of a fine one's, in nearly twice the time.
        Copy(
            _dataset, "COG", _path, "COMPRESS=DEFLATE", "LEVEL=1", "BIGTIFF=IF_SAFER", "BLOCKSIZE=256",
            _info.IsCategorical ? "RESAMPLING=NEAREST" : "RESAMPLING=AVERAGE");
    }

    /// <summary>
    /// Saves a copy by the CF conventions, whose units are those of UDUNITS. Call it after <see cref="Save()"/>.
    /// </summary>
    public void SaveNetCdf(string path, string variable)
    {
        nint band = Native.GDALGetRasterBand(_dataset, 1);
        string unit = _info.Unit switch
        {
            "kN/m2" => "kN m-2",
            "psf" => "lbf ft-2",
            _ => "1",
        };
        _ = Native.GDALSetRasterUnitType(band, unit);
        foreach ((string key, string value) in new[]
            {
                ("NETCDF_VARNAME", variable),
                ("long_name", _info.Description),
                ("units", unit),
            })
        {
            _ = Native.GDALSetMetadataItem(band, key, value, 0);
        }

        // The classic format: netCDF-4 goes through HDF5, which prints pages of false alarms on any thread but its first.
        _ = Native.GDALSetMetadataItem(_dataset.DangerousGetHandle(), "NC_GLOBAL#title", _info.Description, 0);
        try
        {
            Copy(_dataset, "netCDF", path, "FORMAT=NC2", "WRITE_GDAL_HISTORY=NO", "WRITE_BOTTOMUP=YES");
        }
        catch (IOException)
        {
            // GDAL fails on a projection that it knows no CF name for. If the disk is the cause, this fails too.
            File.Delete(path);
            using DatasetHandle arrays = CfArrays.Describe(_path, _grid, variable, _info with { Unit = unit }, _noData);
            Copy(arrays, "netCDF", path, "FORMAT=NC");
        }
    }

    public void Dispose()
    {
        _dataset.Dispose();
        if (_datasetPath != _path && File.Exists(_datasetPath))
        {
            File.Delete(_datasetPath);
        }
    }

    private static void Copy(DatasetHandle source, string driver, string path, params string[] options) =>
        GdalLibrary.Writing(path, () =>
        {
            using DatasetHandle copy = Native.GDALCreateCopy(
                GdalLibrary.Driver(driver), path, source, 0, GdalLibrary.List(options), 0, 0);
            if (copy.IsInvalid)
            {
                throw GdalLibrary.WriteFailure(path);
            }
        });

    private void Describe(Grid grid)
    {
        using ReferenceHandle reference = grid.Crs.Open();
        _ = Native.GDALSetSpatialRef(_dataset, reference);
        _ = Native.GDALSetGeoTransform(_dataset, grid.Transform);
        foreach ((string key, string value) in _info.Metadata.Append(("TIFFTAG_IMAGEDESCRIPTION", _info.Description)))
        {
            _ = Native.GDALSetMetadataItem(_dataset.DangerousGetHandle(), key, value, 0);
        }

        nint band = Native.GDALGetRasterBand(_dataset, 1);
        _ = Native.GDALSetRasterNoDataValue(band, _noData);
        _ = Native.GDALSetRasterUnitType(band, _info.Unit);
        Native.GDALSetDescription(band, _info.Description);
    }
}
