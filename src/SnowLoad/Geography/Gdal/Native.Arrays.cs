using System.Runtime.InteropServices;

namespace SnowLoad.Geography.Gdal;

/// <summary>GDAL's multidimensional API, and what reads many bands at once.</summary>
internal static unsafe partial class Native
{
    [LibraryImport(Library, EntryPoint = "GDALOpenEx", StringMarshalling = StringMarshalling.Utf8)]
    public static partial DatasetHandle GDALOpenWith(string path, uint flags, string?[] drivers, nint options, nint siblings);

    [LibraryImport(Library)]
    public static partial GroupHandle GDALDatasetGetRootGroup(DatasetHandle dataset);

    [LibraryImport(Library)]
    public static partial void GDALGroupRelease(nint group);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALGroupGetMDArrayNames(GroupHandle group, string?[] options);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial ArrayHandle GDALGroupOpenMDArray(GroupHandle group, string name, nint options);

    [LibraryImport(Library)]
    public static partial void GDALMDArrayRelease(nint array);

    [LibraryImport(Library)]
    public static partial nint* GDALMDArrayGetDimensions(ArrayHandle array, out nuint count);

    [LibraryImport(Library)]
    public static partial void GDALReleaseDimensions(nint* dimensions, nuint count);

    [LibraryImport(Library)]
    public static partial nint GDALDimensionGetName(nint dimension);

    [LibraryImport(Library)]
    public static partial ulong GDALDimensionGetSize(nint dimension);

    [LibraryImport(Library)]
    public static partial ulong* GDALMDArrayGetBlockSize(ArrayHandle array, out nuint count);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial AttributeHandle GDALMDArrayGetAttribute(ArrayHandle array, string name);

    [LibraryImport(Library)]
    public static partial void GDALAttributeRelease(nint attribute);

    [LibraryImport(Library)]
    public static partial nint GDALAttributeReadAsString(AttributeHandle attribute);

    [LibraryImport(Library)]
    public static partial nint GDALMDArrayGetUnit(ArrayHandle array);

    [LibraryImport(Library)]
    public static partial double GDALMDArrayGetNoDataValueAsDouble(ArrayHandle array, out int has);

    [LibraryImport(Library)]
    public static partial double GDALMDArrayGetScale(ArrayHandle array, out int has);

    [LibraryImport(Library)]
    public static partial double GDALMDArrayGetOffset(ArrayHandle array, out int has);

    [LibraryImport(Library)]
    public static partial ReferenceHandle GDALMDArrayGetSpatialRef(ArrayHandle array);

    [LibraryImport(Library)]
    public static partial DataTypeHandle GDALMDArrayGetDataType(ArrayHandle array);

    [LibraryImport(Library)]
    public static partial DataTypeHandle GDALExtendedDataTypeCreate(int type);

    [LibraryImport(Library)]
    public static partial int GDALExtendedDataTypeGetClass(DataTypeHandle type);

    [LibraryImport(Library)]
    public static partial nuint GDALExtendedDataTypeGetSize(DataTypeHandle type);

    [LibraryImport(Library)]
    public static partial void GDALExtendedDataTypeRelease(nint type);

    [LibraryImport(Library)]
    public static partial int GDALMDArrayRead(
        ArrayHandle array, ulong[] start, nuint[] count, nint step, nint stride, DataTypeHandle type, void* data,
        nint allocation, nuint allocationSize);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial DatasetHandle GDALCreateMultiDimensional(
        nint driver, string path, nint groupOptions, string?[] options);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial DimensionHandle GDALGroupCreateDimension(
        GroupHandle group, string name, nint type, nint direction, ulong size, nint options);

    [LibraryImport(Library)]
    public static partial void GDALDimensionRelease(nint dimension);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial ArrayHandle GDALGroupCreateMDArray(
        GroupHandle group, string name, nuint rank, nint[] dimensions, DataTypeHandle type, string?[] options);

    [LibraryImport(Library)]
    public static partial DataTypeHandle GDALExtendedDataTypeCreateString(nuint length);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial AttributeHandle GDALMDArrayCreateAttribute(
        ArrayHandle array, string name, nuint rank, nint sizes, DataTypeHandle type, nint options);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int GDALAttributeWriteString(AttributeHandle attribute, string value);

    [LibraryImport(Library)]
    public static partial int GDALAttributeWriteDouble(AttributeHandle attribute, double value);

    [LibraryImport(Library)]
    public static partial int GDALMDArrayWrite(
        ArrayHandle array, ulong[] start, nuint[] count, nint step, nint stride, DataTypeHandle type, void* data,
        nint allocation, nuint allocationSize);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int CPLCopyFile(string target, string source);

    [LibraryImport(Library, EntryPoint = "GDALGetDescription")]
    public static partial nint GDALGetBandDescription(nint band);

    [LibraryImport(Library, EntryPoint = "GDALGetRasterNoDataValue")]
    public static partial double GDALGetBandNoData(nint band, out int has);

    [LibraryImport(Library)]
    public static partial int GDALDatasetRasterIO(
        DatasetHandle dataset, int write, int x, int y, int width, int height, void* data, int dataWidth, int dataHeight,
        int type, int bandCount, int[] bands, int pixel, int line, int band);

    /// <summary>HDF5's own, found through GDAL, which links to it.</summary>
    [LibraryImport(Library)]
    public static partial int H5Eset_auto2(long stack, nint handler, nint data);
}

internal sealed class GroupHandle() : GdalHandle(Native.GDALGroupRelease);

internal sealed class ArrayHandle() : GdalHandle(Native.GDALMDArrayRelease);

internal sealed class DimensionHandle() : GdalHandle(Native.GDALDimensionRelease);

internal sealed class AttributeHandle() : GdalHandle(Native.GDALAttributeRelease);

internal sealed class DataTypeHandle() : GdalHandle(Native.GDALExtendedDataTypeRelease);
