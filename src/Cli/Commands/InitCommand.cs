using System.CommandLine;
using System.Text;
using SnowLoad.Files;
using SnowLoad.Pipeline.Drafting;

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
        string path = Path.Combine(call.Get(_folder), ConfigurationDraft.FileName);
        if (Path.Exists(path))
        {
            throw new InputException($"{Paths.Show(path)}: exists, and is not overwritten. Rename or delete it first.");
        }

        string text = call.Work(context => ConfigurationDraft.Write(call.Get(_folder), call.Overrides, context));
        OutputFile.Write(path, [], stream => stream.Write(Encoding.UTF8.GetBytes(text)));
        call.Say($"{text}\nWritten to {Paths.Show(path)}. Next: snowload map {Paths.Show(path)}");
        return App.Done;
    }
}
