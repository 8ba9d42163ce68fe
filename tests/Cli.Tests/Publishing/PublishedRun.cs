using System.Globalization;
using System.Net;
using System.Text.Json;
using SnowLoad.Runs;
using SnowLoad.Service;

namespace SnowLoad.Cli.Tests.Publishing;

/// <summary>Two runs of the synthetic country with all that a publisher adds, made once for all tests.</summary>
internal static class PublishedRun
{
    public const string Authority = "<b>Amt</b> & Co", Notice = "</script><img src=x onerror=alert(1)> Binding from 2030.";
    public const string MarkupPlace = "<i>Ober</i>dorf</script>";

    /// <summary>The position of St. Pölten, the largest place.</summary>
    public const string Lon = "-30.1234", Lat = "47.0567", Elevation = "640";

    private static readonly Scratch Folder = new();
    private static readonly Lazy<string> InKilonewtons = new(MapInKilonewtons);
    private static readonly Lazy<string> InPsf = new(() =>
        Country.Variant(Folder["psf"], "output.unit=psf", "model.kind=linear", "code.governs=cell", "code.trend=true"));

    static PublishedRun() => AppDomain.CurrentDomain.ProcessExit += (_, _) => Folder.Dispose();

    public static string Metric => InKilonewtons.Value;

    /// <summary>Without places, without rasters after ASCE 7-22, and governed by its cells.</summary>
    public static string Psf => InPsf.Value;

    public static JsonElement Site(string run, params string[] more) =>
        Outcome.Ok(["site", run, "--json", "--lon", Lon, "--lat", Lat, .. more]).Json;

    public static string Digits(double value, string format) => value.ToString(format, CultureInfo.InvariantCulture);

    public static string TextOfPdf(byte[] pdf)
    {
        using var scratch = new Scratch();
        string text = Outcome.Tool("pdftotext", "-layout", scratch.Write("sheet.pdf", pdf), "-");
        return string.Join(' ', text.Split([' ', '\n', '\u00a0'], StringSplitOptions.RemoveEmptyEntries));
    }

    private static string MapInKilonewtons()
    {
        string places = Folder.Write(
            "places.csv",
            $"name,lon,lat,elevation,population\n{MarkupPlace},-30.2,46.95,,90\nSt. Pölten,{Lon},{Lat},{Elevation},5000\n");
        string italian = Folder.Write("it.json", """{ "language": "Italiano", "governing": "Carico determinante {symbol}" }""");

        // A covariate of the user's own, which changes from cell to cell.
        Outcome.Tool(
            "gdal_translate", "-q", "-scale", "0", "3000", "1", "40", "-exponent", "2",
            Country.Input("dem.tif"), Folder["c.tif"]);
        return Country.Variant(
            Folder["run"],
            $"grid.covariates.c={Folder["c.tif"]}",
            "code.climate_factor=1.2",
            "code.floor=0.5",
            "code.max_elevation=2200",
            "code.zones.formula=en-alpine",
            "code.zones.values=1,2,4,8",
            "page.detail=fine",
            $"page.authority={Authority}",
            $"page.notice={Notice}",
            $"page.places={places}",
            $"page.language_files={italian}");
    }
}

/// <summary>The service on a free port of the loopback address.</summary>
internal sealed class Served(MapRun run, LookupService service) : IAsyncDisposable
{
    public Uri Address { get; } = service.Address;

    public HttpClient Client { get; } = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = service.Address };

    public static async Task<Served> Start(string folder, ServiceLimits? limits = null)
    {
        var run = MapRun.Open(folder);
        var anyPort = new IPEndPoint(IPAddress.Loopback, 0);
        return new(run, await LookupService.Start(run, anyPort, TextWriter.Null, limits ?? new ServiceLimits()));
    }

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        await service.DisposeAsync();
        run.Dispose();
    }
}
