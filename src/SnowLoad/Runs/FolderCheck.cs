using SnowLoad.Files;

namespace SnowLoad.Runs;

/// <summary>A file that is not as it was written.</summary>
/// <param name="File">Its path within the folder.</param>
/// <param name="Problem">The rest of a sentence that begins with its name, such as "is missing".</param>
public sealed record FileFault(string File, string Problem);

/// <summary>
/// The result of <c>snowload verify</c>: an output folder's files against the hashes that were recorded when they were written.
/// That shows accidents. It is no signature: whoever can change the files can also write new hashes.
/// </summary>
public sealed class FolderCheck
{
    internal const string Changed = "was changed after it was written";

    private const string Missing = "is missing", WithoutHashes = "is of format 1 and has no hashes, so nothing can be checked";

    private FolderCheck(int files, IReadOnlyList<FileFault> faults) => (Files, Faults) = (files, faults);

    /// <summary>How many files were compared. Files that SnowLoad did not write are passed over.</summary>
    public int Files { get; }

    /// <summary>Empty if every file is as it was written. A folder of format 1 has one fault: that it has no hashes.</summary>
    public IReadOnlyList<FileFault> Faults { get; }

    /// <summary>Checks the folder of any command, with any validation in it.</summary>
    /// <exception cref="InputException">It is no output folder, or a file cannot be read.</exception>
    public static FolderCheck Of(string folder, RunContext? context = null)
    {
        Dictionary<string, HashList> lists = ListsIn(folder);
        List<FileFault> faults = [];
        Dictionary<string, HashedFile> written = [];
        foreach ((string name, HashList list) in lists)
        {
            // A later validation replaces the one that a map wrote, and its own hashes then hold.
            written.Remove(name);
            foreach (HashedFile file in list.Files)
            {
                written[file.Path] = file;
            }

            if (ProblemOf(list) is { } problem)
            {
                faults.Add(new FileFault(name, problem));
            }
        }

        HashedFile[] files = [.. written.Values];
        string?[] problems = (context ?? new RunContext()).Map(files.Length, i => ProblemOf(folder, files[i]), "Hashing");
        for (int i = 0; i < files.Length; i++)
        {
            if (problems[i] is { } problem)
            {
                faults.Add(new FileFault(files[i].Path, problem));
            }
        }

        return new FolderCheck(files.Length + lists.Count, faults);
    }

    /// <summary>Null if the file has the size, and unless that is left out the hash, that was recorded.</summary>
    internal static string? ProblemOf(string folder, HashedFile written, bool withHash = true)
    {
        string path = Path.Combine(folder, written.Path);
        if (!File.Exists(path))
        {
            return Missing;
        }

        long bytes = new FileInfo(Paths.Real(path)).Length;
        if (bytes != written.Bytes)
        {
            return Invariant($"has {bytes:N0} bytes, and was written with {written.Bytes:N0}");
        }

        return withHash && HashedFile.Read(folder, written.Path) != written ? Changed : null;
    }

    private static string? ProblemOf(HashList list) => list.State switch
    {
        HashListState.Missing => Missing,
        HashListState.Changed => $"{Changed}, so the files that it lists cannot be checked",
        HashListState.WithoutHashes => WithoutHashes,
        _ => null,
    };

    /// <summary>The files that hold hashes, or should: that of the run, and then that of a validation.</summary>
    private static Dictionary<string, HashList> ListsIn(string folder)
    {
        string In(string name) => Path.Combine(folder, name);
        Dictionary<string, HashList> lists = [];
        if (File.Exists(In(FolderManifest.Name)) || File.Exists(In(ModelFile.Name)))
        {
            lists[FolderManifest.Name] = HashList.Read(In(FolderManifest.Name));
        }

        // Damage may have made one of the two unrecognisable.
        if (ValidationFiles.IsOne(In(ValidationFiles.ScoresName)) || ValidationFiles.IsOne(In(ValidationFiles.Predictions)))
        {
            lists[ValidationFiles.ScoresName] = HashList.Read(In(ValidationFiles.ScoresName));
        }

        return lists.Count > 0
            ? lists
            : throw new InputException(
                $"{Paths.Show(folder)}: has neither {FolderManifest.Name} nor {ValidationFiles.ScoresName}. "
                + "Name a folder that SnowLoad wrote.");
    }
}
