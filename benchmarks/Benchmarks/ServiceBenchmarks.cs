using System.Diagnostics;
using System.Net;
using SnowLoad.Runs;
using static System.FormattableString;

namespace SnowLoad.Benchmarks;

/// <summary>The service under a bounded load, on the loopback address. The clients share the machine with it.</summary>
internal sealed class ServiceBenchmarks : IDisposable
{
    private const int Clients = 32, Rounds = 5, RequestsPerRound = 20_000, Sites = 2000;

    private readonly Process _server;
    private readonly HttpClient _client;

    private ServiceBenchmarks(string run)
    {
        var start = new ProcessStartInfo("./snowload", ["serve", run, "--port", "0"])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        _server = Process.Start(start)!;
        _ = _server.StandardError.BaseStream.CopyToAsync(Stream.Null);
        string line = _server.StandardOutput.ReadLine() ?? throw new InvalidOperationException($"serve {run} failed.");
        var address = new Uri(line.Split(' ').Last(word => word.StartsWith("http", StringComparison.Ordinal)));
        _client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = address };
    }

    private long Megabytes
    {
        get
        {
            _server.Refresh();
            return _server.WorkingSet64 >> 20;
        }
    }

    public static void LookUps(Bench bench)
    {
        Bench.SnowLoad(1, "map", Bench.AustriaConfiguration, "--out", bench["served"]);
        string[] places = AustrianSites(bench["served"]);
        using var service = new ServiceBenchmarks(bench["served"]);
        string LookUp(int i) => $"api/v1/site?{places[i % places.Length]}";

        // In turns, so that both meet the same other load on the machine.
        (double healthSeconds, double lookUpSeconds, int errors) = (0, 0, 0);
        List<long> memory = [];
        for (int round = 0; round < Rounds; round++)
        {
            healthSeconds += Bench.Seconds(1, () => errors += RequestsPerRound - service.Ask(RequestsPerRound, _ => "healthz"));
            lookUpSeconds += Bench.Seconds(1, () => errors += RequestsPerRound - service.Ask(RequestsPerRound, LookUp));
            memory.Add(service.Megabytes);
        }

        Bench.Row($"100,000 look-ups by {Clients} clients", lookUpSeconds, "as many of `/healthz`", healthSeconds);
        Bench.Note("– errors, and memory after each fifth", $"{errors}; {string.Join(", ", memory)} MB");

        const int Sheets = 2000, LookUpsBeside = 5000;
        Task<int> sheets = Task.Run(() => service.Ask(Sheets, i => $"api/v1/sheet?{places[i % places.Length]}", pauseMs: 50));
        int answered = service.Ask(LookUpsBeside, LookUp);
        Bench.Note(
            $"– beside {Clients} clients that ask for sheets",
            $"{answered} of {LookUpsBeside} look-ups and {sheets.Result} of {Sheets} sheets answered; {service.Megabytes} MB");
    }

    /// <summary>The tile of the whole map, and one of each level down to the cells, in the middle of a run.</summary>
    public static void Tiles(string folder)
    {
        const int TilePixels = 256;
        using var run = MapRun.Open(folder);
        List<string> tiles = [];
        int finest = Math.Max(0, (int)Math.Ceiling(Math.Log2(Math.Max(run.Grid.Width, run.Grid.Height) / (double)TilePixels)));
        for (int level = 0; level <= finest; level++)
        {
            int cells = TilePixels << (finest - level);
            tiles.Add($"tiles/{level}/{run.Grid.Width / 2 / cells}/{run.Grid.Height / 2 / cells}.png");
        }

        using var service = new ServiceBenchmarks(folder);
        double slowest = tiles.Max(tile => Bench.Seconds(1, () => service._client.GetByteArrayAsync(tile).Wait()));
        long rasterMegabytes = (long)run.Grid.Width * run.Grid.Height * sizeof(float) >> 20;
        Bench.Note(
            $"– a tile of each of {tiles.Count} levels",
            $"at most {slowest:0.00} s; {service.Megabytes} MB, where one raster unpacks to {rasterMegabytes} MB");
    }

    public void Dispose()
    {
        _client.Dispose();
        _server.Kill();
        _server.Dispose();
    }

    private static string[] AustrianSites(string folder)
    {
        using var run = MapRun.Open(folder);
        var random = new Random(1);
        List<string> sites = [];
        while (sites.Count < Sites)
        {
            (double lon, double lat) = (9.5 + (7.7 * random.NextDouble()), 46.3 + (2.8 * random.NextDouble()));
            if (run.At(lon, lat) is { Levels.Count: > 0, ElevationM: { } cell })
            {
                sites.Add(Invariant($"lon={lon}&lat={lat}&elevation={cell + random.Next(-100, 100):0}"));
            }
        }

        return [.. sites];
    }

    /// <summary>Returns how many requests got status 200.</summary>
    private int Ask(int requests, Func<int, string> target, int pauseMs = 0)
    {
        (int asked, int answered) = (0, 0);
        async Task Client()
        {
            for (int i = Interlocked.Increment(ref asked); i <= requests; i = Interlocked.Increment(ref asked))
            {
                using HttpResponseMessage response = await _client.GetAsync(target(i));
                Interlocked.Add(ref answered, response.StatusCode == HttpStatusCode.OK ? 1 : 0);
                await Task.Delay(pauseMs);
            }
        }

        Task.WaitAll(Enumerable.Range(0, Clients).Select(_ => Client()));
        return answered;
    }
}
