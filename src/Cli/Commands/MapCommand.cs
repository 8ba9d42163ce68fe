using System.CommandLine;
using SnowLoad.Configuration;
using SnowLoad.Files;
using SnowLoad.Mapping;
using SnowLoad.Pipeline;
using SnowLoad.Reports;

namespace SnowLoad.Cli.Commands;

internal sealed class MapCommand : Verb
{
    private readonly Argument<string> _configuration;
    private readonly Option<string?> _out;

    public MapCommand()
        : base("map", "The main job: from station files to a run folder with the snow load map.")
    {
        _configuration = Positional<string>("CONFIG", "A configuration (.toml).");
        _out = Flag<string?>("--out", "DIR", "The run folder; runs/ and the configuration's name by default.");
    }

    public static string DefaultFolder(string configuration) =>
        Path.Combine("runs", Path.GetFileNameWithoutExtension(configuration));

    public static void Summarise(Call call, FittedMap map, string folder)
    {
        MapSummary summary = map.Summary;
        call.Say(
            $"{map.Configuration.Name}: 50-year ground snow load from {summary.Least.KilonewtonsPerSquareMetre:0.00} to ",
            $"{summary.Greatest.KilonewtonsPerSquareMetre:0.00} kN/m²");
        call.Say(
            $"  stations  {map.Model.Stations.Count} of {map.Inputs.Stations.Count} used, ",
            $"with {map.Model.Stations.Sum(station => station.Winters):N0} winters");
        call.Say($"  model     {map.Model.Spatial.Kind}, log-likelihood {map.Model.Spatial.LogLikelihood:0.000}");
        call.Say(
            $"  cells     {summary.CellsWithValue:N0} of {summary.Cells:N0} have a value ",
            $"({map.Landscape.Grid.CellKm * 1000:0} m, {map.Landscape.Grid.Crs.Name})");
        if (summary.Flagged.Count > 0)
        {
            IEnumerable<string> flags = summary.Flagged.Select(flag => Invariant($"{flag.Value:N0} {flag.Key.Words().First()}"));
            call.Say($"  flags     {string.Join(", ", flags)}");
        }

        call.Say($"{map.Model.ConversionNote} {map.Conversion}");
        call.Say($"Written to {Paths.Show(folder)}. Start with report.html.");
    }

    public override int Run(Call call)
    {
        var configuration = MapConfiguration.Load(call.Get(_configuration), call.Overrides);
        string folder = call.Get(_out) ?? DefaultFolder(call.Get(_configuration));
        FittedMap map = call.Work(context => MapPipeline.Run(configuration, folder, context, RunPresenters.All));
        call.WarnIfFontIsMissing();
        Summarise(call, map, folder);
        return App.Done;
    }
}
