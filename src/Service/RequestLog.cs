using System.Diagnostics;
using System.Text;
using System.Threading.Channels;
using Microsoft.AspNetCore.Http.Features;

namespace SnowLoad.Service;

/// <summary>A line for each request. A writer that cannot keep up costs lines, which are counted, and never an answer.</summary>
internal sealed class RequestLog
{
    private const int WaitingLines = 20_000, LongestTarget = 300;

    /// <summary>Lines are gathered for this long and written together, which costs far less than a write for each.</summary>
    private static readonly TimeSpan Gathering = TimeSpan.FromMilliseconds(50);

    private readonly Channel<string> _lines = Channel.CreateBounded<string>(WaitingLines);
    private readonly TextWriter _writer;
    private readonly Task _writing;
    private int _lost;

    public RequestLog(TextWriter writer)
    {
        _writer = writer;
        _writing = Task.Factory.StartNew(
            WriteAll, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    /// <summary>Time, client, method, target, status and duration.</summary>
    public void Add(HttpContext http, long startTimestamp)
    {
        string target = http.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget;
        double milliseconds = Stopwatch.GetElapsedTime(startTimestamp).TotalMilliseconds;
        string request = $"{http.Request.Method} {target[..Math.Min(target.Length, LongestTarget)]}";
        Add(Invariant($"{http.Connection.RemoteIpAddress} {request} {http.Response.StatusCode} {milliseconds:0.0} ms"));
    }

    public void Add(string message)
    {
        if (!_lines.Writer.TryWrite(Invariant($"{DateTime.UtcNow:s}Z {message}")))
        {
            Interlocked.Increment(ref _lost);
        }
    }

    /// <summary>Writes the lines that are waiting, unless that takes longer than <paramref name="patience"/>.</summary>
    public Task Close(TimeSpan patience)
    {
        _lines.Writer.TryComplete();
        return Task.WhenAny(_writing, Task.Delay(patience));
    }

    private void WriteAll()
    {
        var text = new StringBuilder();
        while (_lines.Reader.WaitToReadAsync().AsTask().GetAwaiter().GetResult())
        {
            Thread.Sleep(Gathering);
            for (int taken = 0; taken < WaitingLines && _lines.Reader.TryRead(out string? line); taken++)
            {
                // A request must not forge a line, or steer a terminal.
                text.Append(line.Any(char.IsControl) ? Wording.Printable(line).Replace('\n', ' ') : line).Append('\n');
            }

            if (Interlocked.Exchange(ref _lost, 0) is > 0 and int lost)
            {
                text.Append(Invariant($"warning: {lost} lines are missing from this log, which was not read fast enough.\n"));
            }

            _writer.Write(text.ToString());
            _writer.Flush();
            text.Clear();
        }
    }
}
