using System.Buffers;
using System.Text.Json;
using SnowLoad.Mapping;
using SnowLoad.Reports;
using SnowLoad.Runs;

namespace SnowLoad.Service;

/// <summary>POST /api/v1/sites. All sites are looked up before it answers, so a faulty batch gets only a problem.</summary>
internal sealed class BatchRoute(MapRun run, ServiceLimits limits)
{
    private const string Expected = """Send an array such as [{"lon": 11.4, "lat": 47.27, "elevation": 574}].""";

    /// <summary>The answer is sent in parts of this many sites, so that its text is never held whole.</summary>
    private const int SitesPerPart = 100;

    public async Task Answer(HttpContext http)
    {
        using var deadline = new CancellationTokenSource(limits.BatchTime);
        await using CancellationTokenRegistration cutOff = deadline.Token.Register(http.Abort);
        CancellationToken aborted = http.RequestAborted;
        using JsonDocument body = await Read(http);
        List<SiteLoads> sites = await Gate.Aside(() => LookUp(body.RootElement, aborted));

        http.Response.ContentType = Answers.JsonType;
        var part = new ArrayBufferWriter<byte>();
        part.Write("["u8);
        foreach ((int index, SiteLoads site) in sites.Index())
        {
            part.Write(index == 0 ? ""u8 : ","u8);
            Answers.Write(SiteReport.Json(run, site), part);
            if ((index + 1) % SitesPerPart == 0)
            {
                await http.Response.Body.WriteAsync(part.WrittenMemory, aborted);
                part.ResetWrittenCount();
                await Task.Yield();
            }
        }

        part.Write("]"u8);
        await http.Response.Body.WriteAsync(part.WrittenMemory, aborted);
    }

    private static async Task<JsonDocument> Read(HttpContext http)
    {
        try
        {
            return await JsonDocument.ParseAsync(http.Request.Body, cancellationToken: http.RequestAborted);
        }
        catch (JsonException error)
        {
            throw RefusalException.WrongCall(
                Invariant($"The body is not valid JSON, in line {error.LineNumber + 1}. {Expected}"));
        }
    }

    private List<SiteLoads> LookUp(JsonElement items, CancellationToken aborted)
    {
        if (items.ValueKind != JsonValueKind.Array)
        {
            throw RefusalException.WrongCall($"The body is no array. {Expected}");
        }

        if (items.GetArrayLength() > limits.BatchSites)
        {
            throw new RefusalException(
                StatusCodes.Status413PayloadTooLarge,
                Invariant($"The batch has {items.GetArrayLength()} sites. Send at most {limits.BatchSites} at a time."));
        }

        List<SiteLoads> sites = [];
        foreach (JsonElement item in items.EnumerateArray())
        {
            aborted.ThrowIfCancellationRequested();
            try
            {
                sites.Add(Question(item).Ask(run));
            }
            catch (RefusalException refusal)
            {
                throw RefusalException.WrongCall(Invariant($"Site {sites.Count + 1} of the batch: {refusal.Message}"));
            }
        }

        return sites;
    }

    private static SiteQuestion Question(JsonElement item)
    {
        try
        {
            return SiteQuestion.From(item);
        }
        catch (InvalidOperationException)
        {
            // The parser decodes a text only when it is asked for.
            throw RefusalException.WrongCall("It has a text that is not valid UTF-8.");
        }
    }
}
