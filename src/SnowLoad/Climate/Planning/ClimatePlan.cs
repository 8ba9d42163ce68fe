using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using SnowLoad.Climate.Reading;
using SnowLoad.Files;

namespace SnowLoad.Climate.Planning;

/// <summary>
/// All that the tasks of a run need to know. It is stored as JSON, so that a task which waits in a queue opens only its own
/// files, and is not touched by later changes to the configuration.
/// </summary>
/// <param name="Origin">What the run folder records of the call.</param>
/// <param name="Method">How maxima become loads and factors.</param>
/// <param name="Cells">The size of the grid, or the number of points.</param>
/// <param name="Members">Those that take part.</param>
/// <param name="LeftOut">Those that do not reach the reference.</param>
/// <param name="SkippedFiles">Files among the members that are no grids.</param>
/// <param name="RowsPerFit">The rows that one task fits.</param>
internal sealed record ClimatePlan(
    PlanOrigin Origin, ClimateMethod Method, CellCount Cells, Member[] Members, Member[] LeftOut, string[] SkippedFiles,
    int RowsPerFit)
{
    public static ClimatePlan Read(string path)
    {
        try
        {
            using FileStream stream = InputFile.OpenRead(path);
            ClimatePlan? plan = JsonSerializer.Deserialize(stream, PlanJson.Default.ClimatePlan);
            return plan?.Origin?.Version == FolderManifest.ProgramVersion ? plan : throw new JsonException();
        }
        catch (JsonException error)
        {
            throw new InputException(
                $"{Paths.Show(path)}: is no plan of this version of SnowLoad. Call 'snowload climate' again.", error);
        }
    }

    /// <summary>A short hash that changes with the value and with the program's version.</summary>
    public static string KeyOf<T>(T value, JsonTypeInfo<T> type)
    {
        byte[] version = System.Text.Encoding.UTF8.GetBytes(FolderManifest.ProgramVersion);
        return Convert.ToHexStringLower(SHA256.HashData([.. version, .. JsonSerializer.SerializeToUtf8Bytes(value, type)]))[..16];
    }
}

/// <summary>What the run folder records of the call.</summary>
/// <param name="Version">The program's.</param>
/// <param name="Name">The run's title.</param>
/// <param name="Target">The full path of the run folder.</param>
/// <param name="Folder">That of the configuration, from which recorded paths start.</param>
/// <param name="Configuration">As resolved, in JSON.</param>
/// <param name="Inputs">All but the grids, whose hashes the tasks take.</param>
internal sealed record PlanOrigin(
    string Version, string Name, string Target, string Folder, string Configuration, InputHash[] Inputs);

internal sealed record InputHash(string Path, string Sha256);

/// <summary>The size of a grid. Points are rows of one column.</summary>
/// <param name="Rows">In the order of the file.</param>
/// <param name="Columns">The cells in a row.</param>
/// <param name="ArePoints">They have no neighbours, and give a table in place of rasters.</param>
internal sealed record CellCount(int Rows, int Columns, bool ArePoints)
{
    public int Total => Rows * Columns;
}

/// <summary>One run of a climate model, or a reanalysis.</summary>
/// <param name="Name">As in the table of warming.</param>
/// <param name="Tasks">They give its maxima, in the order of time.</param>
internal sealed record Member(string Name, MaximaTask[] Tasks)
{
    /// <summary>The winters that are fitted, ascending.</summary>
    public int[] Winters { get; init; } = [];

    /// <summary>The global warming of each of those, where the fit needs it.</summary>
    public double[] WarmingC { get; init; } = [];

    /// <summary>Winters between its first and its last whole one that lack days.</summary>
    public int[] WintersWithGaps { get; init; } = [];

    public int[] WintersWithoutWarming { get; init; } = [];

    /// <summary>It has one value a year, which the file does not call a maximum.</summary>
    public bool HasYearlyValues { get; init; }
}

/// <summary>Takes the maxima of some winters of one member. It holds all that they depend on, and nothing else.</summary>
/// <param name="Member">The member's name.</param>
/// <param name="Winters">Whole winters, ascending.</param>
/// <param name="Cells">The size of the grid.</param>
/// <param name="Files">The files that hold them, in the order of time; or the one table.</param>
/// <param name="Reading">Null for a table.</param>
internal sealed record MaximaTask(string Member, int[] Winters, CellCount Cells, SourceFile[] Files, GridReading? Reading)
{
    /// <summary>Whether there is a value on every day. Only then does the least value tell whether the snow melts.</summary>
    public bool IsDaily { get; init; }
}

/// <summary>A file as it was when the run was planned.</summary>
/// <param name="Path">Its full path.</param>
/// <param name="Stamp">Its size and time of change.</param>
/// <param name="Variable">The one to read; null for a table.</param>
/// <param name="Meaning">What that is; null for a table.</param>
internal sealed record SourceFile(string Path, string Stamp, string? Variable = null, SnowMeaning? Meaning = null)
{
    /// <summary>Whether this task takes its hash. Of the tasks that share a file, one does.</summary>
    public bool IsHashedHere { get; init; }

    /// <summary>
    /// The file, or the files of a Zarr store. Links are followed, as archives of climate data are full of them.
    /// </summary>
    public static FileInfo[] PartsOf(string path)
    {
        string[] parts = Directory.Exists(path) ? Directory.GetFiles(path, "*", SearchOption.AllDirectories) : [path];
        return [.. parts.Order(StringComparer.Ordinal).Select(part => new FileInfo(Paths.Real(part)))];
    }

    public static string StampOf(string path)
    {
        FileInfo[] parts = [.. PartsOf(path).Where(part => part.Exists)];
        long newest = parts.Select(part => part.LastWriteTimeUtc.Ticks).DefaultIfEmpty().Max();
        return Invariant($"{parts.Length} {parts.Sum(part => part.Length)} {newest}");
    }

    /// <summary>SHA-256 of the file, or of a store's files one after the other.</summary>
    public static byte[] HashOf(string path)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        byte[] buffer = new byte[1 << 18];
        foreach (FileInfo part in PartsOf(path))
        {
            using FileStream stream = InputFile.OpenRead(part.FullName);
            for (int count; (count = stream.Read(buffer)) > 0;)
            {
                hash.AppendData(buffer, 0, count);
            }
        }

        return hash.GetHashAndReset();
    }
}

/// <summary>What the fits depend on.</summary>
internal sealed record FitInputs(ClimateMethod Method, Member[] Members, int RowsPerFit);

[JsonSourceGenerationOptions(IgnoreReadOnlyProperties = true, GenerationMode = JsonSourceGenerationMode.Metadata)]
[JsonSerializable(typeof(ClimatePlan))]
[JsonSerializable(typeof(FitInputs))]
internal sealed partial class PlanJson : JsonSerializerContext;
