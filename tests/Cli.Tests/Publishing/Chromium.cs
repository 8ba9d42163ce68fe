using Microsoft.Playwright;

namespace SnowLoad.Cli.Tests.Publishing;

/// <summary>Real Chromium, started once for a class of tests.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome"];

    private IPlaywright _playwright = null!;
    private IBrowser _browser = null!;

    public async Task InitializeAsync()
    {
        IEnumerable<string> candidates = Environment.GetEnvironmentVariable("PATH")!
            .Split(Path.PathSeparator)
            .SelectMany(folder => Names.Select(name => Path.Combine(folder, name)));
        string program = Environment.GetEnvironmentVariable("SNOWLOAD_CHROMIUM")
            ?? candidates.FirstOrDefault(File.Exists)
            ?? throw new FileNotFoundException("Install chromium, or name it in SNOWLOAD_CHROMIUM.");
        _playwright = await Playwright.CreateAsync();
        _browser = await _playwright.Chromium.LaunchAsync(new()
        {
            ExecutablePath = program,
            Args = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--no-proxy-server"],
        });
    }

    public async Task DisposeAsync()
    {
        await _browser.DisposeAsync();
        _playwright.Dispose();
    }

    /// <summary>Errors, dialogs and requests to anywhere but the page's own address are added to the faults.</summary>
    public async Task<IPage> Open(string address, int width, List<string> faults)
    {
        IPage page = await _browser.NewPageAsync(new()
        {
            ViewportSize = new() { Width = width, Height = 800 },
            Offline = new Uri(address).IsFile,
            Locale = "en-GB",
        });
        string[] allowed = [address.Split('#')[0], "data:"];
        page.Request += (_, request) => faults.AddRange(Array.Exists(allowed, request.Url.StartsWith) ? [] : [request.Url]);
        page.Console += (_, message) => faults.Add(message.Text);
        page.PageError += (_, error) => faults.Add(error);
        page.Dialog += (_, dialog) => faults.Add(dialog.Message);
        await page.GotoAsync(address);
        await page.Locator("body.interactive").WaitForAsync();
        return page;
    }
}
