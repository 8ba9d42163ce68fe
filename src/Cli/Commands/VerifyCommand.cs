using System.CommandLine;
using SnowLoad.Runs;

namespace SnowLoad.Cli.Commands;

internal sealed class VerifyCommand : Verb
{
    private readonly Argument<string> _run;

    public VerifyCommand()
        : base("verify", "Checks that every file of a run is as it was written.") =>
        _run = Positional<string>("RUN", "A folder that map, validate or another command wrote.");

    public override int Run(Call call)
    {
        call.RefuseOverrides();
        string folder = call.Get(_run), shown = Wording.ShortPath(folder);
        FolderCheck check = call.Work(context => FolderCheck.Of(folder, context));
        if (check.Faults.Count > 0)
        {
            string faults = string.Concat(check.Faults.Select(fault => $"\n  {fault.File} {fault.Problem}."));
            throw new InputException($"{shown}: is not verified.{faults}\nCopy the folder again, or use 'snowload rerun'.");
        }

        call.Print($"{shown}: all {check.Files:N0} files are as they were written.");
        return App.Done;
    }
}
