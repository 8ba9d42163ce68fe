using SnowLoad.Files;

namespace SnowLoad.Geography.Gdal;

/// <summary>The first band of a raster that is open for reading. Threads may share it.</summary>
internal sealed class RasterFile : IDisposable
{
    private const int AllValidMask = 1, AlphaColour = 6;

    private readonly DatasetHandle _dataset;
    private readonly Lock _gate = new();
    private readonly nint _band, _alphaBand;
    private readonly double _scale, _offset;
    private readonly Lazy<Crs> _crs;

    private RasterFile(DatasetHandle dataset, string path)
    {
        _dataset = dataset;
        Name = Paths.Show(path);
        Width = Native.GDALGetRasterXSize(dataset);
        Height = Native.GDALGetRasterYSize(dataset);
        if (Native.GDALGetGeoTransform(dataset, Transform) != 0)
        {
            dataset.Dispose();
            throw new InputException(
                $"{Name}: has no georeference, and so no usable CRS. Assign both with gdal_translate -a_srs and -a_ullr.");
        }

        nint[] bands = [.. Enumerable.Range(1, Native.GDALGetRasterCount(dataset)).Select(Band)];
        _band = bands[0];
        _alphaBand = bands.Skip(1).FirstOrDefault(band => Native.GDALGetRasterColorInterpretation(band) == AlphaColour);
        Bands = _alphaBand == 0 ? bands.Length : bands.Length - 1;
        _scale = Native.GDALGetRasterScale(_band, 0);
        _offset = Native.GDALGetRasterOffset(_band, 0);
        Native.GDALGetBlockSize(_band, out int blockWidth, out _);
        IsStoredInRows = blockWidth >= Width;

        CfAxes axes = CfAxes.Of(dataset, VariablePath.FileOf(path));
        if (axes.AreSwapped)
        {
            Transform = [.. Transform[3..], .. Transform[..3]];
        }

        _crs = new(() => ReadCrs(axes));

        nint Band(int number) => Native.GDALGetRasterBand(dataset, number);
    }

    public string Name { get; }

    public int Width { get; }

    public int Height { get; }

    public Window Whole => new(0, 0, Width, Height);

    /// <summary>How many bands of values it has. An alpha band is none of them.</summary>
    public int Bands { get; }

    /// <summary>As the band states it; empty if it states none. It is read late, since GDAL looks the CRS up for it.</summary>
    public string Unit
    {
        get
        {
            lock (_gate)
            {
                return GdalLibrary.Text(Native.GDALGetRasterUnitType(_band));
            }
        }
    }

    /// <summary>As the band states it; empty if it states none.</summary>
    public string Description => GdalLibrary.Text(Native.GDALGetDescription(_band));

    /// <summary>The run that wrote it; null if it names none.</summary>
    public string? RunId => GdalLibrary.Metadata(_dataset.DangerousGetHandle()).GetValueOrDefault(RasterInfo.RunIdKey);

    /// <summary>Whether whole rows are unpacked to read any cell of them. A tiled file is not.</summary>
    public bool IsStoredInRows { get; }

    /// <summary>The horizontal part alone.</summary>
    public Crs Crs => _crs.Value;

    /// <summary>The unit of heights in the vertical part of its CRS, in metres; null if it has no such part.</summary>
    public double? MetresPerVerticalUnit =>
        Native.GDALGetSpatialRef(_dataset) is not 0 and var reference && Native.OSRIsVertical(reference) != 0
            ? Native.OSRGetTargetLinearUnits(reference, "VERT_CS", 0)
            : null;

    /// <summary>GDAL's six numbers from column and row to coordinates.</summary>
    public double[] Transform { get; } = new double[6];

    /// <summary>Opens a user's raster, or with a path such as <c>terrain.nc:height</c> one variable of a file.</summary>
    public static RasterFile Open(string path)
    {
        GdalLibrary.LoadAllDrivers();
        return new RasterFile(RasterVariables.Open(path), path);
    }

    /// <summary>Opens a GeoTIFF of our own, which needs no other driver.</summary>
    public static RasterFile OpenGeoTiff(string path)
    {
        GdalLibrary.LoadGeoTiff();
        return new RasterFile(RasterVariables.Open(path), path);
    }

    public (double X, double Y) At(double column, double row) =>
        (
            Transform[0] + (column * Transform[1]) + (row * Transform[2]),
            Transform[3] + (column * Transform[4]) + (row * Transform[5]));

    /// <summary>The inverse of <see cref="At"/>. Longitudes may differ from the raster's own by a whole turn.</summary>
    public (double Column, double Row) PlaceOf(double x, double y)
    {
        if (Crs.MetresPerUnit is null)
        {
            x = GreatCircle.Unwrapped(x, At(Width / 2.0, Height / 2.0).X);
        }

        double[] t = Transform;
        double east = x - t[0], north = y - t[3], determinant = (t[1] * t[5]) - (t[2] * t[4]);
        return (((east * t[5]) - (north * t[2])) / determinant, ((north * t[1]) - (east * t[4])) / determinant);
    }

    /// <summary>The one cell that holds a point in the raster's CRS; null off the raster.</summary>
    public Window? CellAt(double x, double y)
    {
        (double column, double row) = PlaceOf(x, y);
        bool inside = column >= 0 && row >= 0 && column < Width && row < Height;
        return inside ? new Window((int)column, (int)row, 1, 1) : null;
    }

    public bool LiesOn(Grid grid) =>
        Crs.IsSameAs(grid.Crs)
        && (Width, Height) == (grid.Width, grid.Height)
        && Transform.Zip(grid.Transform).All(pair => Math.Abs(pair.First - pair.Second) < 1e-9 * grid.CellWidth);

    /// <summary>The values of a window, row by row, with NaN where the file declares no data.</summary>
    public float[] Read(Window window)
    {
        float[] values = ReadStored(window);
        foreach (ref float value in values.AsSpan())
        {
            value = Unpack(value);
        }

        return values;
    }

    /// <summary>
    /// One value for each block of <paramref name="step"/> × <paramref name="step"/> cells of a window, from the file's
    /// overviews if it has any. It is for rasters of our own, which have no scale, offset or alpha band.
    /// </summary>
    public float[] ReadCoarse(Window window, int step)
    {
        var result = new Window(0, 0, (window.Width + step - 1) / step, (window.Height + step - 1) / step);
        float[] values = new float[result.Cells];
        foreach ((int row, int height, int rows) in Stretches(window.Height))
        {
            foreach ((int column, int width, int columns) in Stretches(window.Width))
            {
                var source = new Window(window.Column + column, window.Row + row, width, height);
                var target = new Window(column / step, row / step, columns, rows);
                Window.Copy(ReadScaled(source, columns, rows), target, values, result);
            }
        }

        return values;

        // A last block that is not whole is read apart, or GDAL would shift all the others to make room for it.
        IEnumerable<(int Start, int Cells, int Blocks)> Stretches(int cells)
        {
            (int whole, int rest) = Math.DivRem(cells, step);
            (int Start, int Cells, int Blocks)[] both = [(0, whole * step, whole), (whole * step, rest, 1)];
            return both.Where(stretch => stretch.Cells > 0);
        }
    }

    /// <summary>The value that a stored number stands for, by the band's scale and offset.</summary>
    public float Unpack(float stored) => (float)((stored * _scale) + _offset);

    /// <summary>Like <see cref="Read"/>, but the numbers as they are stored, before any scale and offset.</summary>
    public float[] ReadStored(Window window)
    {
        float[] values;
        byte[]? mask;
        float[]? alpha;
        lock (_gate)
        {
            values = ReadBand<float>(_band, window, Native.Float32);
            bool hasMask = Native.GDALGetMaskFlags(_band) != AllValidMask;
            mask = hasMask ? ReadBand<byte>(Native.GDALGetMaskBand(_band), window, Native.Byte) : null;

            // GDAL's mask leaves out an alpha band that is not of bytes, and any beside a value for no data.
            alpha = _alphaBand == 0 ? null : ReadBand<float>(_alphaBand, window, Native.Float32);
        }

        for (int i = 0; i < values.Length; i++)
        {
            bool isTransparent = alpha is not null && !(alpha[i] > 0);
            if (isTransparent || mask?[i] == 0 || !float.IsFinite(values[i]))
            {
                values[i] = float.NaN;
            }
        }

        return values;
    }

    public void Dispose() => _dataset.Dispose();

    private float[] ReadScaled(Window window, int columns, int rows)
    {
        lock (_gate)
        {
            float[] values = ReadBand<float>(_band, window, Native.Float32, columns, rows);
            values.AsSpan().Replace((float)Native.GDALGetRasterNoDataValue(_band, 0), float.NaN);
            return values;
        }
    }

    private T[] ReadBand<T>(nint band, Window window, int type)
        where T : unmanaged =>
        ReadBand<T>(band, window, type, window.Width, window.Height);

    private unsafe T[] ReadBand<T>(nint band, Window window, int type, int columns, int rows)
        where T : unmanaged
    {
        var cells = GC.AllocateUninitializedArray<T>(columns * rows);
        (int column, int row, int width, int height) = window;
        fixed (T* data = cells)
        {
            if (Native.GDALRasterIO(band, Native.Read, column, row, width, height, data, columns, rows, type, 0, 0) != 0)
            {
                throw new InputException(
                    $"{Name}: cannot be read: {GdalLibrary.LastError}. The file may be damaged; get it again.");
            }
        }

        return cells;
    }

    private Crs ReadCrs(CfAxes axes)
    {
        if (Crs.From(Native.GDALGetSpatialRef(_dataset)) is { } stated)
        {
            return stated;
        }

        // The CF conventions need no CRS for longitudes and latitudes.
        if (axes.AreDegrees)
        {
            return Crs.Parse(Crs.Wgs84.Wkt)!;
        }

        (double x, double y) = At(Width / 2.0, Height / 2.0);
        string advice = Math.Abs(x) <= 360 && Math.Abs(y) <= 90
            ? "Its coordinates look like degrees. If they are, say so: gdal_translate -a_srs EPSG:4326 in.tif out.tif"
            : "Assign the right one, as in: gdal_translate -a_srs EPSG:3416 in.tif out.tif";
        throw new InputException($"{Name}: the raster has no coordinate reference system (CRS). {advice}");
    }
}
