using System.CommandLine;
using SnowLoad.Configuration;

namespace SnowLoad.Cli.Commands;

/// <summary>A command on depth files. Its flags are short forms of configuration keys.</summary>
internal abstract class DepthFilesCommand : Verb
{
    private readonly Argument<string[]> _files;
    private readonly List<Func<Call, IEnumerable<string>>> _shortForms = [];

    protected DepthFilesCommand(string name, string description)
        : base(name, description)
    {
        _files = Positional<string[]>("FILE", "Depth files, folders or patterns; or one configuration (.toml).");
        ShortForm("--stations", "FILE", "stations.table", "A station table, with positions and the models' site inputs.");
        ShortForm("--unit", "cm|mm|m|in", "stations.depth_unit", "The unit of depth in files that state none.");
        ShortForm("--first-month", "1-12", "stations.first_month", "The month in which a winter begins: 9, or 3 in the south.");
        ShortForm("--date-format", "FORMAT", "stations.date_format", "For example dd/MM/yyyy.");
    }

    protected string[] Files(Call call) => call.Get(_files);

    protected MapConfiguration Configuration(Call call, string[]? files = null) =>
        MapConfiguration.ForFiles(files ?? Files(call), [.. call.Overrides, .. _shortForms.SelectMany(form => form(call))]);

    protected void ShortForm(string flag, string value, string key, string description)
    {
        Option<string?> option = Flag<string?>(flag, value, description);
        _shortForms.Add(call => call.Get(option) is { } text ? [$"{key}={text}"] : []);
    }

    protected void AddQualityFlags()
    {
        Option<bool> noChecks = Switch("--no-quality-control", "Takes every value as it stands.");
        Option<bool> noFilling = Switch("--no-fill", "Leaves gaps open.");
        _shortForms.Add(call => call.Get(noChecks) ? ["quality.checks=false"] : []);
        _shortForms.Add(call => call.Get(noFilling) ? ["quality.fill_gaps=false"] : []);
    }

    protected void AddModelSettings()
    {
        Option<string[]> settings = Flag<string[]>("--param", "name=value", "A setting of the snow model. Repeatable.");
        _shortForms.Add(call => (call.Get(settings) ?? []).Select(setting => $"swe.parameters.{setting}"));
    }
}
