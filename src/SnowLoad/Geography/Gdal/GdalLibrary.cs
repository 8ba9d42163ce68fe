using System.Globalization;
using System.Runtime.InteropServices;

namespace SnowLoad.Geography.Gdal;

/// <summary>Finds and sets up the system's GDAL, each part only when it is first needed.</summary>
internal static class GdalLibrary
{
    private const int OldestVersion = 3040000;

    // GDAL's own default is a share of the machine's memory.
    private const string CacheMegabytes = "128";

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

    /// <summary>The strings of a list that GDAL gave, which ends with a null.</summary>
    public static List<string> Texts(nint list)
    {
        List<string> texts = [];
        while (list != 0 && Marshal.ReadIntPtr(list, texts.Count * nint.Size) is not 0 and var text)
        {
            texts.Add(Text(text));
        }

        return texts;
    }

    /// <summary>The metadata of a dataset or a band, in one of GDAL's domains.</summary>
    public static Dictionary<string, string> Metadata(nint item, string? domain = null)
    {
        Dictionary<string, string> metadata = [];
        foreach (string entry in Texts(Native.GDALGetMetadata(item, domain)))
        {
            if (entry.Split('=', 2) is [var key, var value])
            {
                metadata[key] = value;
            }
        }

        return metadata;
    }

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

    private static string LoadCore()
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
        Native.CPLSetConfigOption("GDAL_CACHEMAX", CacheMegabytes);
        Native.CPLSetConfigOption("COG_TMP_COMPRESSION", "NONE"); // Overviews would else be packed twice.
        OfflineGdal.Enforce();
        return version;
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

        string fault = string.IsNullOrEmpty(stated)
            ? "This command needs the GDAL library, which was not found."
            : $"SNOWLOAD_GDAL names {stated}, which is no GDAL library.";
        throw new GdalUnavailableException(
            fault
                + " Install GDAL with 'sudo apt-get install gdal-bin' (Debian, Ubuntu), 'sudo dnf install gdal' (Fedora), "
                + "'brew install gdal' (macOS)"
                + " or OSGeo4W (Windows), or set SNOWLOAD_GDAL to the library's path.");
    }

    /// <summary>The newest version first.</summary>
    private static IEnumerable<string> UsualNames()
    {
        if (OperatingSystem.IsWindows())
        {
            return Enumerable.Range(304, 30).Reverse().Select(version => $"gdal{version}.dll").Prepend("gdal.dll");
        }

        if (OperatingSystem.IsMacOS())
        {
            string[] folders = ["", "/opt/homebrew/lib/", "/usr/local/lib/", "/opt/local/lib/"];
            return folders.Select(folder => folder + "libgdal.dylib");
        }

        return Enumerable.Range(30, 20).Reverse().Select(version => $"libgdal.so.{version}").Prepend("libgdal.so");
    }
}
