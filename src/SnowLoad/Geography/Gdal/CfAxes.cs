using System.Text.Json;

namespace SnowLoad.Geography.Gdal;

/// <summary>What a netCDF variable says of its axes by the CF conventions, which GDAL's raster of it leaves out.</summary>
/// <param name="AreDegrees">They are longitude and latitude.</param>
/// <param name="AreSwapped">Its rows run north and its columns east, which GDAL takes for the other way round.</param>
internal readonly record struct CfAxes(bool AreDegrees, bool AreSwapped)
{
    private const uint Multidimensional = 0x10;

    private static readonly string[] LongitudeWords =
        ["degrees_east", "degree_east", "degrees_e", "degree_e", "degreese", "degreee", "longitude", "lon"];
    private static readonly string[] LatitudeWords =
        ["degrees_north", "degree_north", "degrees_n", "degree_n", "degreesn", "degreen", "latitude", "lat"];
    private static readonly string[] NorthingWords = [.. LatitudeWords, "y", "projection_y_coordinate", "grid_latitude"];

    /// <summary>Both false for a raster that is no netCDF variable.</summary>
    public static CfAxes Of(DatasetHandle dataset, string file)
    {
        if (RasterVariables.NameOf(dataset) is not { } variable
            || DimensionsOf(file, variable) is not [.., var rows, var columns])
        {
            return default;
        }

        Dictionary<string, string> attributes = GdalLibrary.Metadata(dataset.DangerousGetHandle());
        bool swapped = Is(columns, NorthingWords) && !Is(rows, NorthingWords);
        (string east, string north) = swapped ? (rows, columns) : (columns, rows);
        return new CfAxes(Is(east, LongitudeWords) && Is(north, LatitudeWords), swapped);

        bool Is(string axis, string[] words)
        {
            string?[] descriptions =
            [
                axis,
                attributes.GetValueOrDefault($"{axis}#units"),
                attributes.GetValueOrDefault($"{axis}#standard_name"),
                attributes.GetValueOrDefault($"{axis}#axis"),
            ];
            return descriptions.Any(text => words.Contains(text, StringComparer.OrdinalIgnoreCase));
        }
    }

    /// <summary>In the file's order. None where the file is no netCDF file, such as a GeoTIFF that was made of one.</summary>
    private static string[] DimensionsOf(string file, string variable)
    {
        using DatasetHandle dataset = Native.GDALOpenEx(Path.GetFullPath(file), Multidimensional, 0, 0, 0);
        nint description = dataset.IsInvalid ? 0 : Native.GDALMultiDimInfo(dataset, 0);
        if (description == 0)
        {
            return [];
        }

        string text = GdalLibrary.Text(description);
        Native.VSIFree(description);
        try
        {
            using var json = JsonDocument.Parse(text);
            return json.RootElement.TryGetProperty("arrays", out JsonElement arrays)
                && arrays.TryGetProperty(variable, out JsonElement array)
                && array.TryGetProperty("dimensions", out JsonElement dimensions)
                    ? [.. dimensions.EnumerateArray().Select(dimension => $"{dimension}".TrimStart('/'))]
                    : [];
        }
        catch (JsonException)
        {
            return [];
        }
    }
}
