using System.CommandLine;

namespace SnowLoad.Cli.Commands;

/// <summary>A command that scores snow models against measured SWE, and writes a folder.</summary>
internal abstract class ScoringCommand : DepthFilesCommand
{
    private readonly Option<string?> _out;
    private readonly Option<bool> _complete;

    protected ScoringCommand(string name, string description)
        : base(name, description)
    {
        AddQualityFlags();
        _complete = Switch(
            "--complete-winters",
            "Only winters with depth and SWE on every day from November to April, a peak of 50 mm and no jump above 1.5 m.");
        _out = Flag<string?>("--out", "DIR", $"Receives the tables and plots; runs/{name} by default.");
    }

    protected bool CompleteWintersOnly(Call call) => call.Get(_complete);

    protected string Folder(Call call) => call.Get(_out) ?? Path.Combine("runs", Name);
}
