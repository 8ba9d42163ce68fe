using System.Runtime.InteropServices;

namespace SnowLoad.Geography.Gdal;

/// <summary>The part of GDAL's C API that the project uses. Strings that GDAL owns come back as pointers.</summary>
internal static unsafe partial class Native
{
    public const string Library = "gdal";
    public const int Byte = 1, Int16 = 3, Float32 = 6;
    public const int Read = 0, Write = 1;
    public const int Failure = 3;

    [LibraryImport(Library)]
    public static partial void GDALAllRegister();

    [LibraryImport(Library)]
    public static partial void GDALRegister_GTiff();

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALVersionInfo(string request);

    [LibraryImport(Library)]
    public static partial nint CPLSetErrorHandler(nint handler);

    [LibraryImport(Library)]
    public static partial void CPLHTTPSetFetchCallback(
        delegate* unmanaged<nint, nint, nint, nint, nint, nint, nint, nint> fetch, nint data);

    [LibraryImport(Library)]
    public static partial nint CPLCalloc(nuint count, nuint size);

    [LibraryImport(Library)]
    public static partial void VSIFree(nint memory);

    [LibraryImport(Library)]
    public static partial void CSLDestroy(nint list);

    [LibraryImport(Library)]
    public static partial nint VSIGetFileSystemsPrefixes();

    [LibraryImport(Library)]
    public static partial FileSystemCallbacks* VSIAllocFilesystemPluginCallbacksStruct();

    [LibraryImport(Library)]
    public static partial int VSIInstallPluginHandler(nint prefix, FileSystemCallbacks* callbacks);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint VSIFOpenL(string path, string access);

    [LibraryImport(Library)]
    public static partial nuint VSIFReadL(Span<byte> buffer, nuint size, nuint count, nint stream);

    [LibraryImport(Library)]
    public static partial int VSIFCloseL(nint stream);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial void CPLSetConfigOption(string key, string value);

    [LibraryImport(Library)]
    public static partial void CPLErrorReset();

    [LibraryImport(Library)]
    public static partial int CPLGetLastErrorType();

    [LibraryImport(Library)]
    public static partial nint CPLGetLastErrorMsg();

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial DatasetHandle GDALOpenEx(string path, uint flags, nint drivers, nint options, nint siblings);

    [LibraryImport(Library)]
    public static partial void GDALClose(nint dataset);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALGetDriverByName(string name);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial DatasetHandle GDALCreate(
        nint driver, string path, int width, int height, int bands, int type, string?[] options);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial DatasetHandle GDALCreateCopy(
        nint driver, string path, DatasetHandle source, int strict, string?[] options, nint progress, nint progressData);

    [LibraryImport(Library)]
    public static partial int GDALGetRasterXSize(DatasetHandle dataset);

    [LibraryImport(Library)]
    public static partial int GDALGetRasterYSize(DatasetHandle dataset);

    [LibraryImport(Library)]
    public static partial int GDALGetRasterCount(DatasetHandle dataset);

    [LibraryImport(Library)]
    public static partial int GDALGetGeoTransform(DatasetHandle dataset, [Out] double[] transform);

    [LibraryImport(Library)]
    public static partial int GDALSetGeoTransform(DatasetHandle dataset, double[] transform);

    [LibraryImport(Library)]
    public static partial nint GDALGetSpatialRef(DatasetHandle dataset);

    [LibraryImport(Library)]
    public static partial int GDALSetSpatialRef(DatasetHandle dataset, ReferenceHandle reference);

    [LibraryImport(Library)]
    public static partial nint GDALGetRasterBand(DatasetHandle dataset, int band);

    [LibraryImport(Library)]
    public static partial int GDALRasterIO(
        nint band, int write, int x, int y, int width, int height, void* data, int dataWidth, int dataHeight, int type,
        int pixel, int line);

    [LibraryImport(Library)]
    public static partial int GDALFlushRasterCache(nint band);

    [LibraryImport(Library)]
    public static partial int GDALGetMaskFlags(nint band);

    [LibraryImport(Library)]
    public static partial int GDALGetRasterColorInterpretation(nint band);

    [LibraryImport(Library)]
    public static partial void GDALGetBlockSize(nint band, out int width, out int height);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALGetMetadata(nint item, string? domain);

    [LibraryImport(Library)]
    public static partial nint GDALMultiDimInfo(DatasetHandle dataset, nint options);

    [LibraryImport(Library)]
    public static partial nint GDALGetMaskBand(nint band);

    [LibraryImport(Library)]
    public static partial int GDALSetRasterNoDataValue(nint band, double value);

    [LibraryImport(Library)]
    public static partial double GDALGetRasterScale(nint band, nint success);

    [LibraryImport(Library)]
    public static partial double GDALGetRasterOffset(nint band, nint success);

    [LibraryImport(Library)]
    public static partial nint GDALGetRasterUnitType(nint band);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int GDALSetRasterUnitType(nint band, string unit);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial void GDALSetDescription(nint item, string description);

    [LibraryImport(Library)]
    public static partial nint GDALGetDescription(nint item);

    [LibraryImport(Library)]
    public static partial double GDALGetRasterNoDataValue(nint band, nint success);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int GDALSetMetadataItem(nint item, string key, string value, nint domain);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALWarpAppOptionsNew(string?[] arguments, nint forBinary);

    [LibraryImport(Library)]
    public static partial void GDALWarpAppOptionsFree(nint options);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALWarp(
        string? path, DatasetHandle target, int count, in nint sources, nint options, nint usageError);

    [LibraryImport(Library)]
    public static partial ReferenceHandle OSRNewSpatialReference(nint wkt);

    [LibraryImport(Library)]
    public static partial void OSRRelease(nint reference);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int OSRSetFromUserInput(ReferenceHandle reference, string definition);

    [LibraryImport(Library)]
    public static partial void OSRSetAxisMappingStrategy(ReferenceHandle reference, int strategy);

    [LibraryImport(Library)]
    public static partial void OSRSetPROJEnableNetwork(int enabled);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int OSRExportToWktEx(nint reference, out nint wkt, string?[] options);

    [LibraryImport(Library)]
    public static partial int OSRIsProjected(nint reference);

    [LibraryImport(Library)]
    public static partial int OSRIsGeographic(nint reference);

    [LibraryImport(Library)]
    public static partial int OSRIsVertical(nint reference);

    [LibraryImport(Library)]
    public static partial int OSRGetAxesCount(nint reference);

    [LibraryImport(Library)]
    public static partial ReferenceHandle OSRClone(nint reference);

    [LibraryImport(Library)]
    public static partial int OSRDemoteTo2D(ReferenceHandle reference, nint name);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial double OSRGetTargetLinearUnits(nint reference, string target, nint name);

    [LibraryImport(Library)]
    public static partial int OSRIsSame(ReferenceHandle first, ReferenceHandle second);

    [LibraryImport(Library)]
    public static partial double OSRGetLinearUnits(nint reference, nint name);

    [LibraryImport(Library)]
    public static partial nint OSRGetName(nint reference);

    [LibraryImport(Library)]
    public static partial TransformationHandle OCTNewCoordinateTransformation(ReferenceHandle source, ReferenceHandle target);

    [LibraryImport(Library)]
    public static partial void OCTDestroyCoordinateTransformation(nint transformation);

    [LibraryImport(Library)]
    public static partial int OCTTransformEx(
        TransformationHandle transformation, int count, Span<double> x, Span<double> y, nint z, Span<int> success);

    [LibraryImport(Library)]
    public static partial int GDALDatasetGetLayerCount(DatasetHandle dataset);

    [LibraryImport(Library)]
    public static partial nint GDALDatasetGetLayer(DatasetHandle dataset, int index);

    [LibraryImport(Library)]
    public static partial nint OGR_L_GetSpatialRef(nint layer);

    [LibraryImport(Library)]
    public static partial FeatureHandle OGR_L_GetNextFeature(nint layer);

    [LibraryImport(Library)]
    public static partial void OGR_F_Destroy(nint feature);

    [LibraryImport(Library)]
    public static partial nint OGR_F_GetGeometryRef(FeatureHandle feature);

    [LibraryImport(Library)]
    public static partial int OGR_F_GetFieldCount(FeatureHandle feature);

    [LibraryImport(Library)]
    public static partial nint OGR_F_GetFieldDefnRef(FeatureHandle feature, int field);

    [LibraryImport(Library)]
    public static partial nint OGR_F_GetFieldAsString(FeatureHandle feature, int field);

    [LibraryImport(Library)]
    public static partial nint OGR_Fld_GetNameRef(nint field);

    [LibraryImport(Library)]
    public static partial int OGR_Fld_GetType(nint field);

    [LibraryImport(Library)]
    public static partial nint OGR_G_GetLinearGeometry(nint geometry, double maxAngle, nint options);

    [LibraryImport(Library)]
    public static partial void OGR_G_FlattenTo2D(nint geometry);

    [LibraryImport(Library)]
    public static partial void OGR_G_CloseRings(nint geometry);

    [LibraryImport(Library)]
    public static partial void OGR_G_DestroyGeometry(nint geometry);

    [LibraryImport(Library)]
    public static partial int OGR_G_WkbSize(nint geometry);

    [LibraryImport(Library)]
    public static partial int OGR_G_ExportToWkb(nint geometry, int byteOrder, Span<byte> wkb);

    [LibraryImport(Library)]
    public static partial int GDALPolygonize(
        nint band, nint mask, nint layer, int field, nint options, nint progress, nint progressData);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALDatasetCreateLayer(
        DatasetHandle dataset, string name, ReferenceHandle reference, int type, nint options);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint OGR_Fld_Create(string name, int type);

    [LibraryImport(Library)]
    public static partial void OGR_Fld_Destroy(nint field);

    [LibraryImport(Library)]
    public static partial int OGR_L_CreateField(nint layer, nint field, int approximate);

    [LibraryImport(Library)]
    public static partial void OGR_L_ResetReading(nint layer);

    [LibraryImport(Library)]
    public static partial nint OGR_L_GetLayerDefn(nint layer);

    [LibraryImport(Library)]
    public static partial int OGR_L_CreateFeature(nint layer, FeatureHandle feature);

    [LibraryImport(Library)]
    public static partial FeatureHandle OGR_F_Create(nint definition);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial void OGR_F_SetFieldString(FeatureHandle feature, int field, string value);

    [LibraryImport(Library)]
    public static partial int OGR_F_SetGeometryDirectly(FeatureHandle feature, nint geometry);

    [LibraryImport(Library)]
    public static partial int OGR_G_CreateFromWkb(byte[] wkb, nint reference, out nint geometry, int length);
}
