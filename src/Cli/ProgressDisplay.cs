using Spectre.Console;

namespace SnowLoad.Cli;

/// <summary>A status line on a terminal. It is a class of its own so that Spectre is not loaded for a pipe.</summary>
internal static class ProgressDisplay
{
    public static T Show<T>(Func<Action<string, double>?, T> run)
    {
        IAnsiConsole console = AnsiConsole.Create(
            new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes });
        return console.Status().Start(
            "Starting",
            status => run((stage, done) => status.Status = done > 0 ? Invariant($"{stage} {done * 100:0} %") : stage));
    }
}
