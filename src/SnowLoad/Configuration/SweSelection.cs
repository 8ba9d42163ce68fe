using SnowLoad.Swe;

namespace SnowLoad.Configuration;

/// <summary>The section <c>[swe]</c>: which model turns depth into SWE, and with what settings.</summary>
internal sealed record SweSelection(SweModelKind Kind, SweModel Model, WinterCalendar Calendar, bool UseMeasured)
{
    public static SweSelection Read(Settings settings)
    {
        SweModelKind kind = SweModels.Find(settings.Choice("swe.model", SweModels.Default.Name, SweModels.All.Select(model => model.Name)))!;
        Dictionary<string, string> parameters = kind.Settings.Select(name => (name, Value: settings.Text($"swe.parameters.{name}")))
            .Where(setting => setting.Value is not null).ToDictionary(setting => setting.name, setting => setting.Value!);
        try
        {
            return new(
                kind, kind.Create(new SweSettings(parameters)), new WinterCalendar(settings.Integer("stations.first_month", 9, 1, 12)), settings.Flag("swe.use_measured", true));
        }
        catch (SweSettingException error)
        {
            throw settings.Error($"swe.parameters.{error.Setting}", $"is wrong: {error.Message}");
        }
    }
}
