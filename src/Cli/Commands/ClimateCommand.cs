using System.CommandLine;
using SnowLoad.Climate;
using SnowLoad.Pipeline;
using SnowLoad.Reports;

namespace SnowLoad.Cli.Commands;

internal sealed class ClimateCommand : Verb
{
    private readonly Argument<string> _configuration;
    private readonly Option<string?> _out;
    private readonly Option<bool> _slurm, _dryRun, _noWait, _status;

    public ClimateCommand()
        : base("climate", "From gridded snow of climate models or a reanalysis to loads and climate factors.")
    {
        _configuration = Positional<string>("CONFIG", "A configuration (.toml) with a section [climate].");
        _out = Flag<string?>("--out", "DIR", "The run folder; runs/ and the configuration's name by default.");
        _slurm = Switch("--slurm", "Runs the tasks as jobs on Slurm, and waits for them.");
        _dryRun = Switch("--dry-run", "Writes nothing. With --slurm it prints the scripts, and else what is to be done.");
        _noWait = Switch("--no-wait", "With --slurm, returns as soon as the jobs are submitted.");
        _status = Switch("--status", "Says how far the tasks have come, and names those that failed.");
    }

    /// <summary>The command that starts this very build, native or through dotnet.</summary>
    private static string[] ThisProgram
    {
        get
        {
            string process = Environment.ProcessPath!;
            string library = Path.Combine(AppContext.BaseDirectory, "SnowLoad.Cli.dll");
            return Path.GetFileNameWithoutExtension(process) == "dotnet" ? [process, library] : [process];
        }
    }

    public static void Summarise(Call call, ClimateResult run)
    {
        string cells = Wording.Count(run["s50"].Values.Count, run.Raster is null ? "place" : "cell");
        string size = run.CellKm is { } km ? Invariant($" of {km:0.#} km") : "";
        call.Print($"{run.Name}: {Wording.Count(run.Members.Count, "member")}, {cells}{size}");
        (double least, double median, double greatest) = run.RangeOf("s50");
        call.Print($"  the model's 50-year load: {least:0.00} to {greatest:0.00} kN/m², median {median:0.00}");
        foreach (string level in run.Levels)
        {
            (least, median, greatest) = run.RangeOf($"factor_{level}");
            string range = double.IsNaN(median) ? "none" : Invariant($"{least:0.00} to {greatest:0.00}, median {median:0.00}");
            call.Print($"  factor from {run.TitleOf(run.Reference)} to {run.TitleOf(level)}: {range}");
        }

        if (run.Levels.Count > 0)
        {
            (least, _, greatest) = run.RangeOf("climate_factor");
            call.Print($"  climate factor: {least:0.00} to {greatest:0.00}");
        }
    }

    public override int Run(Call call)
    {
        if (call.Get(_noWait) && !call.Get(_slurm))
        {
            throw new InputException("--no-wait goes with --slurm. Add that, or leave both out.");
        }

        var configuration = ClimateConfiguration.Load(call.Get(_configuration), call.Overrides);
        string folder = call.Get(_out) ?? MapCommand.DefaultFolder(call.Get(_configuration));
        ClimateResult? result = call.Work(
            context => Run(call, ClimateJob.Plan(configuration, folder, context)),
            showProgress: !call.Get(_dryRun) && !call.Get(_status) && !call.Get(_noWait));
        if (result is not null)
        {
            call.WarnIfFontIsMissing();
            Summarise(call, result);
            call.Print($"Written to {Wording.ShortPath(folder)}. Start with report.html.");
        }

        return App.Done;
    }

    private static void PrintStatus(Call call, IReadOnlyList<ClimateTaskStatus> tasks)
    {
        (ClimateTaskState State, string Word)[] words =
            [(ClimateTaskState.InSlurm, "in Slurm"), (ClimateTaskState.Failed, "failed"), (ClimateTaskState.Missing, "to do")];
        foreach (IGrouping<string, ClimateTaskStatus> stage in tasks.GroupBy(task => task.Stage))
        {
            int Count(ClimateTaskState state) => stage.Count(task => task.State == state);
            string others = string.Concat(words.Where(w => Count(w.State) > 0).Select(w => $", {Count(w.State)} {w.Word}"));
            call.Print($"{stage.Key,-7} {Count(ClimateTaskState.Done)} of {stage.Count()} done{others}");
        }

        foreach (ClimateTaskStatus task in tasks.Where(task => task.State == ClimateTaskState.Failed))
        {
            call.Print($"failed: {task.Stage} {task.Index} ({task.Subject}); its log is {Wording.ShortPath(task.Log)}");
        }
    }

    private static void PrintScripts(Call call, ClimateJob job)
    {
        string? earlier = null;
        foreach ((string stage, string text) in job.Scripts(ThisProgram))
        {
            string dependency = earlier is null ? "" : $" --dependency=afterok:<the job of {earlier}.sh>";
            call.Print($"# In the tasks' folder: sbatch{dependency} {stage}.sh\n{text}");
            earlier = stage;
        }
    }

    /// <summary>Null where the call does not ask for the result.</summary>
    private ClimateResult? Run(Call call, ClimateJob job)
    {
        bool onSlurm = call.Get(_slurm);
        if (call.Get(_status) || (call.Get(_dryRun) && !onSlurm))
        {
            PrintStatus(call, job.Status());
            return null;
        }

        if (call.Get(_dryRun))
        {
            PrintScripts(call, job);
            return null;
        }

        if (!onSlurm)
        {
            return job.Run(ClimateReport.Files, ThisProgram);
        }

        string jobs = string.Join(", ", job.Submit(ThisProgram));
        call.Error.WriteLine($"Slurm has the jobs {jobs}. They go on without this call; --status says how far they are.");
        return call.Get(_noWait) ? null : job.Wait();
    }
}
