using System.Diagnostics;
using System.Runtime.InteropServices;

namespace SnowLoad.Cli;

/// <summary>
/// Ends any command promptly on Ctrl-C or SIGTERM. The signal cancels the job. Some work cannot hear that, such as a read from a
/// pipe or one long call of GDAL, so a second later, or at a second signal, the process exits. The library then deletes the
/// outputs that it has begun.
/// </summary>
internal sealed class Interruption : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    private readonly Terminal _terminal;
    private readonly CancellationTokenSource _cancellation = new();
    private readonly SemaphoreSlim _secondSignal = new(0);
    private readonly PosixSignalRegistration _interrupt, _terminate;
    private int _signals, _ending;

    public Interruption(Terminal terminal)
    {
        _terminal = terminal;
        _interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal);
        _terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal);
    }

    public CancellationToken Token => _cancellation.Token;

    /// <summary>The command has ended by itself.</summary>
    public void Dispose()
    {
        if (!IsFirstToEnd())
        {
            Thread.Sleep(Timeout.Infinite); // The exit is under way.
        }

        _interrupt.Dispose();
        _terminate.Dispose();
    }

    private bool IsFirstToEnd() => Interlocked.Exchange(ref _ending, 1) == 0;

    private void OnSignal(PosixSignalContext signal)
    {
        signal.Cancel = true;
        if (Interlocked.Increment(ref _signals) > 1)
        {
            _secondSignal.Release();
            return;
        }

        // A thread of its own, since the job may keep the whole pool busy.
        new Thread(ExitUnlessEnded) { IsBackground = true }.Start();
        _cancellation.Cancel();
    }

    private void ExitUnlessEnded()
    {
        _secondSignal.Wait(Patience);
        if (IsFirstToEnd())
        {
            // Handlers run in the order in which they were added, so this one follows the library's.
            AppDomain.CurrentDomain.ProcessExit += (_, _) => Halt();
            Environment.Exit(App.Failed);
        }
    }

    /// <summary>An ordinary exit would take GDAL down while other threads are still at work in it.</summary>
    private void Halt()
    {
        ReadOnlySpan<byte> showCursor = "\e[?25h\n"u8;
        _terminal.Error.Write(_terminal.Interactive ? showCursor : []);
        _terminal.Error.Write("error: Interrupted. No file was left half-written.\n"u8);
        if (OperatingSystem.IsWindows())
        {
            Process.GetCurrentProcess().Kill();
        }

        ExitAtOnce(App.Failed);
    }

    [DllImport("libc", EntryPoint = "_exit")]
    private static extern void ExitAtOnce(int status);
}
