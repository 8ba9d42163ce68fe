namespace SnowLoad.Climate.Tasks;

/// <summary>
/// The batch scripts for what a plan still lacks: an array for the maxima, one for the fits, and a job to join them.
/// </summary>
internal sealed class SlurmScripts(TaskFiles files, SlurmSettings settings, IReadOnlyList<string> program)
{
    /// <summary>In the order in which they depend on each other.</summary>
    public IEnumerable<(string Stage, string Text)> All()
    {
        foreach (ClimateTask[] stage in (ClimateTask[][])[files.Maxima, files.Fits])
        {
            int[] elements = [.. stage.Where(task => !task.IsDone).Select(task => task.Element).Distinct().Order()];
            if (elements.Length > 0)
            {
                yield return (stage[0].Stage, Script(stage[0].Stage, elements));
            }
        }

        yield return (ClimateTask.Join, Script(ClimateTask.Join, null));
    }

    /// <summary>From the tasks' folder.</summary>
    public static string LogPattern(string stage) => stage == ClimateTask.Join ? $"logs/{stage}-0.log" : $"logs/{stage}-%a.log";

    /// <summary>Within single quotes a shell takes everything for text.</summary>
    private static string Quoted(string word) => $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    /// <summary>As in 0-3,7.</summary>
    private static string Ranges(int[] ascending) =>
        string.Join(
            ',',
            ascending.Index()
                .GroupBy(at => at.Item - at.Index, at => at.Item)
                .Select(run => run.Count() == 1 ? Invariant($"{run.First()}") : Invariant($"{run.First()}-{run.Last()}")));

    /// <summary>No path stands in a #SBATCH line, where it could not be quoted.</summary>
    private string Script(string stage, int[]? elements)
    {
        (string Name, string? Value)[] options =
        [
            ("job-name", SlurmQueue.JobName(files, stage)),
            ("array", elements is null ? null : Ranges(elements)),
            ("output", LogPattern(stage)),
            ("partition", settings.Partition),
            ("account", settings.Account),
            ("time", settings.Time),
            ("mem", settings.Memory),
            ("ntasks", "1"),
            ("cpus-per-task", "1"),

            // Else a job whose predecessor failed would wait for ever.
            ("kill-on-invalid-dep", "yes"),
        ];
        IEnumerable<string> directives =
            options.Where(option => option.Value is not null).Select(o => $"#SBATCH --{o.Name}={o.Value}");
        string command = $"{string.Join(' ', program.Select(Quoted))} {TaskFiles.Command} {Quoted(files.PlanFile)} {stage}";
        string element = elements is null ? "0" : "\"$SLURM_ARRAY_TASK_ID\"";
        return $"#!/bin/sh\n{string.Join('\n', directives)}\nexec {command} {element} --threads "
            + $"\"${{SLURM_CPUS_PER_TASK:-1}}\"\n";
    }
}
