using System.CommandLine;
using SnowLoad.Pipeline;
using SnowLoad.Reports;
using SnowLoad.Runs;

namespace SnowLoad.Cli.Commands;

internal sealed class RerunCommand : Verb
{
    private readonly Argument<string> _run;
    private readonly Option<string?> _inputs, _out;

    public RerunCommand()
        : base("rerun", "Makes a run again from its recorded configuration, and says whether all is the same.")
    {
        _run = Positional<string>("RUN", "A folder that map wrote.");
        _inputs = Flag<string?>("--inputs", "DIR", "The folder that holds the inputs, if they have moved.");
        _out = Flag<string?>("--out", "DIR", "The folder for the new run.");
        _out.Required = true;
    }

    public override int Run(Call call)
    {
        call.RefuseOverrides();
        (string run, string folder) = (call.Get(_run), call.Get(_out)!);
        RerunResult result = call.Work(context =>
        {
            RerunResult made = RerunPipeline.Run(run, folder, call.Get(_inputs), MapReport.Files, context);
            call.Units = Units.Of(made.Map.Method);
            return made;
        });
        call.WarnIfFontIsMissing();

        (Provenance first, Provenance second) = (result.First, result.Map.Provenance);
        call.Print($"Run {first.Id} of SnowLoad {first.Version} was made again as run {second.Id} of {second.Version}.");
        string changed = Wording.Some(result.Inputs.Select(input => $"{input.Name} ({WhatHappened(input)})"));
        call.Print($"{(result.Inputs.Count == 0 ? "The inputs are the same." : $"The inputs DIFFER: {changed}.")}");
        call.Print($"{Verdict(result.DifferentResults)}");
        if (result.DifferentResults is not [])
        {
            call.Print($"'snowload diff {Wording.ShortPath(run)} {Wording.ShortPath(folder)}' compares the loads.");
        }

        call.Print($"Written to {Wording.ShortPath(folder)}.");
        return App.Done;
    }

    private static string WhatHappened(Change input) => input switch
    {
        { Old: null } => "new",
        { New: null } => "gone",
        _ => "changed",
    };

    private static string Verdict(IReadOnlyList<string>? different) => different switch
    {
        null => "The first run is of format 1 and has no hashes, so the results are not compared.",
        [] => "The results are the same: every raster, table and the model are identical, byte for byte.",
        _ => $"The results DIFFER: {Wording.Some(different)}.",
    };
}
