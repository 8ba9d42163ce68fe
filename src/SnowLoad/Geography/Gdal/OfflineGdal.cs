using System.Net;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;
using SnowLoad.Files;

namespace SnowLoad.Geography.Gdal;

/// <summary>
/// Keeps GDAL off the network. A local file can name a remote one, as a VRT or a WMS description does, and GDAL has no single
/// switch for that, so each way out is closed by itself: its virtual file systems, its HTTP client, the drivers of services
/// and databases, and PROJ's download of grids. The netCDF and FITS libraries have clients of their own, which GDAL cannot
/// switch off, so a VRT's sources are also checked before it is opened.
/// </summary>
internal static unsafe partial class OfflineGdal
{
    private const string ServiceDrivers =
        "WMS WMTS WCS HTTP WFS OAPIF OGCAPI CSW STACIT STACTA DAAS EEDA EEDAI PLMOSAIC PLSCENES NGW Carto AmigoCloud "
        + "Elasticsearch DODS OGR_DODS CouchDB Cloudant MongoDBv3 PostgreSQL PostGISRaster MySQL MSSQLSpatial ODBC OCI GeoRaster "
        + "HANA ADBC TileDB OGR_OGDI GPSBabel";

    // GDAL tells a VRT by its first kilobyte.
    private const int HeaderBytes = 1024, DeepestNesting = 32;

    // Room for a CPLHTTPResult.
    private const int HttpResultBytes = 128;

    private static readonly string[] LocalFileSystems =
        ["/vsimem/", "/vsizip/", "/vsigzip/", "/vsitar/", "/vsi7z/", "/vsirar/", "/vsisubfile/", "/vsisparse/", "/vsicrypt/"];

    /// <summary>Call it once, before any driver is registered.</summary>
    public static void Enforce()
    {
        Native.CPLSetConfigOption("GDAL_SKIP", ServiceDrivers);
        Native.CPLSetConfigOption("GDAL_VRT_ENABLE_PYTHON", "NO");
        Native.CPLHTTPSetFetchCallback(&RefuseFetch, 0);
        Native.OSRSetPROJEnableNetwork(0);

        // CPL_VSIL_CURL_ALLOWED_FILENAME would not do: /vsicurl_streaming/ and its like take no notice of it.
        nint prefixes = Native.VSIGetFileSystemsPrefixes();
        string[] others = [.. GdalLibrary.Texts(prefixes).Except(LocalFileSystems), "/vsicurl?"];
        Native.CSLDestroy(prefixes);
        foreach (string prefix in others)
        {
            // GDAL keeps both pointers for as long as it is loaded.
            FileSystemCallbacks* empty = Native.VSIAllocFilesystemPluginCallbacksStruct();
            empty->Stat = &NoSuchFile;
            empty->Open = &OpenNothing;
            _ = Native.VSIInstallPluginHandler(Marshal.StringToCoTaskMemUTF8(prefix), empty);
        }
    }

    /// <summary>Refuses a VRT that has a source on a network, itself or through another VRT.</summary>
    public static void RefuseRemoteSources(string path)
    {
        HashSet<string> seen = [];
        Check(Path.GetFullPath(path), depth: 0);

        void Check(string file, int depth)
        {
            if (depth > DeepestNesting || !seen.Add(file) || ReadIfVirtual(file) is not { } text)
            {
                return;
            }

            foreach (Match element in SourceElement().Matches(text))
            {
                string source = WebUtility.HtmlDecode(element.Groups["source"].Value).Trim();
                if (RemoteAddress().IsMatch(source))
                {
                    throw new InputException(
                        $"{Paths.Show(path)}: has the source {Wording.Quote(source)}, and nothing is fetched from a network. "
                            + "Download the data, and name the local file.");
                }

                source = VrtAddress().Replace(source, "${file}");
                Check(source, depth + 1);
                Check(Path.Combine(Path.GetDirectoryName(file) ?? "", source), depth + 1);
            }
        }
    }

    /// <summary>The text of a VRT; null for any other file. GDAL reads it, since it may lie in an archive.</summary>
    private static string? ReadIfVirtual(string file)
    {
        nint stream = Native.VSIFOpenL(file, "rb");
        if (stream == 0)
        {
            return null;
        }

        using var content = new MemoryStream();
        byte[] buffer = new byte[HeaderBytes];
        int count = (int)Native.VSIFReadL(buffer, 1, HeaderBytes, stream);
        bool isVirtual = buffer.AsSpan().IndexOf("<VRTDataset"u8) >= 0 || buffer.AsSpan().IndexOf("<OGRVRTDataSource"u8) >= 0;
        while (isVirtual && count > 0)
        {
            content.Write(buffer, 0, count);
            count = (int)Native.VSIFReadL(buffer, 1, HeaderBytes, stream);
        }

        _ = Native.VSIFCloseL(stream);
        return isVirtual ? Encoding.UTF8.GetString(content.ToArray()) : null;
    }

    [GeneratedRegex(
        @"<(SourceFilename|SourceDataset|SrcDataSource)\b[^>]*>(\s*<!\[CDATA\[)?(?<source>.*?)(\]\]>\s*)?</\1",
        RegexOptions.IgnoreCase | RegexOptions.Singleline)]
    private static partial Regex SourceElement();

    [GeneratedRegex(@"\b(https?|ftps?|dap[24]|dods|s3|root)://|/vsi(curl|s3|gs|az|adls|oss|swift|hdfs|webhdfs)(_streaming)?[/?]",
        RegexOptions.IgnoreCase)]
    private static partial Regex RemoteAddress();

    [GeneratedRegex(@"^vrt://(?<file>[^?]*).*", RegexOptions.IgnoreCase)]
    private static partial Regex VrtAddress();

    /// <summary>Returns an empty CPLHTTPResult whose first member, the status, says that it failed.</summary>
    [UnmanagedCallersOnly]
    private static nint RefuseFetch(
        nint url, nint options, nint progress, nint progressData, nint write, nint writeData, nint data)
    {
        nint result = Native.CPLCalloc(1, HttpResultBytes);
        Marshal.WriteInt32(result, 1);
        return result;
    }

    [UnmanagedCallersOnly]
    private static int NoSuchFile(nint data, nint name, nint status, int flags) => -1;

    [UnmanagedCallersOnly]
    private static nint OpenNothing(nint data, nint name, nint access) => 0;
}

/// <summary>The first members of GDAL's VSIFilesystemPluginCallbacksStruct. Those left null do nothing.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct FileSystemCallbacks
{
    public nint UserData;
    public delegate* unmanaged<nint, nint, nint, int, int> Stat;
    public nint Unlink, Rename, MakeDirectory, RemoveDirectory, ReadDirectory;
    public delegate* unmanaged<nint, nint, nint, nint> Open;
}
