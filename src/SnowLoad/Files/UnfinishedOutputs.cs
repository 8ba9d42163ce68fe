namespace SnowLoad.Files;

/// <summary>
/// The temporary files and folders that will become outputs. A job that is cancelled deletes its own. If the process exits in
/// the middle of a job, they are deleted here, and no output is begun or put in place after that.
/// </summary>
internal static class UnfinishedOutputs
{
    // Other threads may still be adding files to a folder while it is deleted.
    private const int Attempts = 20;

    private static readonly HashSet<string> Paths = [];
    private static readonly Lock Gate = new();

    static UnfinishedOutputs() => AppDomain.CurrentDomain.ProcessExit += (_, _) => DeleteAll();

    /// <summary>Until the scope is disposed, an exit waits. Use it to create an output, and to put it in place.</summary>
    public static Lock.Scope HoldExit() => Gate.EnterScope();

    public static void Add(string path)
    {
        lock (Gate)
        {
            Paths.Add(path);
        }
    }

    public static void Remove(string path)
    {
        lock (Gate)
        {
            Paths.Remove(path);
        }
    }

    private static void DeleteAll()
    {
        Gate.Enter(); // For good.
        foreach (string path in Paths)
        {
            for (int attempt = 0; attempt < Attempts && Path.Exists(path); attempt++)
            {
                TryDelete(path);
            }
        }
    }

    private static void TryDelete(string path)
    {
        try
        {
            if (Directory.Exists(path))
            {
                Directory.Delete(path, recursive: true);
            }
            else
            {
                File.Delete(path);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // What stays is hidden, and the next run into that folder clears it away.
        }
    }
}
