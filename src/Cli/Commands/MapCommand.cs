using System.CommandLine;
using SnowLoad.Configuration;
using SnowLoad.Mapping;
using SnowLoad.Pipeline;
using SnowLoad.Reports;
using SnowLoad.Runs;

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

    public static void Summarise(Call call, MapResult map, string folder)
    {
        MapSummary summary = map.Summary;
        int winters = map.Stations.Where(station => station.IsUsed)
            .Sum(station => station.Winters.Count(winter => winter.Maximum is not null));
        var units = Units.Of(map.Method);
        (double least, double greatest) = (summary.Least.KilonewtonsPerSquareMetre, summary.Greatest.KilonewtonsPerSquareMetre);
        call.Print($"{map.Configuration.Name}: 50-year ground snow load from {units.BareLoad(least)} to {units.Load(greatest)}");
        call.Print($"  stations  {map.Method.StationCount} of {map.Stations.Count} used, with {winters:N0} winters");
        call.Print($"  model     {map.Method.Spatial.Kind}, log-likelihood {map.Method.Spatial.LogLikelihood:0.000}");
        call.Print(
            $"  cells     {summary.CellsWithValue:N0} of {summary.Cells:N0} have a value ",
            $"({map.Grid.CellKm * 1000:0} m, {map.Grid.CrsName})");
        if (summary.Flagged.Count > 0)
        {
            IEnumerable<string> flags =
                summary.Flagged.Select(flag => Invariant($"{flag.Value:N0} {CautionMeaning.Of(flag.Key).Single().Word}"));
            call.Print($"  flags     {string.Join(", ", flags)}");
        }

        call.Print($"{map.Method.LimitsNote} {map.ConversionNote}");
        call.Print($"Written to {Wording.ShortPath(folder)}. Start with report.html; lookup.html is the page for the public.");
        if (Pictures.CheckTitle(map.Configuration.Name) is { } unprintable)
        {
            call.Warn(unprintable);
        }
    }

    public override int Run(Call call)
    {
        var configuration = MapConfiguration.Load(call.Get(_configuration), call.Overrides);
        call.Units = Units.Of(configuration);
        string folder = call.Get(_out) ?? DefaultFolder(call.Get(_configuration));
        MapResult map = call.Work(context => MapPipeline.Make(configuration, folder, MapReport.Files, context));
        call.WarnIfFontIsMissing();
        Summarise(call, map, folder);
        return App.Done;
    }
}
