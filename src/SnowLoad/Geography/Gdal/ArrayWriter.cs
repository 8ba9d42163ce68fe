namespace SnowLoad.Geography.Gdal;

/// <summary>Writes a netCDF-4 file, variable by variable.</summary>
internal sealed unsafe class ArrayWriter : IDisposable
{
    private const int Float64 = 7;

    private readonly string _path, _draft;
    private readonly DatasetHandle _dataset;
    private readonly GroupHandle _root;
    private readonly Dictionary<string, DimensionHandle> _dimensions = [];
    private readonly Dictionary<string, ArrayHandle> _arrays = [];

    public ArrayWriter(string path)
    {
        // HDF5 locks a file while it writes, and any process started meanwhile inherits the lock. So the result is a copy.
        _path = path;
        _draft = $"{path}.draft.nc";
        nint format = GdalLibrary.Driver("netCDF");
        ArrayFile.SilenceHdf5();
        _dataset = Native.GDALCreateMultiDimensional(format, _draft, 0, GdalLibrary.List());
        _root = _dataset.IsInvalid ? throw GdalLibrary.WriteFailure(path) : Native.GDALDatasetGetRootGroup(_dataset);
    }

    public void AddDimension(string name, int size) =>
        _dimensions[name] = Native.GDALGroupCreateDimension(_root, name, 0, 0, (ulong)size, 0);

    /// <summary>A dimension with its coordinate.</summary>
    public void AddAxis(string name, double[] values, params (string Name, object Value)[] attributes)
    {
        AddDimension(name, values.Length);
        Add<double>(name, [name], [], attributes);
        Write<double>(name, [0], [values.Length], values);
    }

    /// <summary>A variable of doubles, floats or shorts. <paramref name="options"/> are GDAL's, as COMPRESS=DEFLATE.</summary>
    public void Add<T>(string name, string[] dimensions, string[] options, params (string Name, object Value)[] attributes)
    {
        using DataTypeHandle type = TypeOf<T>();
        nint[] handles = [.. dimensions.Select(dimension => _dimensions[dimension].DangerousGetHandle())];
        ArrayHandle array = Native.GDALGroupCreateMDArray(
            _root, name, (nuint)handles.Length, handles, type, GdalLibrary.List(options));
        _arrays[name] = array.IsInvalid ? throw GdalLibrary.WriteFailure(_path) : array;
        foreach ((string key, object value) in attributes)
        {
            using DataTypeHandle kind = value is string ? Native.GDALExtendedDataTypeCreateString(0) : TypeOf<double>();
            using AttributeHandle attribute = Native.GDALMDArrayCreateAttribute(array, key, 0, 0, kind, 0);
            int written = value is string text
                ? Native.GDALAttributeWriteString(attribute, text)
                : Native.GDALAttributeWriteDouble(attribute, (double)value);
            if (written == 0)
            {
                throw GdalLibrary.WriteFailure(_path);
            }
        }
    }

    public void Write<T>(string name, int[] start, int[] count, ReadOnlySpan<T> values)
        where T : unmanaged
    {
        using DataTypeHandle type = TypeOf<T>();
        ulong[] from = Array.ConvertAll(start, index => (ulong)index);
        nuint[] lengths = Array.ConvertAll(count, length => (nuint)length);
        fixed (T* data = values)
        {
            nuint bytes = (nuint)values.Length * (nuint)sizeof(T);
            if (Native.GDALMDArrayWrite(_arrays[name], from, lengths, 0, 0, type, data, (nint)data, bytes) == 0)
            {
                throw GdalLibrary.WriteFailure(_path);
            }
        }
    }

    public void Dispose() => GdalLibrary.Writing(_path, () =>
    {
        foreach (GdalHandle handle in (GdalHandle[])[.. _arrays.Values, .. _dimensions.Values, _root, _dataset])
        {
            handle.Dispose();
        }

        int status = Native.CPLCopyFile(_path, _draft);
        File.Delete(_draft);
        if (status != 0)
        {
            throw GdalLibrary.WriteFailure(_path);
        }
    });

    private static DataTypeHandle TypeOf<T>() => Native.GDALExtendedDataTypeCreate(default(T) switch
    {
        double => Float64,
        short => Native.Int16,
        _ => Native.Float32,
    });
}
