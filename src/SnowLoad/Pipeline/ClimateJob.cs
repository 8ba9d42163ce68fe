using System.Text.Json.Nodes;
using SnowLoad.Climate;
using SnowLoad.Climate.Planning;
using SnowLoad.Climate.Tasks;
using SnowLoad.Files;
using SnowLoad.Runs;

namespace SnowLoad.Pipeline;

/// <summary>
/// The job of <c>snowload climate</c>: from gridded snow to loads and climate factors. Its tasks each write one file into
/// <see cref="TaskFolder"/>, here or on Slurm, and a later job does only those that are missing or out of date.
/// </summary>
public sealed class ClimateJob
{
    private const string Command = "climate";

    private readonly TaskFiles _files;
    private readonly SlurmSettings _slurm;
    private readonly RunContext _context;

    private ClimateJob(TaskFiles files, SlurmSettings slurm, RunContext context) =>
        (_files, _slurm, _context) = (files, slurm, context);

    /// <summary>
    /// The folder of the tasks' files and logs, beside the run folder. It may be deleted when no job is running.
    /// </summary>
    public string TaskFolder => _files.Folder;

    private SlurmQueue Queue => new(_files, _context.Cancellation);

    /// <summary>Checks the input and splits the work. It reads no grid's values, and writes nothing.</summary>
    /// <param name="configuration">What to compute.</param>
    /// <param name="folder">The run folder: new or empty, or an earlier climate run, which will be replaced.</param>
    /// <param name="context">Threads, progress, warnings and cancellation, for all that the job does.</param>
    /// <exception cref="InputException">A file or setting is wrong.</exception>
    public static ClimateJob Plan(ClimateConfiguration configuration, string folder, RunContext? context = null)
    {
        context ??= new RunContext();
        string target =
            string.IsNullOrWhiteSpace(folder) ? throw new InputException("--out is empty. Name a folder.") : Paths.Real(folder);
        string tasks = TaskFiles.FolderOf(target);
        ClimatePlan plan = context.Stage(
            "Planning", () =>
                ClimatePlanner.Plan(configuration.Climate, configuration.OriginFor(target), [target, tasks], context));
        return new ClimateJob(new TaskFiles(plan, tasks), configuration.Slurm, context);
    }

    /// <summary>Does what <c>snowload climate-task</c> does: one element of a stage of a stored plan.</summary>
    /// <param name="planFile">The plan, in a <see cref="TaskFolder"/>.</param>
    /// <param name="stage"><c>maxima</c>, <c>fits</c> or <c>join</c>.</param>
    /// <param name="element">The index in the stage's job array.</param>
    /// <param name="extraFiles">For the join, as for <see cref="Run"/>.</param>
    /// <param name="context">Threads and cancellation.</param>
    public static void RunTask(
        string planFile,
        string stage,
        int element,
        Func<ClimateResult, IEnumerable<ExtraFile>>? extraFiles = null,
        RunContext? context = null)
    {
        context ??= new RunContext();
        var files = new TaskFiles(ClimatePlan.Read(planFile), Path.GetDirectoryName(Path.GetFullPath(planFile))!);
        if (stage == ClimateTask.Join)
        {
            using RunStaging staging = Begin(files.Plan, context);
            Join(files, staging, extraFiles, context);
            return;
        }

        ClimateTask[] tasks = [.. files.Maxima.Concat(files.Fits).Where(task => task.Stage == stage && task.Element == element)];
        if (tasks.Length == 0)
        {
            throw new InputException(
                $"{Paths.Show(planFile)}: has no task {Wording.Quote(stage)} {element}. Call 'snowload climate'.");
        }

        foreach (ClimateTask task in tasks.Where(task => !task.IsDone))
        {
            files.Run(task, context.Cancellation);
        }
    }

    /// <summary>Does the missing tasks on this machine, and writes the run folder, which appears whole or not at all.</summary>
    /// <param name="extraFiles">Adds files to the run. <c>ClimateReport.Files</c> in SnowLoad.Reports adds the report.</param>
    /// <param name="program">The command that starts <c>snowload</c>. With it, large members are read in parallel
    /// processes.</param>
    /// <exception cref="InputException">A file or the folder is wrong.</exception>
    /// <exception cref="TaskFailedException">A task failed for another reason.</exception>
    public ClimateResult Run(
        Func<ClimateResult, IEnumerable<ExtraFile>>? extraFiles = null, IReadOnlyList<string>? program = null)
    {
        using RunStaging staging = Begin(_files.Plan, _context);
        _files.Prepare();
        new LocalTasks(_files, program, _context).Run();
        return Join(_files, staging, extraFiles, _context);
    }

    /// <summary>The batch scripts that <see cref="Submit"/> would hand to Slurm. Each waits for the one before it.</summary>
    /// <param name="program">The command that starts <c>snowload</c> on the cluster's nodes.</param>
    public IReadOnlyList<(string Stage, string Text)> Scripts(IReadOnlyList<string> program) =>
        [.. new SlurmScripts(_files, _slurm, program).All()];

    /// <summary>Hands the missing tasks and the join to Slurm, unless it still has this run's jobs.</summary>
    /// <param name="program">The command that starts <c>snowload</c> on the cluster's nodes.</param>
    /// <returns>The ids of the jobs.</returns>
    /// <exception cref="InputException">Slurm is missing, refuses a job, or still has jobs of other input for this
    /// folder.</exception>
    public IReadOnlyList<string> Submit(IReadOnlyList<string> program)
    {
        string[] active = [.. Queue.Active().Select(job => job.JobId).Distinct()];
        if (active.Length > 0)
        {
            return File.Exists(_files.PlanFile) ? active : throw new InputException(
                $"{Paths.Show(_files.Plan.Origin.Target)}: Slurm still has jobs for it from other settings or files. "
                    + $"Wait for them, or end them: scancel {string.Join(' ', active)}");
        }

        Begin(_files.Plan, _context).Dispose();
        _files.Prepare();
        return Queue.Submit(Scripts(program));
    }

    /// <summary>Waits until Slurm has ended the jobs that were submitted. Cancelling the wait leaves them running.</summary>
    /// <exception cref="TaskFailedException">Some task has not written its file.</exception>
    public ClimateResult Wait()
    {
        ClimateTask[] tasks = [.. _files.Maxima, .. _files.Fits];
        void Report() => _context.OnProgress?.Invoke("Slurm", tasks.Count(task => task.IsDone) / (tasks.Length + 1.0));
        _context.Stage("Slurm", () => Queue.Wait(Report));

        // Tasks of later stages were never started.
        ClimateTaskStatus[] undone = [.. Status().Where(task => task.State != ClimateTaskState.Done)];
        if (undone.Length > 0)
        {
            throw new TaskFailedException(Describe([.. undone.Where(task => task.Stage == undone[0].Stage)]));
        }

        ClimateResult result = new ClimateJoin(_files).Result();
        _context.Warn(result.Notices);
        return result;
    }

    /// <summary>How far each task has come, with the join last.</summary>
    public IReadOnlyList<ClimateTaskStatus> Status()
    {
        // The jobs and logs of a plan that is out of date say nothing of this one.
        bool isCurrent = File.Exists(_files.PlanFile);
        HashSet<(string, int)> active = isCurrent ? [.. Queue.Active().Select(job => (job.Stage, job.Element))] : [];
        ClimateTaskStatus StatusOf(ClimateTask task)
        {
            string log = _files.LogOf(task.Stage, task.Element);
            ClimateTaskState state = isCurrent && File.Exists(log) ? ClimateTaskState.Failed : ClimateTaskState.Missing;
            state = active.Contains((task.Stage, task.Element)) ? ClimateTaskState.InSlurm : state;
            return new(task.Stage, task.Index, task.Subject, task.IsDone ? ClimateTaskState.Done : state, log);
        }

        return [.. _files.Maxima.Concat(_files.Fits).Append(_files.Join).Select(StatusOf)];
    }

    private static RunStaging Begin(ClimatePlan plan, RunContext context)
    {
        IEnumerable<string> grids =
            plan.Members.SelectMany(member => member.Tasks).SelectMany(task => task.Files).Select(file => file.Path);
        return RunFolder.Begin(plan.Origin.Target, plan.Origin.Inputs.Select(file => file.Path).Concat(grids), context, Command);
    }

    private static ClimateResult Join(
        TaskFiles files, RunStaging staging, Func<ClimateResult, IEnumerable<ExtraFile>>? extraFiles, RunContext context)
    {
        PlanOrigin origin = files.Plan.Origin;
        ClimateResult result = context.Stage("Joining", () => new ClimateJoin(files).Result());
        context.Warn(result.Notices);
        string Relative(string path) => Path.GetRelativePath(origin.Folder, path).Replace('\\', '/');
        var provenance = Provenance.Of(
            origin.Configuration,
            [.. origin.Inputs.Concat(files.ReadHashes()).Select(file => (Relative(file.Path), file.Sha256))]);
        staging.RunId = provenance.Id;
        context.Stage("Writing", () =>
        {
            context.Each(
            [
                .. ExtraFile.WriteJobs(extraFiles?.Invoke(result), staging),
                .. new ClimateOutputs(result, files, staging).WriteJobs(),
            ]);
            JsonObject configuration = JsonNode.Parse(origin.Configuration)!.AsObject();
            JsonObject details = RunManifest.Details(provenance, configuration, result.Notices);

            // Without its time, a run has the same bytes wherever and whenever its tasks were done.
            details.Remove("created");
            staging.Commit(details);
        });
        files.MarkJoined();
        return result;
    }

    private static string Describe(ClimateTaskStatus[] failed)
    {
        const int Named = 5;
        static string Line(ClimateTaskStatus task)
        {
            string name = $"The task {task.Stage} {task.Index} ({task.Subject})";
            return File.Exists(task.Log)
                ? $"{name} failed; its log is {Paths.Show(task.Log)}. {File.ReadLines(task.Log).LastOrDefault()}".TrimEnd()
                : $"{name} was ended before it wrote its log, {Paths.Show(task.Log)}.";
        }

        string more = failed.Length > Named ? $"{failed.Length - Named} more failed; --status lists them. " : "";
        return $"{string.Join('\n', failed.Take(Named).Select(Line))}\n{more}Repeat the call: it keeps the tasks that are done.";
    }
}
