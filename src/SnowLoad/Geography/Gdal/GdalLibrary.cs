using System.Globalization;
using System.Runtime.InteropServices;

namespace SnowLoad.Geography.Gdal;

/// <summary>Finds and sets up the system's GDAL, each part only when it is first needed.</summary>
internal static class GdalLibrary
{
    private const int OldestVersion = 3040000;

    private static readonly Lazy<string> Core = new(LoadCore);
    private static readonly Lazy<bool> GeoTiff = new(() => Register(Native.GDALRegister_GTiff));
    private static readonly Lazy<bool> AllDrivers = new(() => Register(Native.GDALAllRegister));

    public static string Version => Core.Value;

    public static string LastError => Text(Native.CPLGetLastErrorMsg()).ReplaceLineEndings(" ").TrimEnd('.', ' ');

    /// <summary>Enough for coordinates.</summary>
    public static void Load() => _ = Core.Value;

    /// <summary>Enough to read a run folder, at a fraction of the time that all drivers take.</summary>
    public static void LoadGeoTiff() => _ = GeoTiff.Value;

    public static void LoadAllDrivers() => _ = AllDrivers.Value;

    public static string Text(nint utf8) => Marshal.PtrToStringUTF8(utf8) ?? "";

    /// <summary>A list as C takes it, with a null at its end.</summary>
    public static string?[] List(params IEnumerable<string> items) => [.. items, null];

    public static nint Driver(string name)
    {
        LoadAllDrivers();
        return Native.GDALGetDriverByName(name) is not 0 and var driver
            ? driver
            : throw new GdalUnavailableException($"The installed GDAL has no {name} driver. Install a full build of GDAL.");
    }

    /// <summary>Runs calls that write. GDAL reports a full disk only as its last error, often when a file is closed.</summary>
    public static void Writing(string path, Action write)
    {
        Native.CPLErrorReset();
        write();
        if (Native.CPLGetLastErrorType() >= Native.Failure)
        {
            throw WriteFailure(path);
        }
    }

    public static IOException WriteFailure(string path) => new($"{Path.GetFileName(path)} could not be written: {LastError}");

    private static bool Register(Action register)
    {
        Load();
        register();
        return true;
    }

    private static unsafe string LoadCore()
    {
        nint library = Find();
        NativeLibrary.SetDllImportResolver(typeof(GdalLibrary).Assembly, (name, _, _) => name == Native.Library ? library : 0);
        string version = Text(Native.GDALVersionInfo("RELEASE_NAME"));
        if (int.Parse(Text(Native.GDALVersionInfo("VERSION_NUM")), CultureInfo.InvariantCulture) < OldestVersion)
        {
            throw new GdalUnavailableException(
                $"GDAL {version} is too old. Install 3.4 or later, or point SNOWLOAD_GDAL at its library.");
        }

        Native.CPLSetErrorHandler(NativeLibrary.GetExport(library, "CPLQuietErrorHandler"));
        Native.CPLSetConfigOption("GDAL_CACHEMAX", "128");
        Native.CPLSetConfigOption("COG_TMP_COMPRESSION", "NONE"); // Overviews would else be packed twice.

        // A local file can name a remote one, as a VRT or a WMS description does. Nothing is ever fetched.
        Native.CPLSetConfigOption("CPL_VSIL_CURL_ALLOWED_FILENAME", "none");
        Native.CPLSetConfigOption("GDAL_VRT_ENABLE_PYTHON", "NO");
        Native.CPLSetConfigOption(
            "GDAL_SKIP", "WMS WMTS WCS HTTP WFS OAPIF PostgreSQL PostGISRaster MySQL MSSQLSpatial ODBC OGR_OGDI");
        Native.CPLHTTPSetFetchCallback(&RefuseFetch, 0);
        Native.OSRSetPROJEnableNetwork(0);
        return version;
    }

    /// <summary>Returns an empty CPLHTTPResult whose first member, the status, says that it failed.</summary>
    [UnmanagedCallersOnly]
    private static nint RefuseFetch(
        nint url, nint options, nint progress, nint progressData, nint write, nint writeData, nint data)
    {
        nint result = Native.CPLCalloc(1, 128);
        Marshal.WriteInt32(result, 1);
        return result;
    }

    private static nint Find()
    {
        string? stated = Environment.GetEnvironmentVariable("SNOWLOAD_GDAL");
        foreach (string name in string.IsNullOrEmpty(stated) ? UsualNames() : [stated])
        {
            if (NativeLibrary.TryLoad(name, out nint library) && NativeLibrary.TryGetExport(library, "GDALAllRegister", out _))
            {
                return library;
            }
        }

        throw new GdalUnavailableException(
            (
                string.IsNullOrEmpty(stated)
                    ? "This command needs the GDAL library, which was not found."
                    : $"SNOWLOAD_GDAL names {stated}, which is no GDAL library.")
                + " Install GDAL with 'sudo apt-get install gdal-bin' (Debian, Ubuntu), 'sudo dnf install gdal' (Fedora), "
                + "'brew install gdal' (macOS)"
                + " or OSGeo4W (Windows), or set SNOWLOAD_GDAL to the library's path.");
    }

    private static IEnumerable<string> UsualNames() =>
        OperatingSystem.IsWindows()
            ? Enumerable.Range(304, 30).Reverse().Select(version => $"gdal{version}.dll").Prepend("gdal.dll")
        : OperatingSystem.IsMacOS()
            ?
            [
                "libgdal.dylib",
                "/opt/homebrew/lib/libgdal.dylib",
                "/usr/local/lib/libgdal.dylib",
                "/opt/local/lib/libgdal.dylib",
            ]
        : Enumerable.Range(30, 20).Reverse().Select(version => $"libgdal.so.{version}").Prepend("libgdal.so");
}
