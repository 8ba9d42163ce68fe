using System.CommandLine;
using SnowLoad.Pipeline;
using SnowLoad.Reports;
using SnowLoad.Runs;

namespace SnowLoad.Cli.Commands;

internal sealed class DiffCommand : Verb
{
    private readonly Argument<string> _old, _new;
    private readonly Option<string?> _out;

    public DiffCommand()
        : base("diff", "What changed between two runs, and which settings, inputs and decisions differ.")
    {
        _old = Positional<string>("OLD", "A folder that map wrote.");
        _new = Positional<string>("NEW", "Another. Differences are this one less the first.");
        _out = Flag<string?>("--out", "DIR", "Receives the map of the difference, a page and the full tables.");
    }

    public override int Run(Call call)
    {
        call.RefuseOverrides();
        string? folder = call.Get(_out);
        using var old = MapRun.Open(call.Get(_old));
        using var @new = MapRun.Open(call.Get(_new));
        RunDifference difference = call.Work(context => DiffPipeline.Run(old, @new, folder, DifferenceReport.Files, context));
        call.Print($"{DifferenceReport.Text(difference)}");
        if (folder is null)
        {
            call.Print($"--out DIR adds a map, a page and the full tables.");
            return App.Done;
        }

        call.WarnIfFontIsMissing();
        call.Print($"Written to {Wording.ShortPath(folder)}. Start with report.html.");
        return App.Done;
    }
}
