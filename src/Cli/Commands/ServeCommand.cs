using System.CommandLine;
using System.Net;
using SnowLoad.Runs;
using SnowLoad.Service;

namespace SnowLoad.Cli.Commands;

internal sealed class ServeCommand : Verb
{
    private const int DefaultPort = 8080;

    private readonly Argument<string> _run;
    private readonly Option<int?> _port;
    private readonly Option<string?> _host;

    public ServeCommand()
        : base("serve", "Serves a run over HTTP: the look-up page with exact values, a JSON API and the sheet.")
    {
        _run = Positional<string>("RUN", "A folder that map wrote.");
        _port = Flag<int?>("--port", "N", "8080 by default; 0 takes any free one.");
        _host = Flag<string?>("--host", "ADDRESS", "The IP address to listen on; 127.0.0.1 by default, for this machine alone.");
    }

    public override int Run(Call call)
    {
        call.RefuseOverrides();
        IPEndPoint endPoint = EndPoint(call);
        using var run = MapRun.Open(call.Get(_run));
        run.CheckEveryByte();
        call.WarnIfFontIsMissing();
        LookupService service = LookupService.Start(run, endPoint, call.Error, new ServiceLimits()).GetAwaiter().GetResult();
        call.Print($"{run.Name}, run {run.Provenance.Id}: serving on {service.Address} until Ctrl-C.");
        call.Out.Flush();
        call.Cancellation.WaitHandle.WaitOne();
        service.DisposeAsync().AsTask().GetAwaiter().GetResult();
        return App.Done;
    }

    private IPEndPoint EndPoint(Call call)
    {
        int port = call.Get(_port) ?? DefaultPort;
        if (port is < IPEndPoint.MinPort or > IPEndPoint.MaxPort)
        {
            throw new InputException(Invariant($"--port is {port}. Give a number from 0 to {IPEndPoint.MaxPort}."));
        }

        string? host = call.Get(_host);
        if (host is null or "localhost")
        {
            return new IPEndPoint(IPAddress.Loopback, port);
        }

        // The parser would take a bare number, such as a port, for an address.
        bool isWhole = host.Contains(':', StringComparison.Ordinal) || host.Count(letter => letter == '.') == 3;
        return isWhole && IPAddress.TryParse(host, out IPAddress? address)
            ? new IPEndPoint(address, port)
            : throw new InputException($"--host is {Wording.Quote(host)}. Give an IP address of this machine, as in 127.0.0.1.");
    }
}
