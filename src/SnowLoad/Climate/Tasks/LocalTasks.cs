using SnowLoad.Files;

namespace SnowLoad.Climate.Tasks;

/// <summary>Does the missing tasks of a plan on this machine, in parallel.</summary>
/// <param name="files">The plan.</param>
/// <param name="program">The command that starts SnowLoad, or null to stay within this process.</param>
/// <param name="context">Threads, progress and cancellation.</param>
internal sealed class LocalTasks(TaskFiles files, IReadOnlyList<string>? program, RunContext context)
{
    private const int WrongInputStatus = 2;

    // For less input, starting processes takes longer than it saves.
    private const long BytesWorthProcesses = 100_000_000;

    public void Run()
    {
        // GDAL lets only one thread of a process into the netCDF library, so reading in parallel takes processes.
        ClimateTask[] maxima = [.. files.Maxima.Where(task => !task.IsDone)];
        bool inProcesses = program is not null && context.Threads > 1 && maxima.Length > 1 && InputBytes() > BytesWorthProcesses;
        if (inProcesses)
        {
            RunStage("Maxima", [.. maxima.DistinctBy(task => task.Element)], RunAsProcess);
        }
        else
        {
            RunStage("Maxima", maxima, RunHere);
        }

        RunStage("Fits", [.. files.Fits.Where(task => !task.IsDone)], RunHere);
    }

    private long InputBytes() =>
        files.Plan.Members.SelectMany(member => member.Tasks).SelectMany(task => task.Files).Where(file => file.IsHashedHere)
            .SelectMany(file => Planning.SourceFile.PartsOf(file.Path))
            .Sum(part => part.Length);

    private void RunStage(string name, ClimateTask[] tasks, Action<ClimateTask> run) =>
        context.Stage(name, () => context.Map(
            tasks.Length,
            i =>
            {
                run(tasks[i]);
                return true;
            },
            name));

    private void RunHere(ClimateTask task)
    {
        try
        {
            files.Run(task, context.Cancellation);
        }
        catch (Exception error) when (error is InputException or IOException)
        {
            throw Failure(task, error.Message, error.ToString(), error is InputException);
        }
    }

    private void RunAsProcess(ClimateTask task)
    {
        string[] command = [.. program!, TaskFiles.Command, files.PlanFile, task.Stage, Invariant($"{task.Element}")];
        ChildProgram child = ChildProgram.Run(command, Environment.CurrentDirectory, context.Cancellation)
            ?? throw new TaskFailedException($"{program![0]} could not be started for a task. Repeat the call with --threads 1.");
        if (child.Status != 0)
        {
            string reason = child.Error == "" ? $"It ended with status {child.Status}." : child.Error.Split('\n')[^1];
            throw Failure(
                task, reason.Replace("error: ", "", StringComparison.Ordinal), child.Error, child.Status == WrongInputStatus);
        }
    }

    private Exception Failure(ClimateTask task, string reason, string log, bool isWrongInput)
    {
        string path = files.LogOf(task.Stage, task.Element);
        File.WriteAllText(path, log + "\n");
        string message =
            $"{reason} The task {task} failed; its log is {Paths.Show(path)}. A second call keeps the tasks that are done.";
        return isWrongInput ? new InputException(message) : new TaskFailedException(message);
    }
}
