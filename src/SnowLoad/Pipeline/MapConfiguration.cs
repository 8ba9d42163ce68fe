using System.Text.Json.Nodes;
using SnowLoad.Codes;
using SnowLoad.Conversion;
using SnowLoad.Files;
using SnowLoad.Geography;
using SnowLoad.Mapping;
using SnowLoad.Quality;
using SnowLoad.Stations;

namespace SnowLoad.Configuration;

/// <summary>A configuration, checked and with its defaults filled in. docs/configuration.md lists the keys.</summary>
public sealed class MapConfiguration
{
    private MapConfiguration(Settings settings, IReadOnlyList<string>? files)
    {
        File = settings.File;
        Name = settings.Text("name", Path.GetFileNameWithoutExtension(File) ?? "")!;
        Stations = StationSettings.Read(settings, files);
        Quality = QualitySettings.Read(settings);
        Swe = SweSelection.Read(settings);
        Grid = GridSettings.Read(settings);
        Model = ModelSettings.Read(settings);
        Output = OutputSettings.Read(settings);
        FitInputs = [.. settings.PathsHandedOut.Distinct()];
        Code = CodeSettings.Read(settings, Stations.Period);
        settings.Finish();
        Resolved = settings.Resolved;
        KnownKeys = settings.KnownKeys;
        Relative = settings.Relative;
        PathsOf = settings.PathsOf;
        OtherInputs = [.. settings.PathsHandedOut.Concat(File is null ? [] : [File]).Distinct()];
    }

    /// <summary>The map's title.</summary>
    public string Name { get; }

    internal string? File { get; }

    internal string Source => File is null ? "the command line" : Paths.Show(File);

    internal StationSettings Stations { get; }

    internal QualitySettings Quality { get; }

    internal SweSelection Swe { get; }

    internal NetworkSettings Network =>
        new(Stations, Quality, Swe, Source) { OtherInputs = OtherInputs, ExpectsEveryStation = File is not null };

    internal GridSettings Grid { get; }

    internal ModelSettings Model { get; }

    internal OutputSettings Output { get; }

    internal CodeSettings Code { get; }

    internal MappingSettings Mapping =>
        new(Source, Stations, Quality, Model, Output) { MaxElevationM = Code.MaxElevationM ?? double.PositiveInfinity };

    /// <summary>The inputs, other than depth files, on which the fit depends. Those of [code] are not among them.</summary>
    internal IReadOnlyList<string> FitInputs { get; }

    internal IEnumerable<string> KnownKeys { get; }

    internal JsonObject Resolved { get; }

    internal Func<string, string> Relative { get; }

    /// <summary>The full paths that a key names; none if it is no key for files.</summary>
    internal Func<string, IReadOnlyList<string>> PathsOf { get; }

    /// <summary>Every input but the depth files.</summary>
    internal IReadOnlyList<string> OtherInputs { get; }

    internal IEnumerable<string> AllInputs => OtherInputs.Concat(Stations.Maxima is null ? Paths.Expand(Stations.Depth) : []);

    /// <summary>Reads a TOML file.</summary>
    /// <param name="path">The file. Paths in it start from its folder.</param>
    /// <param name="overrides">Assignments such as <c>model.kind=linear</c>. Paths in them start from the working
    /// directory.</param>
    /// <exception cref="InputException">The file is missing or wrong, or has an unknown key.</exception>
    public static MapConfiguration Load(string path, params IEnumerable<string> overrides) =>
        new(Settings.Load(path, overrides), null);

    /// <summary>The configuration of a command that is given depth files, or a configuration file in their place.</summary>
    internal static MapConfiguration ForFiles(IReadOnlyList<string> files, IEnumerable<string> overrides) =>
        files is [var only] && only.EndsWith(".toml", StringComparison.OrdinalIgnoreCase)
            ? Load(only, overrides)
            : new(Settings.Load(null, overrides), files);
}
