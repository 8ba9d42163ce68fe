using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using SnowLoad.Files;

namespace SnowLoad.Climate.Tasks;

/// <summary>
/// Hands a plan's scripts to Slurm, and asks it what is left. The jobs of one run folder are known by their names.
/// </summary>
internal sealed class SlurmQueue(TaskFiles files, CancellationToken cancellation)
{
    // Asking is a load on a cluster's controller, so the pauses grow with the time waited.
    private const double ShortestPauseSeconds = 0.5, LongestPauseSeconds = 30, PauseGrowth = 1.1;

    // A busy controller may fail to answer.
    private const int MostFailuresInARow = 5;

    private static readonly string[] Stages = [ClimateTask.Maxima, ClimateTask.Fits, ClimateTask.Join];

    /// <summary>Whether jobs have ever been submitted from this folder. If not, Slurm is not asked.</summary>
    private bool WasUsed => File.Exists(Path.Combine(files.Folder, $"{ClimateTask.Join}.sh"));

    public static string JobName(TaskFiles files, string stage) =>
        $"snowload-{stage}-{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(files.Folder)))[..8]}";

    /// <summary>Each script waits for the one before it. If Slurm refuses one, those before it are withdrawn.</summary>
    public List<string> Submit(IEnumerable<(string Stage, string Text)> scripts)
    {
        List<string> ids = [];
        foreach ((string stage, string text) in scripts.ToList())
        {
            OutputFile.Write(Path.Combine(files.Folder, $"{stage}.sh"), [], stream => stream.Write(Encoding.UTF8.GetBytes(text)));
            string[] dependency = ids.Count == 0 ? [] : [$"--dependency=afterok:{ids[^1]}"];
            string[] command = ["sbatch", "--parsable", LogOption(stage), .. dependency, $"{stage}.sh"];
            ChildProgram sbatch = Call(command) ?? throw new InputException(
                "--slurm needs Slurm's sbatch, which was not found. Call it on a cluster's login node, or leave --slurm out.");
            if (sbatch.Status != 0)
            {
                _ = ids.Count > 0 ? Call(["scancel", .. ids]) : null;
                throw new InputException(
                    $"Slurm refused the job for the {stage}: {sbatch.Error.ReplaceLineEndings(" ")}. "
                        + "Check [slurm] in the configuration.");
            }

            ids.Add(sbatch.Output.Split('\n')[^1].Split(';')[0]);
        }

        return ids;
    }

    /// <summary>The elements that are waiting or running. None where Slurm is not installed.</summary>
    public List<(string Stage, int Element, string JobId)> Active()
    {
        string names = string.Join(',', Stages.Select(stage => JobName(files, stage)));
        ChildProgram? squeue =
            WasUsed ? Call(["squeue", "--noheader", "--all", "--array", $"--name={names}", "--format=%j %K %F"]) : null;
        if (squeue is { Status: not 0 })
        {
            throw new TaskFailedException($"Slurm does not say how its jobs stand: {squeue.Error} Repeat the call later.");
        }

        List<(string, int, string)> active = [];
        foreach (string line in squeue?.Output.Split('\n') ?? [])
        {
            if (line.Split(' ') is [var name, var index, var id])
            {
                int element = int.TryParse(index, CultureInfo.InvariantCulture, out int number) ? number : 0;
                active.Add((name.Split('-')[1], element, id));
            }
        }

        return active;
    }

    /// <summary>Returns when Slurm has none of the jobs left, however they ended.</summary>
    public void Wait(Action afterEachPause)
    {
        int failures = 0;
        for (double pause = ShortestPauseSeconds; ; pause = Math.Min(LongestPauseSeconds, pause * PauseGrowth))
        {
            try
            {
                if (Active().Count == 0)
                {
                    return;
                }

                failures = 0;
            }
            catch (TaskFailedException) when (++failures < MostFailuresInARow)
            {
                // Ask again after the pause.
            }

            cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(pause));
            cancellation.ThrowIfCancellationRequested();
            afterEachPause();
        }
    }

    /// <summary>Slurm takes a % anywhere in a log's path for a pattern, and a backslash for the end of all patterns.</summary>
    private string LogOption(string stage) => files.Folder.Contains('\\', StringComparison.Ordinal)
        ? throw new InputException(
            $"{Paths.Show(files.Folder)}: Slurm cannot log to a path with a backslash. Choose another --out.")
        : $"--output={files.Folder.Replace("%", "%%", StringComparison.Ordinal)}/{SlurmScripts.LogPattern(stage)}";

    private ChildProgram? Call(string[] command) => ChildProgram.Run(command, files.Folder, cancellation);
}
