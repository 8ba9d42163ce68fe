using System.Collections.Concurrent;
using System.Text.Json.Nodes;

namespace SnowLoad.Files;

/// <summary>
/// A run while it is written, in a hidden folder beside its target. One rename then puts it in place, so the target is
/// always a whole run. Whatever a killed run leaves behind, the next one clears away.
/// </summary>
internal sealed class RunStaging : IDisposable
{
    // The file that marks a folder which has never been the target.
    private const string DraftMark = ".lock";

    private const string OldSuffix = "-old";

    private readonly string _target, _folder, _shown, _command;
    private readonly Func<string, bool> _isGuest;
    private readonly ConcurrentDictionary<string, bool> _names = new(StringComparer.OrdinalIgnoreCase);
    private readonly ConcurrentQueue<(string Name, byte[] Bytes)> _extras = [];
    private readonly RunContext _context;
    private readonly ConcurrentDictionary<string, HashedFile> _hashes = [];
    private readonly FolderLock _lock;
    private bool _swapped;

    /// <summary>
    /// <paramref name="isGuest"/> tells the files that another of our commands may put into the folder. They are kept unless the
    /// run writes its own of that name.
    /// </summary>
    public RunStaging(string target, IEnumerable<string> inputs, string command, Func<string, bool> isGuest, RunContext context)
    {
        (_shown, _context, _command, _isGuest) = (Paths.Show(target), context, command, isGuest);
        _target = Checked(target);
        string parent = Directory.CreateDirectory(Path.GetDirectoryName(_target)!).FullName;
        _lock = FolderLock.Take(_target);
        try
        {
            string prefix = $".{Path.GetFileName(_target)}.snowload-{command}-";
            IEnumerable<string> leftovers = Directory.GetDirectories(parent)
                .Where(folder => Path.GetFileName(folder).StartsWith(prefix, StringComparison.Ordinal));
            foreach (string leftover in leftovers.OrderDescending(StringComparer.Ordinal))
            {
                Recover(leftover);
            }

            RefuseToOverwrite(inputs);
            using Lock.Scope held = UnfinishedOutputs.HoldExit();
            _folder = Directory.CreateDirectory(Path.Combine(parent, prefix + Guid.NewGuid().ToString("N")[..8])).FullName;
            UnfinishedOutputs.Add(_folder);
            File.WriteAllBytes(Path.Combine(_folder, DraftMark), []);
        }
        catch
        {
            _lock.Dispose();
            throw;
        }
    }

    /// <summary>The id that the run's rasters carry; null for a job whose folder has none.</summary>
    public string? RunId { get; set; }

    /// <summary>Where the run will be.</summary>
    public string Target => _target;

    /// <summary>Where something that lies in the hidden folder will be once the run is in place.</summary>
    public string Final(string path) =>
        Paths.IsWithin(path, _folder) ? Path.GetFullPath(Path.Combine(_target, Relative(_folder, path))) : path;

    public string PathOf(string name)
    {
        _names[name] = true;
        _hashes.TryRemove(name, out _);
        using Lock.Scope held = UnfinishedOutputs.HoldExit();
        string path = Path.Combine(_folder, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        return path;
    }

    public void Write(string name, Action<Stream> write)
    {
        using (FileStream stream = File.Create(PathOf(name)))
        {
            write(stream);
        }

        Hash(name);
    }

    public void Write(string name, byte[] bytes) => Write(name, stream => stream.Write(bytes));

    /// <summary>Hashes a finished file beside the other writing. <see cref="Commit"/> hashes whatever is left.</summary>
    public HashedFile Hash(string name) => _hashes.GetOrAdd(name, _ => HashedFile.Read(_folder, name));

    /// <summary>
    /// A file of the caller's own. It is written by <see cref="Commit"/>, when all other names are known. If it takes one of
    /// them, the run is not put in place.
    /// </summary>
    public void WriteExtra(string name, byte[] bytes) => _extras.Enqueue((name, bytes));

    /// <summary>Writes run.json, with any details, and puts the run in place.</summary>
    public void Commit(JsonObject? details = null)
    {
        foreach ((string extra, byte[] bytes) in _extras)
        {
            if (!_names.TryAdd(extra, true))
            {
                throw new ArgumentException($"The extra file {extra} has the name of another file of the run. Rename it.");
            }

            Write(extra, bytes);
        }

        string[] names = [.. FilesIn(_folder).Where(name => name != DraftMark)];
        string[] files = Array.FindAll(names, name => File.Exists(Path.Combine(_folder, name)));
        HashedFile[] hashes = _context.Map(files.Length, i => Hash(files[i]));
        Write(FolderManifest.Name, stream => FolderManifest.Write(stream, _command, names, hashes, details ?? []));
        _context.Cancellation.ThrowIfCancellationRequested();
        string[] foreign = Directory.Exists(_target) ? [.. FilesIn(_target).Except(OwnFilesOfTarget())] : [];
        bool Clashes(string file) =>
            Path.Exists(Path.Combine(_folder, file)) && !_isGuest(Path.Combine(_target, file));
        if (foreign.FirstOrDefault(Clashes) is { } clash)
        {
            throw new InputException(
                $"{_shown}: holds a {clash} that is not from a run, and would be overwritten. Move it, or name another folder.");
        }

        using Lock.Scope held = UnfinishedOutputs.HoldExit();
        File.Delete(Path.Combine(_folder, DraftMark));
        string? old = FolderSwap.Replace(_target, _folder, _folder + OldSuffix);
        _swapped = true;
        UnfinishedOutputs.Remove(_folder);
        if (old is not null)
        {
            Retire(old);
        }

        _lock.Dispose();
        string[] stale = Array.FindAll(foreign, file =>
            file.EndsWith(".ovr", StringComparison.Ordinal) || file.EndsWith(".aux.xml", StringComparison.Ordinal));
        if (stale.Length > 0)
        {
            _context.Warn(new StaleGisFiles(_shown, stale));
        }
    }

    public void Dispose()
    {
        using Lock.Scope held = UnfinishedOutputs.HoldExit();
        UnfinishedOutputs.Remove(_folder);
        using (_lock)
        {
            if (!_swapped && Directory.Exists(_folder))
            {
                DeleteWithLast(_folder, DraftMark);
            }
        }
    }

    private static string Relative(string folder, string path) => Path.GetRelativePath(folder, path).Replace('\\', '/');

    /// <summary>The target's real path, if a run can replace it.</summary>
    private static string Checked(string target)
    {
        if (string.IsNullOrWhiteSpace(target))
        {
            throw new InputException("--out is empty. Name a folder.");
        }

        const string Remedy = "and a run replaces its folder whole. Name a folder of its own.";
        string real = Paths.Real(target);
        if (File.Exists(real))
        {
            throw new InputException($"{Paths.Show(target)}: is a file, {Remedy}");
        }

        if (Paths.IsWithin(Environment.CurrentDirectory, real))
        {
            throw new InputException($"{Paths.Show(target)}: holds the working directory, {Remedy}");
        }

        OutputFile.CheckParent(real);
        return real;
    }

    /// <summary>Links and empty folders count as files: they are the user's, and are neither followed nor lost.</summary>
    private static List<string> FilesIn(string folder, string prefix = "")
    {
        List<string> files = [];
        foreach (FileSystemInfo entry in new DirectoryInfo(folder).GetFileSystemInfos())
        {
            bool isPlainFolder = entry is DirectoryInfo { LinkTarget: null };
            List<string> inner = isPlainFolder ? FilesIn(entry.FullName, $"{prefix}{entry.Name}/") : [];
            files.AddRange(inner.Count > 0 ? inner : [prefix + entry.Name]);
        }

        return files;
    }

    private static void Move(string from, string to)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(to)!);
        if (Directory.Exists(from))
        {
            Directory.Move(from, to);
        }
        else
        {
            File.Move(from, to);
        }
    }

    private void RefuseToOverwrite(IEnumerable<string> inputs)
    {
        HashSet<string> own = OwnFilesOfTarget();
        if (own.Count == 0)
        {
            return;
        }

        if (inputs.Select(Paths.Real).FirstOrDefault(input => own.Contains(Relative(_target, input))) is { } overwritten)
        {
            throw new InputException(
                $"{Paths.Show(overwritten)}: is an input, and a run into {_shown} would overwrite it. "
                + "Name another folder, or move the file.");
        }
    }

    /// <summary>Those of an earlier run there. A target that holds no run must be empty.</summary>
    private HashSet<string> OwnFilesOfTarget()
    {
        if (!Directory.Exists(_target))
        {
            return [];
        }

        if (FolderManifest.OwnFiles(_target, _command) is { } own)
        {
            return own;
        }

        foreach (string entry in Directory.EnumerateFileSystemEntries(_target))
        {
            if (!_isGuest(entry) && !Paths.IsHidden(Path.GetFileName(entry)))
            {
                throw new InputException(
                    $"{_shown}: is not empty and is no earlier output of 'snowload {_command}' (it holds "
                    + $"{Path.GetFileName(entry)}). Name a new or empty folder.");
            }
        }

        return [];
    }

    private void Recover(string leftover)
    {
        if (File.Exists(Path.Combine(leftover, DraftMark)))
        {
            // It has never been the target, so all in it is ours.
            DeleteWithLast(leftover, DraftMark);
        }
        else if (!Directory.Exists(_target) && File.Exists(Path.Combine(leftover, FolderManifest.Name)))
        {
            Directory.Move(leftover, _target);
        }
        else
        {
            Retire(leftover);
        }
    }

    /// <summary>Moves what others put into an old run folder over to the new one, and deletes the rest.</summary>
    private void Retire(string old)
    {
        // 'validate' may since have written over the old run's own scores, so those are kept too.
        HashSet<string> own = FolderManifest.OwnFiles(old, _command) ?? [];
        List<string> all = FilesIn(old);

        // Before any is moved, since one guest may be known only by another beside it.
        HashSet<string> guests = [.. all.Where(name => _isGuest(Path.Combine(old, name)))];
        foreach (string name in all.Where(name => !own.Contains(name) || guests.Contains(name)))
        {
            (string from, string to) = (Path.Combine(old, name), Path.Combine(_target, name));
            if (!Path.Exists(to))
            {
                Move(from, to);
            }
            else if (!guests.Contains(name) && !Directory.Exists(from))
            {
                _context.Warn(new FileLeftBehind(Paths.Show(from), _shown));
                return;
            }
        }

        DeleteWithLast(old, FolderManifest.Name);
    }

    /// <summary>The file that tells what a folder is goes last, in case this too is cut short.</summary>
    private static void DeleteWithLast(string folder, string last)
    {
        foreach (FileSystemInfo entry in new DirectoryInfo(folder).GetFileSystemInfos().OrderBy(entry => entry.Name == last))
        {
            if (entry is DirectoryInfo inner)
            {
                inner.Delete(recursive: true);
            }
            else
            {
                entry.Delete();
            }
        }

        Directory.Delete(folder);
    }
}

internal sealed record StaleGisFiles(string Folder, IReadOnlyList<string> Files) : Notice("stale_gis_files", Severity.Caution)
{
    public override string Message =>
        $"{Wording.Some(Files)} in {Folder} describe the previous run's rasters. Delete them, or a GIS may show old values.";

    protected override IEnumerable<(string, object?)> Data => [("folder", Folder), ("files", Files)];
}

internal sealed record FileLeftBehind(string File, string Folder) : Notice("file_left_behind", Severity.Note)
{
    public override string Message =>
        $"{File} is not from a run, and {Folder} has a file of that name, so it is left where it is.";

    protected override IEnumerable<(string, object?)> Data => [("file", File), ("folder", Folder)];
}
