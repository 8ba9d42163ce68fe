using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text.Json;
using SnowLoad.Climate.Fitting;
using SnowLoad.Climate.Planning;
using SnowLoad.Files;

namespace SnowLoad.Climate.Tasks;

/// <summary>One task of a plan.</summary>
/// <param name="Stage"><see cref="Maxima"/> or <see cref="Fits"/>.</param>
/// <param name="Index">Its number within the stage.</param>
/// <param name="Subject">What it works on, for people.</param>
/// <param name="Output">The one file that it writes.</param>
/// <param name="Bytes">The length of that file.</param>
internal sealed record ClimateTask(string Stage, int Index, string Subject, string Output, long Bytes)
{
    public const string Maxima = "maxima", Fits = "fits", Join = "join";

    // Slurm's usual limit on an array. Beyond it, each element does several tasks.
    private const int MostArrayElements = 1000;

    /// <summary>The element of its stage's job array that does it.</summary>
    public int Element => Index % MostArrayElements;

    /// <summary>Slurm may have no record of a job that has ended, so a task is judged by its file alone.</summary>
    public bool IsDone => new FileInfo(Output) is { Exists: true } file && file.Length == Bytes;

    public override string ToString() => Invariant($"{Stage} {Index} ({Subject})");
}

/// <summary>
/// The folder in which a plan's tasks leave their files. A file is named by a hash of all that it depends on, and appears whole
/// or not at all, so a task is done and up to date exactly when its file exists. The files are plain 32-bit floats.
/// </summary>
internal sealed class TaskFiles
{
    /// <summary>The program's command that does one element of a stage.</summary>
    public const string Command = "climate-task";

    private readonly MaximaTask[] _maximaTasks;

    public TaskFiles(ClimatePlan plan, string folder)
    {
        (Plan, Folder) = (plan, folder);
        PlanFile = Path.Combine(folder, $"plan-{ClimatePlan.KeyOf(plan, PlanJson.Default.ClimatePlan)}.json");
        _maximaTasks = [.. plan.Members.SelectMany(member => member.Tasks)];
        Maxima = [.. _maximaTasks.Select(Describe)];
        string key = ClimatePlan.KeyOf(new FitInputs(plan.Method, plan.Members, plan.RowsPerFit), PlanJson.Default.FitInputs);
        Fits =
            [.. Enumerable.Range(0, (plan.Cells.Rows + plan.RowsPerFit - 1) / plan.RowsPerFit).Select(i => DescribeFit(i, key))];
    }

    public ClimatePlan Plan { get; }

    public string Folder { get; }

    public string PlanFile { get; }

    public ClimateTask[] Maxima { get; }

    public ClimateTask[] Fits { get; }

    /// <summary>Its file is an empty mark that the run folder was written from this plan.</summary>
    public ClimateTask Join => new(ClimateTask.Join, 0, "the run folder", Path.ChangeExtension(PlanFile, ".joined"), 0);

    public FitLayers Layers => new(Plan.Method.Factors, Plan.Members.Length);

    public static string FolderOf(string target) => Paths.Real(target) + ".tasks";

    public string LogOf(string stage, int element) => Path.Combine(Folder, "logs", Invariant($"{stage}-{element}.log"));

    /// <summary>Stores the plan, and clears away the logs and the fits of earlier calls. Their maxima may serve again.</summary>
    public void Prepare()
    {
        OutputFile.CheckParent(PlanFile);
        string logs = Directory.CreateDirectory(Path.Combine(Folder, "logs")).FullName;
        string[] earlier =
        [
            .. Directory.GetFiles(Folder, "plan-????????????????.*"),
            .. Directory.GetFiles(Folder, $"{ClimateTask.Fits}-*.bin"),
            .. Directory.GetFiles(Folder, ".*.bin.*.partial"),
            .. new[] { ClimateTask.Maxima, ClimateTask.Fits, ClimateTask.Join }
                .SelectMany(stage => Directory.GetFiles(logs, $"{stage}-*.log")),
        ];
        foreach (string file in earlier.Except([PlanFile, .. Fits.Select(task => task.Output)]))
        {
            File.Delete(file);
        }

        OutputFile.Write(PlanFile, [], stream => JsonSerializer.Serialize(stream, Plan, PlanJson.Default.ClimatePlan));
    }

    public void Run(ClimateTask task, CancellationToken cancellation)
    {
        if (task.Stage == ClimateTask.Fits)
        {
            (int firstRow, int rows) = RowsOf(task.Index);
            float[][] layers = new BandFit(Plan, firstRow, rows, ReadMaxima, cancellation).Run();
            OutputFile.Write(task.Output, [], stream => Array.ForEach(layers, layer => Write(stream, layer)));
            return;
        }

        MaximaTask source = _maximaTasks[task.Index];
        var maxima = new WinterMaxima(source, cancellation);
        byte[] hashes = [.. source.Files.Where(file => file.IsHashedHere).SelectMany(file => SourceFile.HashOf(file.Path))];
        OutputFile.Write(task.Output, [], stream =>
        {
            Write(stream, maxima.SweMm);
            Write(stream, maxima.LastingWinters);
            stream.Write(hashes);
        });
    }

    public void MarkJoined() => File.WriteAllBytes(Join.Output, []);

    /// <summary>The maxima of some cells in the winters that are fitted.</summary>
    public MemberMaxima ReadMaxima(Member member, int firstCell, int cells)
    {
        var maxima = new MemberMaxima(new float[cells * member.Winters.Length], member.Winters.Length, new float[cells]);
        float[] field = new float[cells];
        foreach (MaximaTask task in member.Tasks)
        {
            using FileStream stream = Open(Maxima[Array.IndexOf(_maximaTasks, task)]);
            for (int stored = 0; stored < task.Winters.Length; stored++)
            {
                if (Array.BinarySearch(member.Winters, task.Winters[stored]) is >= 0 and var winter)
                {
                    Read(stream, ((long)stored * Plan.Cells.Total) + firstCell, field);
                    for (int cell = 0; cell < cells; cell++)
                    {
                        maxima.SweMm[(cell * member.Winters.Length) + winter] = field[cell];
                    }
                }
            }

            Read(stream, ((long)task.Winters.Length * Plan.Cells.Total) + firstCell, field);
            int allWinters = member.Tasks.Sum(each => each.Winters.Length);
            for (int cell = 0; cell < cells; cell++)
            {
                maxima.LastingShare[cell] += field[cell] / allWinters;
            }
        }

        return maxima;
    }

    /// <summary>One of <see cref="Layers"/> for all cells.</summary>
    public float[] ReadLayer(int layer)
    {
        float[] values = new float[Plan.Cells.Total];
        foreach (ClimateTask task in Fits)
        {
            (int firstRow, int rows) = RowsOf(task.Index);
            int cells = rows * Plan.Cells.Columns;
            using FileStream stream = Open(task);
            Read(stream, (long)layer * cells, values.AsSpan(firstRow * Plan.Cells.Columns, cells));
        }

        return values;
    }

    public List<InputHash> ReadHashes()
    {
        List<InputHash> files = [];
        byte[] hash = new byte[SHA256.HashSizeInBytes];
        foreach ((MaximaTask source, ClimateTask task) in _maximaTasks.Zip(Maxima))
        {
            using FileStream stream = Open(task);
            stream.Position = FloatsOf(source) * sizeof(float);
            foreach (SourceFile file in source.Files.Where(file => file.IsHashedHere))
            {
                stream.ReadExactly(hash);
                files.Add(new InputHash(file.Path, Convert.ToHexStringLower(hash)));
            }
        }

        return files;
    }

    private static long FloatsOf(MaximaTask task) => (task.Winters.Length + 1L) * task.Cells.Total;

    private static void Write(Stream stream, float[] values) => stream.Write(MemoryMarshal.AsBytes(values.AsSpan()));

    private static void Read(FileStream stream, long index, Span<float> values)
    {
        stream.Position = index * sizeof(float);
        stream.ReadExactly(MemoryMarshal.AsBytes(values));
    }

    private static FileStream Open(ClimateTask task) => task.IsDone
        ? new FileStream(task.Output, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete, bufferSize: 0)
        : throw new IOException($"The task {task} has not written {Paths.Show(task.Output)}. Repeat the call.");

    private (int First, int Count) RowsOf(int fit) =>
        (fit * Plan.RowsPerFit, Math.Min(Plan.RowsPerFit, Plan.Cells.Rows - (fit * Plan.RowsPerFit)));

    private ClimateTask Describe(MaximaTask task, int index) =>
        new(
            ClimateTask.Maxima,
            index,
            Wording.Printable(Invariant($"{task.Member} {task.Winters[0]}-{task.Winters[^1]}")).Trim(),
            Path.Combine(Folder, $"{ClimateTask.Maxima}-{ClimatePlan.KeyOf(task, PlanJson.Default.MaximaTask)}.bin"),
            (FloatsOf(task) * sizeof(float)) + (task.Files.Count(file => file.IsHashedHere) * SHA256.HashSizeInBytes));

    private ClimateTask DescribeFit(int index, string key)
    {
        (int first, int rows) = RowsOf(index);
        return new ClimateTask(
            ClimateTask.Fits,
            index,
            Invariant($"{(Plan.Cells.ArePoints ? "places" : "rows")} {first + 1}-{first + rows}"),
            Path.Combine(Folder, Invariant($"{ClimateTask.Fits}-{key}-{index}.bin")),
            (long)Layers.Count * rows * Plan.Cells.Columns * sizeof(float));
    }
}
