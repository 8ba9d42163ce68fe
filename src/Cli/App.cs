using System.CommandLine;
using SnowLoad.Cli.Commands;

namespace SnowLoad.Cli;

/// <summary>Where a command's results and messages go.</summary>
/// <param name="Out">Results.</param>
/// <param name="Error">Progress, warnings and errors.</param>
/// <param name="Interactive">Whether a person is watching <paramref name="Error"/>.</param>
internal sealed record Terminal(Stream Out, Stream Error, bool Interactive);

/// <summary>Parses the arguments, runs the command, and turns what goes wrong into a message and an exit status.</summary>
internal static class App
{
    public const int Done = 0, Failed = 1, WrongInput = 2;

    public static int Run(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        Verb[] verbs =
        [
            new DemoCommand(), new InitCommand(), new MapCommand(), new MaximaCommand(), new ValidateCommand(), new SiteCommand(),
            new InspectCommand(), new SweCommand(), new FillCommand(), new FitCommand(),
            new CompareCommand(), new CalibrateCommand(), new CoverCommand(), new RoofCommand(),
            new ServeCommand(), new VerifyCommand(), new RerunCommand(), new DiffCommand(),
            new ClimateCommand(), new ClimateTaskCommand(),
        ];
        var root = new Command("snowload", "From weather stations' daily snow depths to the snow load map of a building code.")
        {
            new System.CommandLine.Help.HelpOption(), new VersionOption(), Call.Set, Call.Threads, Call.Verbose,
        };
        Array.ForEach(verbs, root.Subcommands.Add);
        ParseResult parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        var call = new Call(parsed, terminal, cancellation);
        try
        {
            if (parsed.Errors.Count > 0)
            {
                throw WrongCall(parsed, root);
            }

            int status = parsed.Action is null && parsed.CommandResult.Command is Verb chosen
                ? chosen.Run(call)
                : parsed.Invoke(
                    new InvocationConfiguration { Output = call.Out, Error = call.Error, ProcessTerminationTimeout = null });
            call.Out.Flush();
            return status;
        }
        catch (Exception error)
        {
            return Report(error, call, parsed.Errors.Count == 0 && parsed.GetValue(Call.Verbose));
        }
    }

    private static InputException WrongCall(ParseResult parsed, Command root)
    {
        Command command = parsed.CommandResult.Command;
        string help = command == root ? "See 'snowload --help'." : $"See 'snowload {command.Name} --help'.";
        if (command == root && parsed.UnmatchedTokens is [var word, ..] && !word.StartsWith('-'))
        {
            string nearest = Wording.Nearest(word, root.Subcommands.Where(verb => !verb.Hidden).Select(verb => verb.Name));
            return new InputException($"There is no command {Wording.Quote(word)}. Did you mean '{nearest}'? {help}");
        }

        string faults = string.Join(' ', parsed.Errors.Select(error => error.Message));
        return new InputException($"{faults} {help}");
    }

    private static int Report(Exception error, Call call, bool verbose)
    {
        (int status, string message) = error switch
        {
            InputException => (WrongInput, error.Message),
            GdalUnavailableException or Climate.TaskFailedException => (Failed, error.Message),
            OperationCanceledException => (Failed, "Interrupted. Nothing was changed."),
            AggregateException { InnerException: { } inner } => (Failed, inner.Message),
            IOException or UnauthorizedAccessException =>
                (Failed, $"{error.Message.TrimEnd('.')}. Check the free space and the permissions there."),

            // This is how .NET reports a quota on the size of files.
            ArgumentOutOfRangeException when error.Message.Contains("file system", StringComparison.Ordinal) =>
                (Failed, "A file is larger than the file system allows. Check the free space and the quota there."),
            OutOfMemoryException => (Failed, "Out of memory. Try fewer --threads, or a coarser grid."),
            _ => (Failed, $"An unexpected fault in SnowLoad: {error.Message} Please report it with the output of --verbose."),
        };
        call.Error.WriteLine($"error: {Wording.Printable(message)}");
        if (verbose)
        {
            call.Error.WriteLine(error);
        }

        return status;
    }
}
