using System.ComponentModel;
using System.Diagnostics;

namespace SnowLoad.Climate.Tasks;

/// <summary>What another program printed, and how it ended.</summary>
internal sealed record ChildProgram(int Status, string Output, string Error)
{
    /// <summary>Runs a program to its end, with no shell between. Null if there is no such program.</summary>
    public static ChildProgram? Run(IReadOnlyList<string> command, string folder, CancellationToken cancellation)
    {
        var start = new ProcessStartInfo(command[0], command.Skip(1))
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            using Process process = Process.Start(start)!;
            using CancellationTokenRegistration stop = cancellation.Register(process.Kill);
            Task<string> error = process.StandardError.ReadToEndAsync(CancellationToken.None);
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            cancellation.ThrowIfCancellationRequested();
            return new ChildProgram(process.ExitCode, output.Trim(), error.GetAwaiter().GetResult().Trim());
        }
        catch (Win32Exception)
        {
            return null;
        }
    }
}
