using SnowLoad.Files;

namespace SnowLoad.Geography.Gdal;

/// <summary>Opens a raster, or one of the several that a netCDF file or a GeoPackage can hold.</summary>
internal static class RasterVariables
{
    private const uint RasterWithErrors = 0x02 | 0x40;

    /// <summary>The result has at least one band.</summary>
    public static DatasetHandle Open(string path)
    {
        (string file, string? variable) = VariablePath.Split(path);
        DatasetHandle dataset = OpenFile(file);
        Dictionary<string, string> variables = VariablesOf(dataset);
        if (Native.GDALGetRasterCount(dataset) > 0 && (variable is null || variable == NameOf(dataset)))
        {
            return dataset;
        }

        string[] names = variables.Count == 0 && NameOf(dataset) is { } only ? [only] : [.. variables.Keys];
        dataset.Dispose();
        if (variable is not null && variables.TryGetValue(variable, out string? address))
        {
            return OpenAddress(address, path);
        }

        if (names.Length == 0)
        {
            throw new InputException($"{Paths.Show(file)}: holds no raster variable. Give a GeoTIFF or the like.");
        }

        string found = variable is null ? "holds several variables" : $"has no variable {Wording.Quote(variable)}";
        throw new InputException(
            $"{Paths.Show(file)}: {found}. Name one of {Wording.Some(names, 20)}, as in {Path.GetFileName(file)}:{names[0]}.");
    }

    /// <summary>The variables that a path leaves to choose from; none if it stands for one raster.</summary>
    public static IReadOnlyList<string> Choices(string path)
    {
        if (!VariablePath.MayHoldVariables(path))
        {
            return [];
        }

        GdalLibrary.LoadAllDrivers();
        using DatasetHandle dataset = OpenFile(path);
        return Native.GDALGetRasterCount(dataset) > 0 ? [] : [.. VariablesOf(dataset).Keys];
    }

    /// <summary>The name of the netCDF variable that is open; null for any other raster.</summary>
    public static string? NameOf(DatasetHandle dataset) =>
        Native.GDALGetRasterCount(dataset) == 0
            ? null
            : GdalLibrary.Metadata(Native.GDALGetRasterBand(dataset, 1)).GetValueOrDefault("NETCDF_VARNAME");

    private static DatasetHandle OpenFile(string file)
    {
        OfflineGdal.RefuseRemoteSources(file);
        return OpenAddress(Path.GetFullPath(file), file);
    }

    private static DatasetHandle OpenAddress(string address, string path) =>
        Native.GDALOpenEx(address, RasterWithErrors, 0, 0, 0) is { IsInvalid: false } dataset
            ? dataset
            : throw new InputException(
                $"{Paths.Show(path)}: is no raster that GDAL can open ({GdalLibrary.LastError}). "
                    + "Give a local GeoTIFF or the like.");

    /// <summary>Each variable's name, with the address by which GDAL opens it: <c>NETCDF:"file":name</c>.</summary>
    private static Dictionary<string, string> VariablesOf(DatasetHandle dataset)
    {
        Dictionary<string, string> variables = [];
        foreach ((string key, string address) in GdalLibrary.Metadata(dataset.DangerousGetHandle(), "SUBDATASETS"))
        {
            if (key.EndsWith("_NAME", StringComparison.Ordinal))
            {
                variables[address[(address.LastIndexOf(':') + 1)..].TrimStart('/')] = address;
            }
        }

        return variables;
    }
}
