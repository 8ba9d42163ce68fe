using System.Text.Json.Nodes;
using SnowLoad.Climate;
using SnowLoad.Climate.Planning;
using SnowLoad.Climate.Tasks;
using SnowLoad.Configuration;
using SnowLoad.Files;

namespace SnowLoad.Pipeline;

/// <summary>
/// The configuration of a climate run, checked and with its defaults filled in. docs/climate.md lists the keys.
/// </summary>
public sealed class ClimateConfiguration
{
    private readonly Settings _settings;

    private ClimateConfiguration(Settings settings)
    {
        _settings = settings;
        Name = settings.Text("name", Path.GetFileNameWithoutExtension(settings.File))!;
        Climate = ClimateSettings.Read(settings);
        Slurm = SlurmSettings.Read(settings);
        settings.Finish();
        Climate.Check(settings);
    }

    /// <summary>The run's title.</summary>
    public string Name { get; }

    internal ClimateSettings Climate { get; }

    internal SlurmSettings Slurm { get; }

    internal IEnumerable<string> KnownKeys => _settings.KnownKeys;

    /// <summary>Reads a TOML file.</summary>
    /// <param name="path">The file. Paths in it start from its folder.</param>
    /// <param name="overrides">Assignments such as <c>climate.levels=2,3</c>. Paths in them start from the working
    /// directory.</param>
    /// <exception cref="InputException">The file is missing or wrong, or has an unknown key.</exception>
    public static ClimateConfiguration Load(string path, params IEnumerable<string> overrides) =>
        new(Settings.Load(path, overrides));

    /// <summary>[slurm] is not recorded, since where the tasks run changes no result.</summary>
    internal PlanOrigin OriginFor(string target)
    {
        JsonObject recorded = _settings.Resolved.DeepClone().AsObject();
        recorded.Remove(SlurmSettings.Section);
        InputHash[] inputs =
        [
            .. _settings.PathsHandedOut.Append(_settings.File!)
            .Distinct()
            .Select(file => new InputHash(file, InputFile.Sha256Of(file))),
        ];
        return new PlanOrigin(FolderManifest.ProgramVersion, Name, target, _settings.Folder, recorded.ToJsonString(), inputs);
    }
}
