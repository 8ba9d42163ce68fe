using System.Globalization;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;
using SnowLoad.Mapping;
using SnowLoad.Reports;
using SnowLoad.Runs;

namespace SnowLoad.Service;

/// <summary>What the service answers. No route opens a file by a name from the request. openapi.json describes each.</summary>
internal sealed class Routes
{
    private const string LanguageName = "language";

    private readonly MapRun _run;
    private readonly ServiceLimits _limits;
    private readonly WebMap _map;
    private readonly Action<Notice> _onNotice;

    public Routes(MapRun run, ServiceLimits limits, Action<Notice> onNotice) =>
        (_run, _limits, _map, _onNotice) = (run, limits, new WebMap(run), onNotice);

    public void AddTo(IEndpointRouteBuilder endpoints)
    {
        void Get(string pattern, RequestDelegate answer) => endpoints.MapMethods(pattern, ["GET", "HEAD"], answer);

        byte[] page = _map.Page(), description = OpenApi(), about = About();
        var batch = new BatchRoute(_run, _limits);
        Gate lookUps = new(_limits.LookUps, "look-ups"), batches = new(_limits.Batches, "batches");
        Gate sheets = new(_limits.Sheets, "sheets"), tiles = new(_limits.Tiles, "tiles");

        Get("/", http => Answers.Bytes(http, "text/html; charset=utf-8", page));
        Get("/api/v1/site", http => lookUps.Pass(http, Site));
        endpoints.MapPost("/api/v1/sites", (RequestDelegate)(http => batches.Pass(http, batch.Answer)));
        Get("/api/v1/sheet", http => sheets.Pass(http, Sheet));
        Get("/api/v1/run", http => Answers.Bytes(http, Answers.JsonType, about));
        Get("/tiles/{level:int}/{column:int}/{row:int}.png", http => tiles.Pass(http, Tile));
        Get("/openapi.json", http => Answers.Bytes(http, Answers.JsonType, description));
        Get("/healthz", http => Answers.Json(http, new JsonObject { ["status"] = "ok" }));
    }

    private static byte[] OpenApi()
    {
        using Stream resource = typeof(Routes).Assembly.GetManifestResourceStream("openapi.json")!;
        using var bytes = new MemoryStream();
        resource.CopyTo(bytes);
        return bytes.ToArray();
    }

    private byte[] About()
    {
        static JsonObject Layer(MapLayer layer) =>
            new() { ["name"] = layer.Name, ["description"] = layer.Description, ["unit"] = layer.Unit };

        var about = new JsonObject
        {
            ["id"] = _run.Provenance.Id,
            ["name"] = _run.Name,
            ["created"] = Invariant($"{_run.Provenance.Created:s}Z"),
            ["version"] = _run.Provenance.Version,
            ["authority"] = _run.Page.Languages[0].Texts["authority"],
            ["notice"] = _run.Page.Languages[0].Texts["notice"],
            ["governs"] = _run.Method.Governs.ToString().ToLowerInvariant(),
            ["return_periods"] = JsonOutput.List(_run.ReturnPeriods),
            ["confidence"] = _run.Confidence,
            ["languages"] = JsonOutput.List(_run.Page.Languages.Select(language => language.Code)),
            ["layers"] = new JsonArray([.. _run.View().Layers.Select(Layer)]),
            ["limits"] = new JsonObject
            {
                ["batch_sites"] = _limits.BatchSites,
                ["body_bytes"] = _limits.BodyBytes,
                ["concurrent_look_ups"] = _limits.LookUps,
                ["concurrent_batches"] = _limits.Batches,
                ["concurrent_sheets"] = _limits.Sheets,
                ["concurrent_tiles"] = _limits.Tiles,
            },
        };
        using var bytes = new MemoryStream();
        JsonOutput.Write(bytes, about);
        return bytes.ToArray();
    }

    private Task Site(HttpContext http)
    {
        SiteLoads site = SiteQuestion.From(http.Request.Query).Ask(_run);
        return site.Levels.Count == 0 ? NoValue(http, site) : Answers.Json(http, SiteReport.Json(_run, site));
    }

    private async Task Sheet(HttpContext http)
    {
        SiteLoads site = SiteQuestion.From(http.Request.Query, LanguageName).Ask(_run);
        string? language = http.Request.Query[LanguageName];
        string[] known = [.. _run.Page.Languages.Select(one => one.Code)];
        if (language is not null && !known.Contains(language))
        {
            throw RefusalException.WrongCall($"language is {Wording.Quote(language)}. Choose from {string.Join(", ", known)}.");
        }

        if (site.Levels.Count == 0)
        {
            await NoValue(http, site);
            return;
        }

        byte[] pdf = await Gate.Aside(() => SiteReport.Pdf(_run, site, roof: null, language, _onNotice));
        http.Response.Headers.ContentDisposition =
            Invariant($"inline; filename=\"snow-load_{site.Longitude:0.#####}_{site.Latitude:0.#####}.pdf\"");
        await Answers.Bytes(http, "application/pdf", pdf);
    }

    private static Task NoValue(HttpContext http, SiteLoads site)
    {
        CautionMeaning[] reasons = [.. CautionMeaning.Of(site.Cautions)];
        return Answers.Problem(
            http,
            StatusCodes.Status404NotFound,
            string.Join(' ', reasons.Select(reason => reason.OfSite)),
            new JsonObject { ["flags"] = JsonOutput.List(reasons.Select(reason => reason.Word)) });
    }

    private async Task Tile(HttpContext http)
    {
        int Number(string name) => int.Parse((string)http.Request.RouteValues[name]!, CultureInfo.InvariantCulture);

        (int level, int column, int row) = (Number("level"), Number("column"), Number("row"));
        byte[] png = await Gate.Aside(() => _map.Tile(level, column, row))
            ?? throw new RefusalException(StatusCodes.Status404NotFound, "The map has no such tile.");

        // The page puts the run's id into a tile's address, so another run's tiles are not taken from a cache.
        http.Response.Headers.CacheControl = "public, max-age=3600";
        await Answers.Bytes(http, "image/png", png);
    }
}
