using SnowLoad.Configuration;
using SnowLoad.Swe;

namespace SnowLoad.Conversion;

/// <summary>The section <c>[swe]</c>: which model turns depth into SWE, and with what settings.</summary>
/// <param name="Choice">The model.</param>
/// <param name="Rasters">Paths by the names of the site inputs that they hold.</param>
/// <param name="Calendar">Where winters begin.</param>
/// <param name="UseMeasured">Whether measured SWE stands in for modelled SWE.</param>
internal sealed record SweSelection(
    ModelChoice Choice, IReadOnlyDictionary<string, string> Rasters, WinterCalendar Calendar, bool UseMeasured)
{
    public SweModelKind Kind => Choice.Kind;

    /// <summary>False where neither <c>swe.model</c> nor a parameter file names a model, so that the default is used.</summary>
    public bool IsNamed { get; init; } = true;

    /// <summary>Whether measured SWE corrects the modelled winters around it.</summary>
    public bool CorrectsLocally { get; init; }

    public static SweSelection Read(Settings settings, IReadOnlyList<SweModelKind> models)
    {
        // A file that does not exist is reported with the other missing files.
        ParameterFile? file = settings.Path("swe.parameter_file") is { } path && Path.Exists(path)
            ? ParameterFile.Read(path) : null;
        IEnumerable<string> names = models.Select(model => model.Name);
        string chosen = settings.Choice("swe.model", (file?.Kind ?? SweModels.Default).Name, names);
        SweModelKind kind = models.First(model => model.Name == chosen);
        if (file is not null && file.Kind != kind)
        {
            throw settings.Error("swe.model", $"is {kind.Name}, but {file.Name} is for {file.Kind.Name}. Change or remove one.");
        }

        if (settings.NamesIn("swe.parameters").Except(kind.Settings).FirstOrDefault() is { } unknown)
        {
            throw settings.Error($"swe.parameters.{unknown}", $"is an unknown key. {ModelChoice.SettingsOf(kind, unknown)}");
        }

        var choice = new ModelChoice(kind, Given(kind.Settings, name => settings.Text($"swe.parameters.{name}")))
        {
            File = file,
            PoolsUnlisted = settings.Choice("swe.unlisted_stations", "error", ["error", "pooled"]) == "pooled",
        };
        if (choice.Fault() is { } fault)
        {
            throw settings.Error($"swe.parameters.{fault.Setting}", $"is wrong: {fault.Message}");
        }

        bool useMeasured = settings.Flag("swe.use_measured", true);
        return new(
            choice,
            Given(models.SelectMany(model => model.SiteInputs).Distinct(), name => settings.Path($"swe.rasters.{name}")),
            new WinterCalendar(settings.Integer("stations.first_month", 9, 1, 12)),
            useMeasured)
        {
            IsNamed = file is not null || settings.Peek("swe.model") is not null,

            // Only a model whose error is known is corrected unasked, so that no other model's numbers change in silence.
            CorrectsLocally = settings.Flag("swe.local_correction", useMeasured && kind.Error is not null),
        };
    }

    private static Dictionary<string, string> Given(IEnumerable<string> names, Func<string, string?> read)
    {
        Dictionary<string, string> values = [];
        foreach (string name in names)
        {
            if (read(name) is { } value)
            {
                values[name] = value;
            }
        }

        return values;
    }
}
