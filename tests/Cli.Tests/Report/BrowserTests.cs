using System.Globalization;
using System.Text.Json;
using Microsoft.Playwright;
using static SnowLoad.Cli.Tests.Country;

namespace SnowLoad.Cli.Tests.Report;

/// <summary>The report in real Chromium, opened from disk.</summary>
public sealed class BrowserTests : IAsyncLifetime, IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly List<string> _faults = [];
    private IPlaywright _playwright = null!;
    private IBrowser _browser = null!;

    public async Task InitializeAsync()
    {
        string? chromium = Environment.GetEnvironmentVariable("SNOWLOAD_CHROMIUM")
            ?? Environment.GetEnvironmentVariable("PATH")!
                .Split(Path.PathSeparator)
                .SelectMany(folder =>
                    "chromium chromium-browser google-chrome".Split(' ').Select(name => Path.Combine(folder, name)))
                .FirstOrDefault(File.Exists);
        _playwright = await Playwright.CreateAsync();
        _browser = await _playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = chromium
                    ?? throw new FileNotFoundException("Install chromium, or name it in SNOWLOAD_CHROMIUM."),
                Args = ["--disable-background-networking", "--disable-component-update", "--disable-sync"],
            });
    }

    public async Task DisposeAsync() => await _browser.DisposeAsync();

    public void Dispose()
    {
        _playwright.Dispose();
        _scratch.Dispose();
    }

    [Theory]
    [InlineData("field")]
    [InlineData("spline")]
    [InlineData("linear")]
    public async Task AClickOrATypedSiteGivesTheLoadsOfTheSiteCommand(string kind)
    {
        // A covariate of each sort and some snow-free winters, so that every part of the page's model is at work.
        Outcome.Tool(
            "gdal_translate", "-q", "-scale", "0", "3000", "1", "40", "-exponent", "2", Input("dem.tif"), _scratch["c.tif"]);
        string maxima =
            "station,winter,hs_cm,swe_mm\n"
            + string.Join(
                '\n',
                SharedData.ReadCsv(Path.Combine(Run, "maxima.csv"))
                    .Select(row =>
                        $"{row["station"]},{row["winter"]},{row["hs_cm"]},{(row.Number("swe_mm") < 45 ? "0" : row["swe_mm"])}"));
        string run = Map(
            _scratch["run"],
            Set(
                $"model.kind={kind}",
                $"stations.maxima={_scratch.Write("m.csv", maxima)}",
                $"grid.covariates.c={_scratch["c.tif"]}",
                "model.station_mean_depth=true",
                "code.climate_factor=1.2"));
        IPage page = await Open(run, 1100);
        await page.UncheckAsync("#dots");
        foreach ((float x, float y) in new[] { (400f, 250f), (560f, 400f), (300f, 330f) })
        {
            await page.ClickAsync(
                "#map",
                new()
                {
                    Position = new() { X = x, Y = y },
                });
            await AssertAnswerIsThatOfSite(page, run);
            await page.FillAsync("#elevation", "2600");
            await AssertAnswerIsThatOfSite(page, run);
        }

        await Type(page, "-30.1234", "47.0567", "640");
        await AssertAnswerIsThatOfSite(page, run);
        await Type(page, "10", "47", "");
        Assert.Equal("There is no value: this place is outside the map.", await page.InnerTextAsync("#answer"));
        Assert.Empty(_faults);
    }

    [Fact]
    public async Task NamesStayTextLayersSwitchAndAPhoneNeedsNoSidewaysScrolling()
    {
        IPage page = await Open(Run, 380);
        foreach (string name in new[] { HostileName, QuotedName })
        {
            await page.FillAsync("#find", name);
            await page.PressAsync("#find", "Enter");
            Assert.Contains(name, await page.InnerTextAsync("#station h3"));
            Assert.Equal(
                (32, 2),
                (await page.Locator("#station rect").CountAsync(), await page.Locator("#station polyline").CountAsync()));
        }

        string? before = await page.GetAttributeAsync("#map img", "src");
        await page.SelectOptionAsync("#layer", "flags");
        await Assertions.Expect(page.Locator("#legend")).ToContainTextAsync("far from stations");
        Assert.NotEqual(before, await page.GetAttributeAsync("#map img", "src"));
        Assert.Equal(380, await page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        await page.EmulateMediaAsync(new() { Media = Media.Print });
        Assert.Equal((true, false), (await page.IsVisibleAsync(".still img"), await page.IsVisibleAsync("#map")));
        Assert.Empty(_faults);
    }

    private static async Task Type(IPage page, string lon, string lat, string elevation)
    {
        await page.FillAsync("#lon", lon);
        await page.FillAsync("#lat", lat);
        await page.FillAsync("#elevation", elevation);
        await page.ClickAsync("#place button");
    }

    private static async Task AssertAnswerIsThatOfSite(IPage page, string run)
    {
        string elevation = await page.InputValueAsync("#elevation");
        JsonElement site = Outcome
            .Ok([
                "site",
                run,
                "--json",
                "--lon",
                await page.InputValueAsync("#lon"),
                "--lat",
                await page.InputValueAsync("#lat"),
                .. elevation.Length > 0 ? ["--elevation", elevation] : Array.Empty<string>(),
            ])
            .Json;
        double[] shown =
        [
            .. (await page.Locator("#answer td").AllInnerTextsAsync())
                .Where((_, i) => i % 3 > 0)
                .SelectMany(cell => cell.Split(" to "))
                .Select(n => double.Parse(n, CultureInfo.InvariantCulture)),
        ];
        double[] expected =
        [
            .. "s25 s50 s100"
                .Split(' ')
                .SelectMany(name => new[] { name, $"{name}_lower", $"{name}_upper" })
                .Select(name => site.Number(name)),
        ];
        Assert.Equal(expected.Length, shown.Length);
        Assert.All(expected.Zip(shown), pair => Assert.Equal(pair.First, pair.Second, 0.01 * pair.First));
        string text = await page.InnerTextAsync("#answer");
        Assert.All(site.GetProperty("notes").EnumerateArray(), note => Assert.Contains(note.GetString()!, text));
        Assert.Equal(
            site.Number("sk"),
            double.Parse(text.Split("Published value: ")[1].Split(' ')[0], CultureInfo.InvariantCulture),
            0.01 * site.Number("sk"));
    }

    private async Task<IPage> Open(string run, int width)
    {
        IPage page = await _browser.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = width, Height = 900 },
                Offline = true,
            });
        string address = new Uri(Path.Combine(run, "report.html")).AbsoluteUri;
        page.Request += (_, request) =>
            _faults.AddRange(
                request.Url == address || request.Url.StartsWith("data:", StringComparison.Ordinal) ? [] : [request.Url]);
        page.Console += (_, message) => _faults.Add(message.Text);
        page.PageError += (_, error) => _faults.Add(error);
        page.Dialog += (_, dialog) => _faults.Add(dialog.Message);
        await page.GotoAsync(address);
        await page.Locator("body.interactive").WaitForAsync();
        return page;
    }
}
