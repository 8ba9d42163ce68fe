using System.Text;
using System.Text.Json.Nodes;
using SnowLoad.Codes;
using SnowLoad.Conversion;
using SnowLoad.Extremes.Spatial;
using SnowLoad.Files;
using SnowLoad.Geography;
using SnowLoad.Mapping;
using SnowLoad.Pipeline;
using SnowLoad.Quality;
using SnowLoad.Runs;
using SnowLoad.Stations;
using SnowLoad.Swe;

namespace SnowLoad.Configuration;

/// <summary>A configuration, checked and with its defaults filled in. docs/configuration.md lists the keys.</summary>
public sealed class MapConfiguration
{
    private const string CommandLine = "the command line";

    private readonly bool _isForSingleFiles;

    internal MapConfiguration(Settings settings, IReadOnlyList<string>? files, Additions additions, string sourceWithoutFile)
    {
        File = settings.File;
        Folder = settings.Folder;
        Source = File is null ? sourceWithoutFile : Paths.Show(File);
        Name = settings.Text("name", Path.GetFileNameWithoutExtension(File) ?? "")!;
        Stations = StationSettings.Read(settings, files) with { Formats = additions.Formats };
        _isForSingleFiles = files is not null;
        Quality = QualitySettings.Read(settings);
        Swe = SweSelection.Read(settings, additions.AllSnowModels);
        Grid = GridSettings.Read(settings);
        Model = ModelSettings.Read(settings, additions.AllSpatialModels);
        Output = OutputSettings.Read(settings);
        Code = CodeSettings.Read(settings, Stations.Period);
        Page = PageSettings.Read(settings);
        settings.Finish();
        Resolved = settings.Resolved;
        KnownKeys = settings.KnownKeys;
        Relative = settings.Relative;
        PathsOf = settings.PathsOf;
        OtherInputs = [.. settings.PathsHandedOut.Concat(File is null ? [] : [File]).Distinct()];
    }

    /// <summary>The map's title.</summary>
    public string Name { get; }

    /// <summary>The model that converts depth to SWE.</summary>
    public SweModelKind SnowModel => Swe.Kind;

    /// <summary>The kind of spatial model.</summary>
    public SpatialModelKind SpatialModel => Model.Kind;

    /// <summary>In years, ascending, and always with 50 among them.</summary>
    public IReadOnlyList<double> ReturnPeriods => Output.ReturnPeriods;

    /// <summary>The level of the two-sided limits.</summary>
    public double Confidence => Output.Confidence;

    internal string? File { get; }

    /// <summary>The full path from which the paths of <see cref="Resolved"/> start.</summary>
    internal string Folder { get; }

    internal string Source { get; }

    internal StationSettings Stations { get; }

    internal QualitySettings Quality { get; }

    internal SweSelection Swe { get; }

    internal NetworkSettings Network =>
        new(Stations, Quality, Swe, Source) { OtherInputs = OtherInputs, ExpectsEveryStation = !_isForSingleFiles };

    internal GridSettings Grid { get; }

    internal ModelSettings Model { get; }

    internal OutputSettings Output { get; }

    internal CodeSettings Code { get; }

    internal PageSettings Page { get; }

    internal MappingSettings Mapping =>
        new(Source, Stations, Quality, Model, Output) { MaxElevationM = Code.MaxElevationM ?? double.PositiveInfinity };

    internal IEnumerable<string> KnownKeys { get; }

    internal JsonObject Resolved { get; }

    internal Func<string, string> Relative { get; }

    /// <summary>The full paths that a key names; none if it is no key for files.</summary>
    internal Func<string, IReadOnlyList<string>> PathsOf { get; }

    /// <summary>Every input but the depth files.</summary>
    internal IReadOnlyList<string> OtherInputs { get; }

    internal IEnumerable<string> AllInputs => OtherInputs.Concat(Stations.Maxima is null ? Paths.Expand(Stations.Depth) : []);

    /// <summary>
    /// The value of a key such as <c>stations.min_winters</c>, or its default; null if it has neither. Numbers have a decimal
    /// point, and a list is written as in JSON.
    /// </summary>
    public string? this[string key]
    {
        get
        {
            JsonNode? node = Resolved;
            foreach (string part in key.Split('.', 3))
            {
                node = (node as JsonObject)?[part];
            }

            return node is JsonValue ? node.ToString() : node?.ToJsonString();
        }
    }

    /// <summary>Reads a TOML file.</summary>
    /// <param name="path">The file. Paths in it start from its folder.</param>
    /// <param name="overrides">Assignments such as <c>model.kind=linear</c>. Paths in them start from the working
    /// directory.</param>
    /// <exception cref="InputException">The file is missing or wrong, or has an unknown key.</exception>
    public static MapConfiguration Load(string path, params IEnumerable<string> overrides) =>
        new(Settings.Load(path, overrides), null, Additions.None, CommandLine);

    /// <summary>The configuration of a job on some depth files, as <c>inspect</c> and <c>swe</c> take them.</summary>
    /// <param name="files">Files, folders or patterns; or one configuration (.toml), which is loaded.</param>
    /// <param name="overrides">Assignments such as <c>stations.depth_unit=mm</c>.</param>
    /// <exception cref="InputException">A setting is wrong or unknown.</exception>
    public static MapConfiguration ForFiles(IReadOnlyList<string> files, params IEnumerable<string> overrides)
    {
        if (files is [var only] && only.EndsWith(".toml", StringComparison.OrdinalIgnoreCase))
        {
            return Load(only, overrides);
        }

        return new MapConfiguration(Settings.Load(null, overrides), files, Additions.None, CommandLine);
    }

    /// <summary>The full paths of all files that it names, with folders and patterns expanded.</summary>
    /// <exception cref="InputException">A pattern matches no file.</exception>
    public IReadOnlyList<string> FindInputs() => [.. AllInputs];

    /// <summary>Every key with its value or default, as run.json has them.</summary>
    public string ToJson()
    {
        using var bytes = new MemoryStream();
        JsonOutput.Write(bytes, Resolved);
        return Encoding.UTF8.GetString(bytes.ToArray()).TrimEnd();
    }
}
