using System.CommandLine;
using System.Text;
using SnowLoad.Files;

namespace SnowLoad.Cli;

/// <summary>One run of a command: its arguments and its outputs.</summary>
internal sealed class Call(ParseResult parsed, Terminal terminal, CancellationToken cancellation)
{
    private const int MostThreads = 256;

    public static Option<string[]> Set { get; } =
        new("--set")
        {
            Description = "Overrides a key of the configuration. Repeatable.",
            HelpName = "section.key=value",
            Recursive = true,
        };

    public static Option<int?> Threads { get; } =
        new("--threads")
        {
            Description = "The most threads to use. Results do not depend on it.",
            HelpName = "N",
            Recursive = true,
        };

    public static Option<bool> Verbose { get; } =
        new("--verbose")
        {
            Description = "Prints every warning, the time of each stage, and stack traces.",
            Recursive = true,
            Arity = ArgumentArity.Zero,
        };

    public TextWriter Out { get; } = new StreamWriter(terminal.Out, new UTF8Encoding(false)) { NewLine = "\n" };

    public TextWriter Error { get; } =
        new StreamWriter(terminal.Error, new UTF8Encoding(false)) { AutoFlush = true, NewLine = "\n" };

    /// <summary>Those of the map in hand, for all that is printed for a person.</summary>
    public Units Units { get; set; } = new(IsPsf: false);

    public Stream RawOut => terminal.Out;

    /// <summary>Set by Ctrl-C or SIGTERM.</summary>
    public CancellationToken Cancellation => cancellation;

    public IReadOnlyList<string> Overrides => parsed.GetValue(Set) ?? [];

    /// <summary>For a command that reads no configuration, so that a setting is not ignored in silence.</summary>
    public void RefuseOverrides(string? except = null)
    {
        if (Overrides.FirstOrDefault(set => except is null || !set.StartsWith(except, StringComparison.Ordinal)) is { } idle)
        {
            throw new InputException(
                $"--set {idle}: has no effect on '{parsed.CommandResult.Command.Name}'. Remove it; a map's settings go to 'map'."
            );
        }
    }

    public T? Get<T>(Option<T> option) => parsed.GetValue(option);

    public T Get<T>(Argument<T> argument) => parsed.GetValue(argument)!;

    /// <summary>Prints a line for a person, in parts. Names come from files, and must not steer the terminal.</summary>
    public void Print(params FormattableString[] line) => Out.WriteLine(Wording.Printable(string.Concat(line.Select(Invariant))));

    /// <summary>Runs a library job, with progress on a terminal.</summary>
    public T Work<T>(Func<RunContext, T> job, bool showProgress = true)
    {
        int threads = Get(Threads) ?? Environment.ProcessorCount;
        if (threads < 1)
        {
            throw new InputException($"--threads is {threads}. Give 1 or more.");
        }

        List<Notice> notices = [];
        T Run(Action<string, double>? progress)
        {
            var context = new RunContext
            {
                Threads = Math.Min(threads, MostThreads),
                Cancellation = cancellation,
                OnNotice = notices.Add,
                OnProgress = progress,
            };
            T result = job(context);
            foreach (StageTime stage in Get(Verbose) ? context.Stages : [])
            {
                Error.WriteLine(Invariant($"stage: {stage.Name}: {stage.Elapsed.TotalSeconds:0.000} s"));
            }

            return result;
        }

        try
        {
            return terminal.Interactive && showProgress && !Get(Verbose) ? ProgressDisplay.Show(Run) : Run(null);
        }
        finally
        {
            // Also after a failure, which the warnings often explain.
            Warn(notices);
        }
    }

    /// <summary>Prints one line per kind, or with --verbose each warning. The most severe come first.</summary>
    public void Warn(params IReadOnlyList<Notice> notices)
    {
        IReadOnlyList<Notice> shown = Get(Verbose)
            ? [.. notices.OrderByDescending(notice => notice.Severity)]
            : Notice.OnePerKind(notices);
        foreach (Notice notice in shown)
        {
            string label = notice.Severity == Severity.Serious ? "warning: SERIOUS:" : "warning:";
            Error.WriteLine($"{label} {Wording.Printable(Units.Annotated(notice.Message))}");
        }

        if (shown.Count < notices.Count)
        {
            Error.WriteLine(Invariant($"--verbose prints all {notices.Count:N0} warnings."));
        }
    }

    public void SavePicture(string path, IEnumerable<string> inputs, byte[] bytes)
    {
        OutputFile.Write(path, inputs, stream => stream.Write(bytes));
        WarnIfFontIsMissing();
    }

    public void WarnIfFontIsMissing()
    {
        if (Reports.Pictures.CheckFont() is { } warning)
        {
            Warn(warning);
        }
    }

    /// <summary>Writes a result to the file that was asked for, or else to standard output.</summary>
    public void Emit(string? path, IEnumerable<string> inputs, Action<Stream> write)
    {
        if (path is null or "-")
        {
            write(terminal.Out);
        }
        else
        {
            OutputFile.Write(path, inputs, write);
        }
    }
}
