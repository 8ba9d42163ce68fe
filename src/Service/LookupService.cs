using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using SnowLoad.Runs;

namespace SnowLoad.Service;

/// <summary>A run folder behind HTTP: the look-up page, its tiles, the JSON API and the sheet. It only reads.</summary>
public sealed class LookupService : IAsyncDisposable
{
    /// <summary>For the requests under way, and then for the log. After a signal, the command has one second.</summary>
    private static readonly TimeSpan RequestPatience = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan LogPatience = TimeSpan.FromMilliseconds(200);

    private readonly WebApplication _app;
    private readonly RequestLog _log;

    private LookupService(WebApplication app, RequestLog log) => (_app, _log) = (app, log);

    /// <summary>Where it listens, with the port that the system chose if 0 was asked for.</summary>
    public Uri Address => new(_app.Urls.First());

    /// <summary>Returns once the service answers.</summary>
    /// <param name="run">It has to stay open until the service is disposed.</param>
    /// <param name="endPoint">The only address that it listens on.</param>
    /// <param name="log">Receives a line for each request.</param>
    /// <param name="limits">What it takes on.</param>
    /// <exception cref="InputException">The address is in use or not this machine's, or the run is damaged.</exception>
    public static async Task<LookupService> Start(MapRun run, IPEndPoint endPoint, TextWriter log, ServiceLimits limits)
    {
        // The empty builder reads no appsettings.json and no environment variable, so nothing else can open a port.
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = limits.BodyBytes;
            kestrel.Limits.MaxConcurrentConnections = limits.Connections;
            kestrel.Listen(endPoint);
        });
        builder.Services.AddRoutingCore().AddSingleton<IHostLifetime>(new CallersLifetime());
        var service = new LookupService(builder.Build(), new RequestLog(log));
        try
        {
            service._app.Use(service.Handle);
            new Routes(run, limits, notice => service._log.Add($"warning: {notice.Message}")).AddTo(service._app);
            await service.Listen(endPoint);
            return service;
        }
        catch
        {
            await service.DisposeAsync();
            throw;
        }
    }

    /// <summary>Takes no new request, and gives those under way half a second.</summary>
    public async ValueTask DisposeAsync()
    {
        using var patience = new CancellationTokenSource(RequestPatience);
        await _app.StopAsync(patience.Token);
        await _app.DisposeAsync();
        await _log.Close(LogPatience);
    }

    private async Task Listen(IPEndPoint endPoint)
    {
        try
        {
            await _app.StartAsync();
        }
        catch (Exception error) when (error is IOException or SocketException)
        {
            string reason = error.GetBaseException().Message.TrimEnd('.');
            throw new InputException($"Cannot listen on {endPoint}: {reason}. Choose another --port or --host.", error);
        }
    }

    /// <summary>Logs each request, and turns whatever goes wrong with it into a problem.</summary>
    private async Task Handle(HttpContext http, RequestDelegate route)
    {
        long start = Stopwatch.GetTimestamp();
        http.Response.Headers.XContentTypeOptions = "nosniff";
        try
        {
            await route(http);
            if (!http.Response.HasStarted && http.Response.StatusCode >= StatusCodes.Status400BadRequest)
            {
                await Answers.Problem(http, http.Response.StatusCode, "There is no such route. openapi.json lists them.");
            }
        }
        catch (Exception error)
        {
            await Refuse(http, error);
        }
        finally
        {
            _log.Add(http, start);
        }
    }

    private async Task Refuse(HttpContext http, Exception error)
    {
        if (http.RequestAborted.IsCancellationRequested || error is OperationCanceledException)
        {
            if (!http.Response.HasStarted)
            {
                http.Response.StatusCode = StatusCodes.Status499ClientClosedRequest;
            }

            return;
        }

        (int status, string detail) = error switch
        {
            RefusalException refusal => (refusal.Status, refusal.Message),
            BadHttpRequestException bad => (bad.StatusCode, bad.Message),

            // The message may name a file, which is for the log alone.
            _ => (StatusCodes.Status500InternalServerError, "The service failed. Its log has the reason."),
        };
        if (status == StatusCodes.Status500InternalServerError)
        {
            _log.Add($"error: {error.Message}");
        }

        if (http.Response.HasStarted)
        {
            http.Abort();
            return;
        }

        await Answers.Problem(http, status, detail);
    }

    /// <summary>The caller hears the signals and stops the service. The host's default would listen for them itself.</summary>
    private sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
