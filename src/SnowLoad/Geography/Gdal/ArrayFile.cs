namespace SnowLoad.Geography.Gdal;

/// <summary>
/// A netCDF file or Zarr store, open through GDAL's multidimensional API. That reads a long series several times as fast as
/// the classic API, which also stops at 32,768 steps. One thread uses it at a time.
/// </summary>
internal sealed class ArrayFile : IDisposable
{
    private const uint MultidimensionalWithErrors = 0x10 | 0x40;

    private readonly DatasetHandle _dataset;
    private readonly GroupHandle _root;

    /// <summary><paramref name="address"/> is for GDAL, and <paramref name="name"/> for messages.</summary>
    public ArrayFile(string address, string name)
    {
        GdalLibrary.LoadAllDrivers();
        SilenceHdf5();
        _dataset = Native.GDALOpenWith(address, MultidimensionalWithErrors, GdalLibrary.List("netCDF", "Zarr"), 0, 0);
        if (_dataset.IsInvalid || Native.GDALDatasetGetRootGroup(_dataset) is not { IsInvalid: false } root)
        {
            throw new InputException(
                $"{name}: cannot be opened as netCDF or Zarr: {GdalLibrary.LastError}. It may be damaged; get it again.");
        }

        _root = root;
        nint names = Native.GDALGroupGetMDArrayNames(root, GdalLibrary.List("SHOW_ALL=YES"));
        foreach (string array in GdalLibrary.Texts(names))
        {
            if (Native.GDALGroupOpenMDArray(root, array, 0) is { IsInvalid: false } handle)
            {
                Arrays.Add(new StoredArray(handle, array, name));
            }
        }

        Native.CSLDestroy(names);
    }

    public List<StoredArray> Arrays { get; } = [];

    /// <summary>netCDF switches off HDF5's printing of harmless errors on one thread only. Call this on any other.</summary>
    public static void SilenceHdf5()
    {
        try
        {
            _ = Native.H5Eset_auto2(0, 0, 0);
        }
        catch (EntryPointNotFoundException)
        {
            // This GDAL has no HDF5, or does not show it.
        }
    }

    public StoredArray? Find(string? name) => Arrays.Find(array => array.Name == name);

    public void Dispose()
    {
        Arrays.ForEach(array => array.Dispose());
        _root.Dispose();
        _dataset.Dispose();
    }
}
