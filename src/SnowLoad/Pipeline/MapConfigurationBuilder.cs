using System.Globalization;
using SnowLoad.Extremes.Spatial;
using SnowLoad.Pipeline;
using SnowLoad.Stations;
using SnowLoad.Swe;

namespace SnowLoad.Configuration;

/// <summary>
/// Builds a configuration in code. It has the keys, defaults and checks of a TOML file. The usual keys are properties, and
/// <see cref="Set(string, string[])"/> reaches all. Paths start from the working directory.
/// </summary>
public sealed class MapConfigurationBuilder
{
    private const string Origin = "the configuration in code";

    private readonly OrderedDictionary<string, string[]> _keys = [];

    /// <summary>A TOML file to start from. All that is set here overrides it.</summary>
    public string? BaseFile { get; set; }

    /// <summary>The map's title.</summary>
    public string? Name { get; set; }

    /// <summary><c>stations.table</c>: tables of the stations' ids, names and positions.</summary>
    public IList<string> StationTables { get; } = [];

    /// <summary><c>stations.depth</c>: files, folders or patterns of daily snow depth.</summary>
    public IList<string> DepthFiles { get; } = [];

    /// <summary>Formats of the program's own for those files. They are tried before SnowLoad's.</summary>
    public IList<StationFormat> StationFormats { get; } = [];

    /// <summary><c>swe.model</c>: one of <see cref="SweModels.All"/>, or a model of the program's own.</summary>
    public SweModelKind? SnowModel { get; set; }

    /// <summary><c>grid.elevation</c>: the raster of the elevation model.</summary>
    public string? Elevation { get; set; }

    /// <summary><c>grid.boundary</c>: the outline of the map.</summary>
    public string? Boundary { get; set; }

    /// <summary><c>model.kind</c>: one of <see cref="SpatialModels.All"/>, or a kind of the program's own.</summary>
    public SpatialModelKind? SpatialModel { get; set; }

    /// <summary>Sets a key to a text, or to a list of them. An empty text removes the value that the base file has.</summary>
    public MapConfigurationBuilder Set(string key, params string[] values)
    {
        _keys[key] = [.. values];
        return this;
    }

    /// <summary>Sets a key to a number, or to a list of them.</summary>
    public MapConfigurationBuilder Set(string key, params double[] values) =>
        Set(key, Array.ConvertAll(values, value => value.ToString(CultureInfo.InvariantCulture)));

    /// <summary>Sets a key to true or false.</summary>
    public MapConfigurationBuilder Set(string key, bool value) => Set(key, value ? "true" : "false");

    /// <summary>Checks all that was set, and fills in the defaults.</summary>
    /// <exception cref="InputException">A key is unknown, wrong or set twice, or a file is missing.</exception>
    public MapConfiguration Build()
    {
        var settings = Settings.Load(BaseFile, []);
        foreach ((string key, string[] values) in _keys)
        {
            settings.Override(key, values, Origin);
        }

        void FromProperty(string key, IEnumerable<string?> given)
        {
            string[] values = [.. given.OfType<string>()];
            if (values.Length == 0)
            {
                return;
            }

            if (_keys.ContainsKey(key))
            {
                throw new InputException($"{Origin}: {key} is set twice, by its property and by Set. Remove one.");
            }

            settings.Override(key, values, Origin);
        }

        FromProperty("name", [Name]);
        FromProperty("stations.table", StationTables);
        FromProperty("stations.depth", DepthFiles);
        FromProperty("swe.model", [SnowModel?.Name]);
        FromProperty("grid.elevation", [Elevation]);
        FromProperty("grid.boundary", [Boundary]);
        FromProperty("model.kind", [SpatialModel?.Name]);
        return new MapConfiguration(settings, null, new Additions(SnowModel, SpatialModel, [.. StationFormats]), Origin);
    }
}
