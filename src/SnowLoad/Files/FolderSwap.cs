using System.Runtime.InteropServices;

namespace SnowLoad.Files;

/// <summary>Puts one folder in the place of another, in a single step where the system has one.</summary>
internal static partial class FolderSwap
{
    private const int FromWorkingDirectory = -100;
    private const uint Exchange = 2;

    /// <summary>Returns where the old folder now is, or null if there was none.</summary>
    public static string? Replace(string target, string replacement, string spare)
    {
        if (!Directory.Exists(target))
        {
            Directory.Move(replacement, target);
            return null;
        }

        if (TryExchange(target, replacement))
        {
            return replacement;
        }

        try
        {
            Directory.Move(target, spare);
        }
        catch (IOException error)
        {
            throw new IOException(
                $"{target} cannot be replaced ({error.Message}). "
                    + "Close programs that use it; if it is a mounted volume, name a folder inside it.",
                error);
        }

        try
        {
            Directory.Move(replacement, target);
            return spare;
        }
        catch
        {
            Directory.Move(spare, target);
            throw;
        }
    }

    private static bool TryExchange(string first, string second)
    {
        try
        {
            return OperatingSystem.IsLinux()
                ? renameat2(FromWorkingDirectory, first, FromWorkingDirectory, second, Exchange) == 0
                : OperatingSystem.IsMacOS() && renamex_np(first, second, Exchange) == 0;
        }
        catch (Exception error) when (error is EntryPointNotFoundException or DllNotFoundException)
        {
            return false;
        }
    }

    [LibraryImport("libc", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int renameat2(int fromFolder, string from, int toFolder, string to, uint flags);

    [LibraryImport("libc", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int renamex_np(string from, string to, uint flags);
}
