namespace SnowLoad.Files;

/// <summary>
/// Keeps a second writer out of an output folder. It is the system's lock on a hidden file beside the folder, so it ends with
/// its process, however that ends.
/// </summary>
internal sealed class FolderLock : IDisposable
{
    private readonly FileStream _file;

    private FolderLock(FileStream file) => _file = file;

    /// <exception cref="InputException">Another job is writing to the folder.</exception>
    public static FolderLock Take(string folder)
    {
        string path = PathOf(folder);
        using Lock.Scope held = UnfinishedOutputs.HoldExit();
        try
        {
            var file = new FileStream(
                path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, bufferSize: 0, FileOptions.DeleteOnClose);
            UnfinishedOutputs.Add(path);
            return new FolderLock(file);
        }
        catch (IOException error) when (File.Exists(path))
        {
            throw new InputException(
                $"{Paths.Show(folder)}: another run is writing to this folder. Wait until it ends, or name another folder.",
                error);
        }
    }

    /// <summary>For a job that only adds files to a folder, and may have no right to write beside it.</summary>
    public static void RefuseIfTaken(string folder)
    {
        if (File.Exists(PathOf(folder)))
        {
            Take(folder).Dispose();
        }
    }

    public void Dispose()
    {
        using Lock.Scope held = UnfinishedOutputs.HoldExit();
        if (_file.CanWrite)
        {
            UnfinishedOutputs.Remove(_file.Name);
            _file.Dispose();
        }
    }

    private static string PathOf(string folder)
    {
        string real = Paths.Real(folder);
        return Path.Combine(Path.GetDirectoryName(real) ?? real, $".{Path.GetFileName(real)}.snowload-lock");
    }
}
