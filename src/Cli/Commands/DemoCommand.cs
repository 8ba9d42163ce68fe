using System.CommandLine;
using SnowLoad.Pipeline;
using SnowLoad.Reports;

namespace SnowLoad.Cli.Commands;

internal sealed class DemoCommand : Verb
{
    private readonly Option<string?> _out;
    private readonly Option<int?> _seed;

    public DemoCommand()
        : base("demo", "Generates a synthetic country whose true loads are known, and maps it.")
    {
        _out = Flag<string?>("--out", "DIR", "The run folder, with the generated files under input/; runs/demo by default.");
        _seed = Flag<int?>("--seed", "N", "Another number gives another country.");
    }

    public override int Run(Call call)
    {
        string folder = call.Get(_out) ?? Path.Combine("runs", "demo");
        DemoResult demo = call.Work(context =>
            DemoPipeline.Run(folder, call.Get(_seed) ?? 1, call.Overrides, MapReport.Files, context));
        call.WarnIfFontIsMissing();
        call.Print($"All data here are synthetic: an invented island with invented winters.");
        MapCommand.Summarise(call, demo.Map, folder);
        call.Print(
            $"Against the known truth: median error {demo.MedianError * 100:0.0} %, bias {demo.Bias * 100:+0.0;-0.0} %; the ",
            $"{demo.Map.Configuration.Confidence * 100:0} % limits hold it in {demo.Coverage * 100:0} % of the cells.");
        call.Print($"To look a site up, open {Wording.ShortPath(Path.Combine(folder, "lookup.html"))} in a browser.");
        call.Print($"For exact values, the PDF sheet and the API, start the service: snowload serve {Wording.ShortPath(folder)}");
        return App.Done;
    }
}
