using System.CommandLine;
using SnowLoad.Pipeline;
using SnowLoad.Reports;

namespace SnowLoad.Cli.Commands;

internal sealed class DemoCommand : Verb
{
    private readonly Option<string?> _out;
    private readonly Option<int?> _seed;
    private readonly Option<bool> _climate;

    public DemoCommand()
        : base("demo", "Generates a synthetic country whose true loads are known, and maps it.")
    {
        _out = Flag<string?>("--out", "DIR", "The run folder, with the generated files under input/; runs/demo by default.");
        _seed = Flag<int?>("--seed", "N", "Another number gives another country.");
        _climate = Switch("--climate", "Also generates climate models with known factors, and applies their factor to the map.");
    }

    public override int Run(Call call)
    {
        string folder = call.Get(_out) ?? Path.Combine("runs", "demo");
        int seed = call.Get(_seed) ?? 1;
        ClimateDemoResult? climate = call.Get(_climate)
            ? call.Work(
                context => ClimateDemoPipeline.Run(folder, seed, call.Overrides, ClimateReport.Files, MapReport.Files, context))
            : null;
        DemoResult demo =
            climate?.Demo ?? call.Work(context => DemoPipeline.Run(folder, seed, call.Overrides, MapReport.Files, context));
        call.WarnIfFontIsMissing();
        call.Print($"All data here are synthetic: an invented island with invented winters.");
        MapCommand.Summarise(call, demo.Map, folder);
        call.Print(
            $"Against the known truth: median error {demo.MedianError * 100:0.0} %, bias {demo.Bias * 100:+0.0;-0.0} %; the ",
            $"{demo.Map.Configuration.Confidence * 100:0} % limits hold it in {demo.Coverage * 100:0} % of the cells.");
        call.Print($"To look a site up, open {Wording.ShortPath(Path.Combine(folder, "lookup.html"))} in a browser.");
        call.Print($"For exact values, the PDF sheet and the API, start the service: snowload serve {Wording.ShortPath(folder)}");
        if (climate is not null)
        {
            call.Print($"");
            ClimateCommand.Summarise(call, climate.Climate);
            call.Print(
                $"Against the known truth: the last factor is within 3 % in {climate.WithinThreePercent * 100:0} % of the snowy ",
                $"cells; its 90 % limits hold it in {climate.Coverage * 100:0} %.");
            call.Print($"The map's sk.tif includes the climate factor. Its own report is climate/report.html.");
        }

        return App.Done;
    }
}
