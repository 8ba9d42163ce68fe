namespace SnowLoad.Files;

/// <summary>Writes a file whole or not at all, and never over an input.</summary>
public static class OutputFile
{
    /// <summary>Refuses a path that could not or must not be written, before any time is spent.</summary>
    /// <exception cref="InputException">It is a folder, one of the inputs, or lies below a file.</exception>
    public static void Check(string path, IEnumerable<string> inputs)
    {
        if (string.IsNullOrWhiteSpace(path) || Directory.Exists(path))
        {
            throw new InputException($"{Paths.Show(path)}: is a folder. Name a file to write.");
        }

        string real = Paths.Real(path);
        if (File.Exists(path) && inputs.Any(input => Paths.IsWithin(input, real)))
        {
            throw new InputException($"{Paths.Show(path)}: is an input, and is not overwritten. Name another file to write.");
        }

        CheckParent(path);
    }

    /// <summary>Whether two paths name one file, also through links. It need not exist.</summary>
    public static bool AreSame(string path, string other) => Paths.IsWithin(path, other) && Paths.IsWithin(other, path);

    internal static void CheckParent(string path)
    {
        for (string? folder = Path.GetDirectoryName(Path.GetFullPath(path));
            folder is not null;
            folder = Path.GetDirectoryName(folder))
        {
            if (File.Exists(folder))
            {
                throw new InputException(
                    $"{Paths.Show(path)}: cannot be written, since {Paths.Show(folder)} is a file. Name another place.");
            }
        }
    }

    /// <summary>Writes to a hidden file beside the path, and renames that once <paramref name="write"/> has returned.</summary>
    /// <exception cref="InputException"><see cref="Check"/> refuses the path.</exception>
    public static void Write(string path, IEnumerable<string> inputs, Action<Stream> write)
    {
        Check(path, inputs);
        if (Path.GetFullPath(path).StartsWith("/dev/", StringComparison.Ordinal) && File.Exists(path))
        {
            // A device such as /dev/null must be written to, not replaced.
            using var device = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
            write(device);
            return;
        }

        path = Paths.Real(path);
        string folder = Directory.CreateDirectory(Path.GetDirectoryName(path)!).FullName;
        string temporary = Path.Combine(folder, $".{Path.GetFileName(path)}.{Environment.ProcessId}.partial");
        try
        {
            using (FileStream stream = CreateUnfinished(temporary))
            {
                write(stream);
            }

            File.Move(temporary, path, overwrite: true);
        }
        finally
        {
            File.Delete(temporary);
            UnfinishedOutputs.Remove(temporary);
        }
    }

    private static FileStream CreateUnfinished(string path)
    {
        using Lock.Scope held = UnfinishedOutputs.HoldExit();
        UnfinishedOutputs.Add(path);
        return new FileStream(path, FileMode.Create, FileAccess.ReadWrite, FileShare.Delete);
    }
}
