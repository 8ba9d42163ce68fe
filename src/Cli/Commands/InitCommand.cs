using System.CommandLine;
using SnowLoad.Pipeline;

namespace SnowLoad.Cli.Commands;

internal sealed class InitCommand : Verb
{
    private readonly Argument<string> _folder;

    public InitCommand()
        : base("init", "Looks at the files in a folder, and writes a commented configuration for them.") =>
        _folder = Positional<string>(
            "DIR", "Holds depth files and an elevation model, and perhaps a station list and a boundary.");

    public override int Run(Call call)
    {
        string path = call.Work(context => InitPipeline.Run(call.Get(_folder), call.Overrides, context));
        string shown = Wording.ShortPath(path);
        call.Print($"{File.ReadAllText(path)}\nWritten to {shown}. Next: snowload map {shown}");
        return App.Done;
    }
}
