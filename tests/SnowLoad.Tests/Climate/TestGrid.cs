using SnowLoad.Geography.Gdal;

namespace SnowLoad.Tests.Climate;

/// <summary>A small daily netCDF file in a calendar of 360 days, whose winters peak on 15 February.</summary>
internal sealed record TestGrid
{
    public const int PeakDay = 164;

    public int FirstWinter { get; init; } = 2001;

    public int Winters { get; init; } = 12;

    public double[] Longitudes { get; init; } = [10, 11, 12];

    public double[] Latitudes { get; init; } = [46, 47];

    public string[] Variables { get; init; } = ["snw"];

    public (string, object)[] Attributes { get; init; } = [("standard_name", "surface_snow_amount"), ("units", "kg m-2")];

    public double StepDays { get; init; } = 1;

    /// <summary>From the winter, the day since 1 September and the cell.</summary>
    public Func<int, double, int, double> Value { get; init; } = Snow;

    /// <summary>Which days since the first 1 September the file has.</summary>
    public Func<double, bool> HasDay { get; init; } = _ => true;

    public static double Peak(int winter, int cell) => 50 + (10 * cell) + (winter * 37 % 23 * 4);

    public static double Snow(int winter, double day, int cell) =>
        Peak(winter, cell) * Math.Max(0, 1 - (Math.Abs(day - PeakDay) / 80));

    public string Write(string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        double[] days = [.. Enumerable.Range(0, (int)(Winters * 360 / StepDays)).Select(step => step * StepDays).Where(HasDay)];
        IEnumerable<int> cells = Enumerable.Range(0, Latitudes.Length * Longitudes.Length);
        float At(double day, int cell) => (float)Value(FirstWinter + (int)(day / 360), day % 360, cell);
        float[] values = [.. days.SelectMany(day => cells.Select(cell => At(day, cell)))];
        if (path.EndsWith(".zarr", StringComparison.Ordinal))
        {
            WriteZarr(path, days, values);
            return path;
        }

        using var file = new ArrayWriter(path);
        file.AddAxis("time", days, ("units", $"days since {FirstWinter - 1}-09-01"), ("calendar", "360_day"));
        file.AddAxis("lat", Latitudes, ("units", "degrees_north"));
        file.AddAxis("lon", Longitudes, ("units", "degrees_east"));
        foreach (string variable in Variables)
        {
            file.Add<float>(variable, ["time", "lat", "lon"], [], Attributes);
            file.Write<float>(variable, [0, 0, 0], [days.Length, Latitudes.Length, Longitudes.Length], values);
        }

        return path;
    }

    /// <summary>As xarray writes it, with one chunk for each array and no compression.</summary>
    private void WriteZarr(string path, double[] days, float[] values)
    {
        Dictionary<string, double[]> axes = new() { ["time"] = days, ["lat"] = Latitudes, ["lon"] = Longitudes };
        void Add(string name, string[] dimensions, string attributes, double[] data)
        {
            string folder = Directory.CreateDirectory(Path.Combine(path, name)).FullName;
            string shape = string.Join(',', dimensions.Select(dimension => axes[dimension].Length));
            string layout = $"'zarr_format':2,'shape':[{shape}],'chunks':[{shape}],'dtype':'<f8','order':'C'";
            WriteJson($"{folder}/.zarray", $"{layout},'compressor':null,'filters':null,'fill_value':'NaN'");
            WriteJson($"{folder}/.zattrs", $"'_ARRAY_DIMENSIONS':['{string.Join("','", dimensions)}'],{attributes}");
            string chunk = string.Join('.', dimensions.Select(_ => 0));
            File.WriteAllBytes($"{folder}/{chunk}", System.Runtime.InteropServices.MemoryMarshal.AsBytes(data.AsSpan()));
        }

        static void WriteJson(string file, string members) => File.WriteAllText(file, $"{{{members.Replace('\'', '"')}}}");
        Add("time", ["time"], $"'units':'days since {FirstWinter - 1}-09-01','calendar':'360_day'", days);
        Add("lat", ["lat"], "'units':'degrees_north'", Latitudes);
        Add("lon", ["lon"], "'units':'degrees_east'", Longitudes);
        Add("snw", ["time", "lat", "lon"], "'units':'kg m-2'", [.. values.Select(value => (double)value)]);
        WriteJson($"{path}/.zgroup", "'zarr_format':2");
    }
}
