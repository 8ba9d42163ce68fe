using System.Diagnostics;
using System.Net;
using System.Net.Http.Json;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using SkiaSharp;
using SnowLoad.Service;
using static SnowLoad.Cli.Tests.Publishing.PublishedRun;

namespace SnowLoad.Cli.Tests.Publishing;

/// <summary>The service over HTTP, on the loopback address.</summary>
public sealed class ServiceTests : IAsyncLifetime
{
    private const string Place = $"lon={Lon}&lat={Lat}", OneSite = $$"""{"lon": {{Lon}}, "lat": {{Lat}}}""";

    private static readonly ServiceLimits Small = new() { BatchSites = 250, BodyBytes = 20_000, Batches = 1 };

    private Served _served = null!;

    public async Task InitializeAsync() => _served = await Served.Start(Metric, Small);

    public async Task DisposeAsync() => await _served.DisposeAsync();

    [Theory]
    [InlineData("640")]
    [InlineData("2100ft")]
    [InlineData("2300")]
    [InlineData("")]
    public async Task ASiteIsTheObjectOfTheSiteCommand(string elevation)
    {
        JsonElement expected = elevation == "" ? Site(Metric) : Site(Metric, "--elevation", elevation);
        Assert.True(JsonElement.DeepEquals(expected, await Json(await Get($"api/v1/site?{Place}&elevation={elevation}"), 200)));
    }

    [Fact]
    public async Task ABatchKeepsItsOrderAndHasNullsWhereThereIsNoValue()
    {
        string high = $$"""{"lon": {{Lon}}, "lat": {{Lat}}, "elevation": "2100ft"}""";
        string outside = """{"lon": 10, "lat": 47, "elevation": null}""";
        JsonElement sites = await Json(await Post($"[{outside}, {Repeated(OneSite, 248)}, {high}]"), 200);
        Assert.Equal(250, sites.GetArrayLength());
        Assert.Equal(JsonValueKind.Null, sites[0].GetProperty("governing_load").ValueKind);
        Assert.Equal("outside_map", sites[0].GetProperty("flags")[0].GetString());
        Assert.True(JsonElement.DeepEquals(Site(Metric), sites[100]));
        Assert.True(JsonElement.DeepEquals(Site(Metric, "--elevation", "2100ft"), sites[249]));
        Assert.Equal(0, (await Json(await Post("[]"), 200)).GetArrayLength());
    }

    [Theory]
    [InlineData("api/v1/site?lon=11", 400, "lat is missing")]
    [InlineData("api/v1/site?lon=11,4&lat=47", 400, "with a decimal point")]
    [InlineData("api/v1/site?lon=NaN&lat=47", 400, "lon is 'NaN'")]
    [InlineData("api/v1/site?lon=11&lat=91", 400, "from -90 to 90")]
    [InlineData($"api/v1/site?{Place}&lat=48", 400, "more than once")]
    [InlineData($"api/v1/site?{Place}&elevaton=900", 400, "Did you mean 'elevation'?")]
    [InlineData($"api/v1/site?{Place}&elevation=1,740", 400, "no thousands mark")]
    [InlineData($"api/v1/site?{Place}&elevation=1.740", 400, "without a thousands mark")]
    [InlineData($"api/v1/site?{Place}&elevation=9001", 400, "to 9000")]
    [InlineData($"api/v1/sheet?{Place}&language=xx", 400, "en, de, fr, it")]
    [InlineData("api/v1/site?lon=10&lat=47", 404, "outside the map")]
    [InlineData("api/v1/sheet?lon=10&lat=47", 404, "outside the map")]
    [InlineData("api/v1/sites", 405, "openapi.json")]
    [InlineData("run.json", 404, "no such route")]
    [InlineData("tiles/..%2Frun.json/0/0.png", 404, "no such route")]
    [InlineData("tiles/0/2147483647/0.png", 404, "no such tile")]
    [InlineData("tiles/40/0/0.png", 404, "no such tile")]
    public async Task AWrongCallIsAProblem(string target, int status, string detail) =>
        Assert.Contains(detail, await Problem(await Get(target), status));

    [Theory]
    [InlineData("", "not valid JSON")]
    [InlineData(OneSite, "no array")]
    [InlineData($"[{OneSite}, 7]", "Site 2 of the batch: It is no object")]
    [InlineData("""[{"lon": 1, "lat": 2, "height": 900}]""", "no parameter 'height'")]
    [InlineData("""[{"lon": 1, "lat": 2, "elevation": 1e999}]""", "elevation is '1e999'")]
    [InlineData("""[{"lon": [1], "lat": 2}]""", "lon is '[1]'")]
    public async Task AWrongBatchIsAProblem(string body, string detail) =>
        Assert.Contains(detail, await Problem(await Post(body), 400));

    [Fact]
    public async Task PastALimitItRefusesAndLookUpsStillAnswer()
    {
        Assert.Contains("at most 250", await Problem(await Post($"[{Repeated(OneSite, 251)}]"), 413));
        Assert.Contains("20000 bytes", await Problem(await Post(new string(' ', 20_001)), 413));

        // A batch whose body has not come holds the only place. "Continue" shows that the service is waiting for it.
        using var slow = new TcpClient();
        await slow.ConnectAsync(IPAddress.Loopback, _served.Address.Port);
        await slow.GetStream().WriteAsync(
            "POST /api/v1/sites HTTP/1.1\r\nHost: test\r\nContent-Length: 2\r\nExpect: 100-continue\r\n\r\n"u8.ToArray());
        using var reply = new StreamReader(slow.GetStream());
        Assert.Equal(("HTTP/1.1 100 Continue", ""), (await reply.ReadLineAsync(), await reply.ReadLineAsync()));
        HttpResponseMessage refused = await Post("[]");
        Assert.Equal(TimeSpan.FromSeconds(1), refused.Headers.RetryAfter?.Delta);
        Assert.Contains("limit of 1 batches", await Problem(refused, 503));
        await Json(await Get($"api/v1/site?{Place}"), 200);

        await slow.GetStream().WriteAsync("[]"u8.ToArray());
        Assert.Equal("HTTP/1.1 200 OK", await reply.ReadLineAsync());
    }

    [Fact]
    public async Task EveryRouteOfTheDescriptionAnswersWithTheMembersThatItNames()
    {
        JsonNode api = (await _served.Client.GetFromJsonAsync<JsonNode>("openapi.json"))!;
        Assert.Equal(8, api["paths"]!.AsObject().Count);
        foreach ((string path, JsonNode? methods) in api["paths"]!.AsObject())
        {
            string target = path.StartsWith("/tiles", StringComparison.Ordinal) ? "/tiles/0/0/0.png" : $"{path}?{Place}";
            (string method, JsonNode? operation) = methods!.AsObject().Single();
            using HttpResponseMessage response = method == "get" ? await Get(target) : await Post("[]");
            string type = operation!["responses"]!["200"]!["content"]!.AsObject().Single().Key;
            Assert.Equal(
                (path, HttpStatusCode.OK, type), (path, response.StatusCode, response.Content.Headers.ContentType?.MediaType));
        }

        JsonElement run = await Json(await Get("api/v1/run"), 200);
        foreach ((string schema, JsonElement answer) in new[] { ("Site", Site(Metric)), ("Run", run) })
        {
            Assert.All(api["components"]!["schemas"]![schema]!["properties"]!.AsObject(), member =>
                Assert.True(answer.TryGetProperty(member.Key, out _), member.Key));
        }

        Assert.Equal(Raster.ReadJson(Metric, "run.json").GetProperty("id").GetString(), run.GetProperty("id").GetString());
        Assert.Contains("sk", run.GetProperty("layers").EnumerateArray().Select(layer => layer.GetProperty("name").GetString()));
    }

    [Fact]
    public async Task TilesOfAFineGridShowTheMapWhereItsRasterHasIt()
    {
        using var scratch = new Scratch();
        string run = Country.Variant(scratch["run"], "model.kind=spline", "grid.resolution=400", "output.return_periods=50");
        await using Served served = await Served.Start(run);
        async Task<SKBitmap> Tile(string name) => SKBitmap.Decode(await served.Client.GetByteArrayAsync($"tiles/{name}.png"));
        static bool IsGrey(SKColor colour) => Math.Abs(colour.Red - colour.Green) < 2 && Math.Abs(colour.Green - colour.Blue) < 4;

        // The grid is 300 cells wide: two tiles at the finest level, and one with every second cell at the first.
        using SKBitmap whole = await Tile("0/0/0"), west = await Tile("1/0/0"), east = await Tile("1/1/0");
        const int Row = 100;
        string cells = Outcome.Tool(
            "gdal_translate", "-q", "-of", "XYZ", "-srcwin", "0", $"{Row}", "300", "1",
            Path.Combine(run, "s50.tif"), "/vsistdout/");
        bool[] hasLoad = [.. cells.Trim().Split('\n').Select(line => char.IsAsciiDigit(line.Split(' ')[2][0]))];
        Assert.True(hasLoad[256] && !hasLoad[^1]);
        Assert.Equal(hasLoad, Enumerable.Range(0, 300).Select(x => !IsGrey((x < 256 ? west : east).GetPixel(x % 256, Row))));
        Assert.Equal(
            hasLoad.Count(has => has) / 2.0, Enumerable.Range(0, 256).Count(x => !IsGrey(whole.GetPixel(x, Row / 2))), 3.0);
    }

    [Fact]
    public void APortInUseAndAWrongHostAreExplained()
    {
        Assert.Contains("Choose another --port", Outcome.Refusal("serve", Metric, "--port", $"{_served.Address.Port}"));
        Assert.Contains("Give an IP address", Outcome.Refusal("serve", Metric, "--host", "8080"));
    }

    [Fact]
    public async Task TheCommandListensOnLoopbackLogsRequestsAndEndsCleanlyOnASignal()
    {
        var start = new ProcessStartInfo("dotnet", [typeof(App).Assembly.Location, "serve", Metric, "--port", "0"])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using Process process = Process.Start(start)!;
        try
        {
            using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
            string line = (await process.StandardOutput.ReadLineAsync(patience.Token))!;
            var address = new Uri(line.Split(' ').Single(word => word.StartsWith("http", StringComparison.Ordinal)));
            Assert.Equal("127.0.0.1", address.Host);
            await Json(await _served.Client.GetAsync(new Uri(address, "healthz?x=%0Aforged"), patience.Token), 200);
            Assert.Matches(
                @"^\S+Z 127\.0\.0\.1 GET /healthz\?x=%0Aforged 200 [\d.]+ ms$",
                await process.StandardError.ReadLineAsync(patience.Token));

            Outcome.Tool("sh", "-c", $"kill -TERM {process.Id}");
            await process.WaitForExitAsync(patience.Token);
            Assert.Equal((0, ""), (process.ExitCode, await process.StandardError.ReadToEndAsync(patience.Token)));
        }
        finally
        {
            process.Kill();
        }
    }

    private static string Repeated(string item, int count) => string.Join(',', Enumerable.Repeat(item, count));

    private static async Task<JsonElement> Json(HttpResponseMessage response, int status)
    {
        using (response)
        {
            string body = await response.Content.ReadAsStringAsync();
            Assert.True((int)response.StatusCode == status, $"{response.StatusCode}: {body}");
            return JsonDocument.Parse(body).RootElement;
        }
    }

    private static async Task<string> Problem(HttpResponseMessage response, int status)
    {
        Assert.Equal("application/problem+json", response.Content.Headers.ContentType?.MediaType);
        JsonElement problem = await Json(response, status);
        Assert.Equal(status, problem.Number("status"));
        return problem.GetProperty("detail").GetString()!;
    }

    private Task<HttpResponseMessage> Get(string target) => _served.Client.GetAsync(target);

    private Task<HttpResponseMessage> Post(string body) =>
        _served.Client.PostAsync("api/v1/sites", new StringContent(body, Encoding.UTF8, "application/json"));
}
