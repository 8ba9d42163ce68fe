using System.Globalization;
using System.Text.Json;
using Microsoft.Playwright;
using SnowLoad.Mapping;
using SnowLoad.Runs;
using static Microsoft.Playwright.Assertions;
using static SnowLoad.Cli.Tests.Publishing.PublishedRun;

namespace SnowLoad.Cli.Tests.Publishing;

/// <summary>The look-up page and the report in real Chromium.</summary>
public sealed class BrowserTests(Chromium chromium) : IClassFixture<Chromium>
{
    private const int Desktop = 1200, Phone = 360;

    private readonly List<string> _faults = [];

    static BrowserTests() => SetDefaultExpectTimeout(30_000);

    [Theory]
    [InlineData(false, Desktop)]
    [InlineData(false, Phone)]
    [InlineData(true, Desktop)]
    [InlineData(true, Phone)]
    public async Task AnEngineerFindsAPlaceFollowsItsLinkChangesTheLanguageAndGetsTheSheet(bool isServed, int width)
    {
        await using Served? served = isServed ? await Served.Start(Metric) : null;
        IPage page = await chromium.Open(served?.Address.AbsoluteUri ?? FileOf(Metric, "lookup.html"), width, _faults);
        Assert.Equal(Authority, await page.InnerTextAsync("#authority"));
        Assert.Equal(PublishedRun.Notice, await page.InnerTextAsync("#notice"));
        await Expect(page.Locator(".place").First).ToHaveTextAsync("St. Pölten");

        // By keyboard alone.
        await page.Keyboard.PressAsync("Tab");
        await page.Keyboard.PressAsync("Tab");
        await page.Keyboard.TypeAsync("<i>ober");
        await page.Keyboard.PressAsync("Enter");
        Assert.Equal(MarkupPlace, await page.InputValueAsync("#find"));
        await Expect(page.Locator("#answer")).ToContainTextAsync("The elevation is that of the grid cell");
        await page.FillAsync("#find", "sankt poelten");
        await page.Keyboard.PressAsync("Enter");
        await Expect(page.Locator("#position")).ToContainTextAsync("elevation 640 m");

        string link = await page.EvalOnSelectorAsync<string>("#link", "link => link.href");
        await page.CloseAsync();
        page = await chromium.Open(link, width, _faults);
        await page.SelectOptionAsync("#language", "de");
        await Expect(page.Locator("#position")).ToHaveTextAsync("Länge -30,1234°, Breite 47,0567° (WGS 84), Höhe 640 m");
        double exact = Site(Metric, "--elevation", Elevation).Number("governing_load");
        string shown = await page.InnerTextAsync("#governing");
        Assert.Equal(exact, NumberIn(shown), isServed ? 0.005 : 0.02 * exact);
        Assert.Equal(!isServed, (await page.InnerTextAsync("#answer")).Contains("Näherungswert", StringComparison.Ordinal));
        Assert.Equal(width, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        await page.WaitForFunctionAsync("[...document.querySelectorAll('#map img')].some((image) => image.naturalWidth > 0)");

        byte[] pdf = served is null
            ? await page.PdfAsync(new() { Format = "A4" })
            : await served.Client.GetByteArrayAsync(new Uri((await page.GetAttributeAsync("#pdf", "href"))!, UriKind.Relative));
        Assert.True(await page.IsVisibleAsync(isServed ? "#pdf" : "#print"));
        string sheet = TextOfPdf(pdf), id = Raster.ReadJson(Metric, "run.json").GetProperty("id").GetString()!;
        string[] expected =
            ["Maßgebende Last sk", shown, Authority, PublishedRun.Notice, id, "Projekt", "Unterschrift", "Sprachmodell"];
        Assert.All(expected, text => Assert.Contains(text, sheet));
        Assert.Equal(1, sheet.Count(letter => letter == '\f'));
        await page.CloseAsync();
        Assert.Empty(_faults);
    }

    [Fact]
    public async Task AnElevationWithAThousandsMarkIsNeverTwoMetres()
    {
        IPage page = await chromium.Open(
            FileOf(Metric, "lookup.html") + $"#lon={Lon}&lat={Lat}&elevation=1.740", Desktop, _faults);
        await Expect(page.Locator("#position")).ToContainTextAsync("elevation 1740 m");
        (string Typed, double? Metres)[] cases =
        [
            ("1.740", 1740), ("1,740", 1740), ("1'740", 1740), ("1 740 m", 1740), ("1.740,5", 1740.5), ("1,740.5", 1740.5),
            ("574,25", 574.25), ("574.250", 574.25), ("0,500", 0.5), ("−3", -3), ("4,265ft", 1299.972), ("1.7.4", null),
            ("1.740.5", null), ("17 40", null), ("1e3", null),
        ];
        foreach ((string typed, double? metres) in cases)
        {
            double parsed = await page.EvaluateAsync<double>("typed => parseElevation(typed, 'm')", typed);
            Assert.Equal((typed, metres ?? double.NaN), (typed, parsed));
        }

        await Type(page, Lon, Lat, "high");
        await Expect(page.Locator("#answer")).ToHaveTextAsync("Give the elevation as a number from -500 m to 9000 m.");
        await Type(page, Lon, Lat, "8000");
        await Expect(page.Locator("#answer")).ToContainTextAsync("This page has no value for that elevation");
        await Type(page, Lon, Lat, "2300");
        await Expect(page.Locator("#governing")).ToHaveTextAsync("none here");
        await Type(page, "10", "47", "");
        await Expect(page.Locator("#answer")).ToHaveTextAsync("There is no value: this place is outside the map.");
        await page.PressAsync("#map", "Enter");
        await Expect(page.Locator("#governing")).ToContainTextAsync("kN/m²");
        await page.CloseAsync();
        Assert.Empty(_faults);
    }

    [Fact]
    public async Task TheTableIsNearTheModelAndHasItsCellsZonesAndFlags()
    {
        using var run = MapRun.Open(Metric);
        var random = new Random(5);
        SiteLoads Somewhere()
        {
            (double lon, double lat) = (-30.7 + (1.4 * random.NextDouble()), 46.7 + (0.6 * random.NextDouble()));
            return run.At(lon, lat, (run.At(lon, lat).ElevationM ?? 0) + random.Next(-150, 150));
        }

        SiteLoads[] sites = [.. Enumerable.Range(0, 400).Select(_ => Somewhere()).Where(site => site.Published.Zone is not null)];
        IPage page = await chromium.Open(FileOf(Metric, "lookup.html"), Desktop, _faults);
        JsonElement[] answers = JsonSerializer.Deserialize<JsonElement[]>(await page.EvaluateAsync<string>(
            """
            async (sites) => {
              const table = await openTable(dataOf("table"), openGrid(dataOf("grid")), dataOf("run"));
              return JSON.stringify(sites.map(([lon, lat, elevation]) => table.lookUp({ lon, lat, elevation })));
            }
            """,
            sites.Select(site => new[] { site.Longitude, site.Latitude, site.ElevationM!.Value }).ToArray()))!;
        await page.CloseAsync();

        // The error that 95 % of the sites stay within.
        double Error(string name, Func<SiteLoads, double?> exact) =>
            sites.Zip(answers, (site, answer) => Math.Abs((answer.Number(name) / exact(site)!.Value) - 1))
                .Order()
                .ElementAt(sites.Length * 95 / 100);
        Assert.True(sites.Length > 150);
        Assert.InRange(Error("governing_load", site => site.Published.Governing), 0, 0.02);
        Assert.InRange(Error("s100_upper", site => site.Levels[100].Upper), 0, 0.02);
        Assert.InRange(Error("s25_lower", site => site.Levels[25].Lower), 0, 0.02);
        Assert.InRange(Error("zone_load", site => site.Published.Zone), 0, 0.001);
        int sameFlags = sites.Zip(answers).Count(pair => CautionMeaning.Of(pair.First.Cautions).Select(flag => flag.Word)
            .SequenceEqual(pair.Second.GetProperty("flags").EnumerateArray().Select(flag => flag.GetString())));
        Assert.InRange(sameFlags, 0.95 * sites.Length, sites.Length);
        Assert.Empty(_faults);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task WithPsfThePageIsInPsfAndFeetAndHasTheAsceLoads(bool isServed)
    {
        await using Served? served = isServed ? await Served.Start(Psf) : null;
        IPage page = await chromium.Open(served?.Address.AbsoluteUri ?? FileOf(Psf, "lookup.html"), Desktop, _faults);
        await Type(page, Lon, Lat, "2,100");
        await Expect(page.Locator("#position")).ToContainTextAsync("elevation 2100 ft");
        Assert.Contains("elevation=640.08&", await page.GetAttributeAsync("#link", "href"));

        const double PsfPerKilonewton = 20.8855;
        JsonElement site = Site(Psf, "--elevation", "2100ft");
        double cell = PsfPerKilonewton * site.Number("cell_load"), asce = PsfPerKilonewton * site.Number("asce_iv");
        Assert.Equal(cell, NumberIn(await page.InnerTextAsync("#governing")), 0.1);
        Assert.Equal(asce, NumberIn(await page.Locator("#asce td").Last.InnerTextAsync()), isServed ? 0.06 : 0.03 * asce);
        Assert.DoesNotMatch(@"kN/m|\d k?m\b", await page.InnerTextAsync("body"));
        await page.CloseAsync();
        Assert.Empty(_faults);
    }

    [Fact]
    public async Task TheReportLooksUpSitesKeepsNamesAsTextAndFitsAPhone()
    {
        IPage page = await chromium.Open(FileOf(Country.Run, "report.html"), Phone, _faults);
        await page.UncheckAsync("#dots");
        await page.ClickAsync("#map");
        (string lon, string lat) = (await page.InputValueAsync("#lon"), await page.InputValueAsync("#lat"));
        double cell = Outcome.Ok("site", Country.Run, "--json", "--lon", lon, "--lat", lat).Json.Number("s50");
        Assert.Equal(cell, NumberIn(await page.InnerTextAsync("#governing")), 0.005 + (0.001 * cell));
        foreach (string name in new[] { Country.HostileName, Country.QuotedName })
        {
            await page.FillAsync("#find", name);
            await page.PressAsync("#find", "Enter");
            Assert.Contains(name, await page.InnerTextAsync("#station h3"));
            Assert.Equal(32, await page.Locator("#station rect").CountAsync());
            Assert.Equal(2, await page.Locator("#station polyline").CountAsync());
        }

        string? before = await page.GetAttributeAsync("#map img", "src");
        await page.SelectOptionAsync("#layer", "flags");
        await Expect(page.Locator("#legend")).ToContainTextAsync("far from stations");
        Assert.NotEqual(before, await page.GetAttributeAsync("#map img", "src"));
        Assert.Equal(Phone, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        await page.EmulateMediaAsync(new() { Media = Media.Print });
        Assert.Equal((true, false), (await page.IsVisibleAsync(".still img"), await page.IsVisibleAsync("#map")));
        await page.CloseAsync();
        Assert.Empty(_faults);
    }

    private static string FileOf(string run, string name) => new Uri(Path.Combine(run, name)).AbsoluteUri;

    private static double NumberIn(string text) =>
        double.Parse(text.TrimStart('≈', ' ').Split(' ')[0].Replace(',', '.'), CultureInfo.InvariantCulture);

    private static async Task Type(IPage page, string lon, string lat, string elevation)
    {
        await page.FillAsync("#lon", lon);
        await page.FillAsync("#lat", lat);
        await page.FillAsync("#elevation", elevation);
        await page.ClickAsync("#place button");
    }
}
