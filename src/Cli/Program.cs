using System.Runtime.InteropServices;
using SnowLoad.Cli;

using var stop = new CancellationTokenSource();

// The first signal lets the job tidy up; a second one ends the process.
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
return App.Run(
    args,
    new Terminal(Console.OpenStandardOutput(), Console.OpenStandardError(), Interactive: !Console.IsErrorRedirected),
    stop.Token);

void Stop(PosixSignalContext signal)
{
    signal.Cancel = !stop.IsCancellationRequested;
    stop.Cancel();
}
